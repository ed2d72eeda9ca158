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
	Modes []*LaneMode // those that lanes serve
	// Choices has a row for each of the AfterClasses, with a kind for each of Codes codes, or 0 for what lanes leave alone.
	Choices []int
	Codes   int

	// Likely is set if the grammar's input is probably source code, on which lanes pay, and not regular data.
	Likely bool
	// MinInput is the size from which an input is tried in lanes.
	MinInput int
	// WarmUp is how much input a process has before it uses lanes.
	WarmUp int
	// BackOffStep is how much longer the lanes back off after each window in a row in which they did not pay, up to MaxBackOff.
	BackOffStep, MaxBackOff int
	// SurpriseRatio says that lanes pay if one kind in so many does not follow from the three before it. Source code
	// mostly surprises one time in two, and JSON one in three or less. It is 0 if lanes pay on regular input too.
	SurpriseRatio int
}

// A LaneMode is the part of the lanes' tables that belongs to one mode.
type LaneMode struct {
	Mode  int
	Class []int // each byte's index in Columns
	// Columns and Accepts have an entry for each state from FirstState on. A column holds targets.
	// What a state accepts is a code and flags, or 0 for what lanes leave alone.
	Columns    [][]byte
	Accepts    []int
	FirstState int
}

// UnusedStates returns how many bytes are no state.
func (m *LaneMode) UnusedStates() int { return 256 - len(m.Accepts) }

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
	lanes := &Lanes{Likely: true, MinInput: 256, WarmUp: 32 << 10, BackOffStep: 8 << 10, MaxBackOff: 1 << 20, SurpriseRatio: 4}
	if !suitsLanes(x) {
		lanes.Likely, lanes.MinInput, lanes.SurpriseRatio = false, 128<<10, 2
		lanes.BackOffStep, lanes.MaxBackOff = 8<<20, 8<<20
	}
	if x.Grammar.Indentation != nil {
		lanes.SurpriseRatio = 0 // the scanner is slow at brackets and line ends
	}
	b := laneBuilder{Lanes: lanes, x: x, nonASCII: map[automata.State]automata.State{}, codes: map[int]int{}}
	if x.Keywords != nil {
		b.noteKeywords(x.Keywords)
	}
	for _, mode := range longestModes(x.Grammar) {
		lanes.Modes = append(lanes.Modes, b.mode(mode))
	}
	if x.HasContext() {
		b.finishChoices()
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
	x        *lower.Lexer
	nonASCII map[automata.State]automata.State // what nonASCIITarget has found
	codes    map[int]int                       // of the outcomes whose kind depends on context
	choices  [][]int                           // for each of those codes in turn, the kind after each class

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
	// unmatched is 1 after a byte that starts no token, and 2 a byte later. The lane has then most likely
	// started within a string or the like, and goes on as if in one. Both are openings, so no token has them.
	unmatched int
	// unsure is set after an edge that lanes cannot follow. It passes over the rest of a character.
	unsure bool
	// likeKeyword is set while the token's bytes are such as keywords have. Other words need no lookup.
	likeKeyword bool
}

// unknown is the target of an edge that lanes cannot follow.
const unknown automata.State = -1

// mode builds the table of one mode. States that do not fit a byte, the furthest from the start, are left out.
func (b *laneBuilder) mode(mode int) *LaneMode {
	start := b.x.DFA.Start(mode)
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
	number(laneState{opening: true, unmatched: 1})
	guess := laneState{actsAs: b.guess(start), opening: true, unmatched: 2}
	var columns [256][256]byte // by byte, and then by state
	for i := 0; i < len(queue); i++ {
		from := states[queue[i]]
		for c := range columns {
			var target int
			switch to, first := b.step(from.actsAs, byte(c)), b.step(start, byte(c)); {
			case from.unmatched == 1:
				target = number(guess)
			case to == unknown || from.unsure && c >= 0x80:
				target = number(laneState{unsure: true})
			case to != automata.Dead:
				target = number(laneState{actsAs: to, likeKeyword: from.likeKeyword && b.inKeyword[c]})
			case first == unknown:
				target = number(laneState{unsure: true, opening: true})
			case first == automata.Dead:
				target = firstOpening
			default:
				target = number(laneState{actsAs: first, opening: true, likeKeyword: b.startsKeyword[c]})
			}
			columns[c][queue[i]] = byte(target)
		}
	}
	m, classes := &LaneMode{Mode: mode, FirstState: lowest}, map[[256]byte]int{}
	for _, column := range columns {
		if _, found := classes[column]; !found {
			classes[column], m.Columns = len(classes), append(m.Columns, column[lowest:highest+1])
		}
		m.Class = append(m.Class, classes[column])
	}
	for _, s := range states[lowest : highest+1] {
		if s.unmatched > 0 {
			s.actsAs = automata.Dead
		}
		accept := b.accept(b.x.Accept[s.actsAs])
		if !s.likeKeyword || s.opening && !b.hasOneByteKeyword {
			accept &^= acceptMayBeKeyword
		}
		m.Accepts = append(m.Accepts, accept)
	}
	return m
}

// step is the DFA's step as lanes can take it, on valid UTF-8.
func (b *laneBuilder) step(s automata.State, c byte) automata.State {
	to := b.x.DFA.Step(s, c)
	if c >= 0x80 && !b.x.Grammar.Options.Bytes {
		if _, found := b.nonASCII[s]; !found {
			b.nonASCII[s] = b.nonASCIITarget(s)
		}
		to = b.nonASCII[s]
	}
	if to != unknown && b.x.Accept[to] >= b.x.FirstPaired {
		return unknown
	}
	return to
}

// nonASCIITarget returns the one state to which every byte beyond ASCII can lead from s, as within a string.
func (b *laneBuilder) nonASCIITarget(s automata.State) automata.State {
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
