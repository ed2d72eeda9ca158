package plan

import (
	"slices"
	"strings"

	"github.com/prattail/rules_prattail/automata"
	"github.com/prattail/rules_prattail/generator/internal/lexer/lower"
	"github.com/prattail/rules_prattail/generator/internal/model"
)

// Lanes holds the tables of the scanner that the template lanes.go.tmpl explains.
type Lanes struct {
	Modes []*LaneMode // nil for a mode that lanes do not serve
	// Choices has a row for each of Codes codes, with a kind for each of the AfterClasses, or 0 for what lanes leave alone.
	Choices []int
	Codes   int

	// Likely is set if the grammar's input is probably source code, on which lanes pay, and not regular data.
	Likely bool
	// MinInput is the size from which an input is tried in lanes.
	MinInput int
	// WarmUp is how much input a process has before it uses lanes.
	WarmUp int
	// RestStep is how much longer the lanes rest after each window in a row in which they did not pay.
	RestStep int
}

// A LaneMode is the part of the lanes' tables that belongs to one mode.
type LaneMode struct {
	Class []int // each byte's index in Columns
	// Columns and Endings have an entry for each state from FirstState on. A column holds targets.
	// An ending is a code and flags, or 0 for what lanes leave alone.
	Columns    [][]byte
	Endings    []int
	FirstState int
}

// UnusedStates returns how many bytes are no state.
func (m *LaneMode) UnusedStates() int { return 256 - len(m.Endings) }

const (
	// A lane's state is a byte. Openings are numbered down from firstOpening, which makes the usual
	// targets printable characters, and the other states up from betweenTokens.
	firstOpening  = int('~')
	betweenTokens = 128
	// laneTableSize is that of a mode's table.
	laneTableSize = 1 << 16
	// maxLaneModes keeps those tables within a megabyte.
	maxLaneModes = 16
	// minLaneTokens leaves out the modes for the insides of strings and comments, which the scanner takes by words.
	minLaneTokens = 4
	// fewKinds marks a grammar whose input is probably regular data, on which lanes do not pay.
	fewKinds = 16
)

// suitsLanes reports whether a grammar has so many kinds that branches on them are hard to predict.
func suitsLanes(x *lower.Lexer) bool { return len(x.Grammar.Kinds) > fewKinds }

func newLanes(x *lower.Lexer) *Lanes {
	lanes := &Lanes{Likely: true, MinInput: 256, WarmUp: 32 << 10, RestStep: 8 << 10}
	if !suitsLanes(x) {
		lanes.Likely, lanes.MinInput, lanes.RestStep = false, 128<<10, 8<<20
	}
	b := laneBuilder{Lanes: lanes, x: x, wide: map[automata.State]automata.State{}, choices: map[int]int{}}
	if x.Keywords != nil {
		b.noteKeywords(x.Keywords)
	}
	lanes.Modes = make([]*LaneMode, len(x.Grammar.Modes))
	for _, mode := range longestModes(x.Grammar) {
		lanes.Modes[mode] = b.mode(x.DFA.Start(mode))
	}
	if x.HasContext() {
		lanes.finishChoices(x)
	}
	return lanes
}

// longestModes returns the modes in which a lexer is most likely to stay long: those with the most plain tokens.
func longestModes(g *model.Grammar) (modes []int) {
	plain := make([]int, len(g.Modes))
	for i, mode := range g.Modes {
		for _, token := range mode.Tokens {
			if !token.More && len(token.Actions) == 0 {
				plain[i]++
			}
		}
		if i == 0 || plain[i] >= minLaneTokens {
			modes = append(modes, i)
		}
	}
	slices.SortStableFunc(modes[1:], func(a, b int) int { return plain[b] - plain[a] })
	return modes[:min(len(modes), maxLaneModes)]
}

type laneBuilder struct {
	*Lanes
	x       *lower.Lexer
	wide    map[automata.State]automata.State // what wideTarget has found
	choices map[int]int                       // the code of each outcome that has a row

	startsKeyword, inKeyword [256]bool
	hasOneByteKeyword        bool
}

func (b *laneBuilder) noteKeywords(k *lower.Keywords) {
	for _, word := range k.Words {
		b.hasOneByteKeyword = b.hasOneByteKeyword || len(word.Text) == 1
		spellings := []string{word.Text}
		if k.Folds {
			spellings = append(spellings, strings.ToUpper(word.Text))
		}
		for _, text := range spellings {
			b.startsKeyword[text[0]] = true
			for _, c := range []byte(text[1:]) {
				b.inKeyword[c] = true
			}
		}
	}
}

// A laneState acts as a state of the DFA.
type laneState struct {
	actsAs  automata.State
	opening bool // it follows the first byte of a token
	// lost is 1 after a byte that starts no token, and 2 a byte later. The lane has then most likely
	// started within a string or the like, and goes on as if in one. Both are openings, so no token has them.
	lost int
	// spoiled is set after an edge that lanes cannot follow. It passes over the rest of a character.
	spoiled bool
	// likeKeyword is set while the token's bytes are such as keywords have. Other words need no lookup.
	likeKeyword bool
}

// unknown is the target of an edge that lanes cannot follow.
const unknown automata.State = -1

// mode builds the table of one mode. States that do not fit a byte, the furthest from the start, are left out.
func (b *laneBuilder) mode(start automata.State) *LaneMode {
	var states [256]laneState
	numbers, queue := map[laneState]int{{}: betweenTokens}, []int{betweenTokens}
	lowest, highest := firstOpening+1, betweenTokens
	number := func(s laneState) int {
		if _, found := numbers[s]; !found {
			switch {
			case s.opening && lowest > 0:
				lowest--
				numbers[s] = lowest
			case s.opening:
				return firstOpening
			case highest < 255:
				highest++
				numbers[s] = highest
			default:
				return betweenTokens
			}
			states[numbers[s]], queue = s, append(queue, numbers[s])
		}
		return numbers[s]
	}
	number(laneState{opening: true, lost: 1})
	guess := laneState{actsAs: b.guess(start), opening: true, lost: 2}
	var columns [256][256]byte // by byte, and then by state
	for i := 0; i < len(queue); i++ {
		from := states[queue[i]]
		for c := range columns {
			var target int
			switch to, first := b.step(from.actsAs, byte(c)), b.step(start, byte(c)); {
			case from.lost == 1:
				target = number(guess)
			case to == unknown || from.spoiled && c >= 0x80:
				target = number(laneState{spoiled: true})
			case to != automata.Dead:
				target = number(laneState{actsAs: to, likeKeyword: from.likeKeyword && b.inKeyword[c]})
			case first == unknown:
				target = number(laneState{spoiled: true, opening: true})
			case first == automata.Dead:
				target = firstOpening
			default:
				target = number(laneState{actsAs: first, opening: true, likeKeyword: b.startsKeyword[c]})
			}
			columns[c][queue[i]] = byte(target)
		}
	}
	m, classes := &LaneMode{FirstState: lowest}, map[[256]byte]int{}
	for _, column := range columns {
		if _, found := classes[column]; !found {
			classes[column], m.Columns = len(classes), append(m.Columns, column[lowest:highest+1])
		}
		m.Class = append(m.Class, classes[column])
	}
	for _, s := range states[lowest : highest+1] {
		if s.lost > 0 {
			s.actsAs = automata.Dead
		}
		ending := b.ending(b.x.Accept[s.actsAs])
		if !s.likeKeyword || s.opening && !b.hasOneByteKeyword {
			ending &^= endingHost
		}
		m.Endings = append(m.Endings, ending)
	}
	return m
}

// step is the DFA's step as lanes can take it, on valid UTF-8.
func (b *laneBuilder) step(s automata.State, c byte) automata.State {
	to := b.x.DFA.Step(s, c)
	if c >= 0x80 && !b.x.Grammar.Options.Bytes {
		if _, found := b.wide[s]; !found {
			b.wide[s] = b.wideTarget(s)
		}
		to = b.wide[s]
	}
	if to != unknown && b.x.Accept[to] >= b.x.FirstPaired {
		return unknown
	}
	return to
}

// wideTarget returns the one state to which every byte beyond ASCII can lead from s, as within a string.
func (b *laneBuilder) wideTarget(s automata.State) automata.State {
	d := b.x.DFA
	to, hasEdge := d.Step(d.Step(s, "é"[0]), "é"[1]), false
	for c := 0x80; c <= 0xFF; c++ {
		hasEdge = hasEdge || d.Step(s, byte(c)) != automata.Dead
	}
	if hasEdge && (to == automata.Dead || !allLeadTo(d, s, to) || !allLeadTo(d, to, to)) {
		return unknown
	}
	return to
}

// guess returns the state that loops on the most bytes that no token starts with.
func (b *laneBuilder) guess(start automata.State) automata.State {
	d, guess, most := b.x.DFA, automata.Dead, 0
	for _, s := range d.Reachable(start) {
		count := 0
		for c := range byte(0x80) {
			if d.Step(s, c) == s && d.Step(start, c) == automata.Dead {
				count++
			}
		}
		if count > most && b.x.Accept[s] == 0 {
			guess, most = s, count
		}
	}
	return guess
}
