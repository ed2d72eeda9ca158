package plan

import (
	"slices"

	"github.com/prattail/rules_prattail/automata"
	"github.com/prattail/rules_prattail/generator/internal/lexer/lower"
)

// Lanes holds the tables of the scanner that the template lanes.go.tmpl explains.
type Lanes struct {
	Modes []*LaneMode // nil for a mode that does not fit
	// Next has the columns of all modes, after FirstColumn entries that are never read.
	Next        []int
	FirstColumn int
	// Choices has a row for each code from the number of kinds on, with an ending for each of the AfterClasses.
	Choices []int

	// Likely is set if the grammar's input is probably source code, on which lanes pay, and not regular data.
	Likely bool
	// MinInput is the size from which an input is tried in lanes.
	MinInput int
	// RestStep is how much longer the lanes rest after each window in a row in which they did not pay.
	RestStep int
}

// A LaneMode is the part of the lanes' tables that belongs to one mode.
type LaneMode struct {
	// Column gives each byte's column: where in Next the target of state 0 would be.
	Column []int
	// Endings gives what ends in each state from FirstState on: a code and the flags below, or 0 for what lanes leave alone.
	Endings    []int
	FirstState int
}

// The flags of an ending. Its code, below them, is a kind or a row of Choices.
const (
	EndingKept = 1 << 15 // it is queued even without KeepSkipped
	EndingHost = 1 << 14 // it may be a keyword
)

const (
	// A lane's state is a byte. Those with the top bit are openings, and the one below them is between tokens.
	firstOpening  = 128
	betweenTokens = firstOpening - 1
	// maxLaneEntries lets 16 bits number the entries of Next.
	maxLaneEntries = 1 << 16
	// fewKinds marks a grammar whose input is probably regular data, on which lanes do not pay.
	fewKinds = 16
)

// suitsLanes reports whether a grammar has so many kinds that branches on them are hard to predict.
func suitsLanes(x *lower.Lexer) bool { return len(x.Grammar.Kinds) > fewKinds }

func newLanes(x *lower.Lexer) *Lanes {
	lanes := &Lanes{FirstColumn: firstOpening, Likely: true, MinInput: 256, RestStep: 8 << 10}
	if !suitsLanes(x) {
		lanes.Likely, lanes.MinInput, lanes.RestStep = false, 128<<10, 8<<20
	}
	b := laneBuilder{Lanes: lanes, x: x, wide: map[automata.State]automata.State{}, choices: map[int]int{}}
	for _, start := range modeStarts(x) {
		lanes.Modes = append(lanes.Modes, b.mode(start))
	}
	return lanes
}

type laneBuilder struct {
	*Lanes
	x       *lower.Lexer
	wide    map[automata.State]automata.State // what wideTarget has found
	choices map[int]int                       // the code of each outcome that has a row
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
}

// unknown is the target of an edge that lanes cannot follow.
const unknown automata.State = -1

// mode builds the table of one mode. States that do not fit a byte, the furthest from the start, are left out.
func (b *laneBuilder) mode(start automata.State) *LaneMode {
	var states [256]laneState
	numbers, queue := map[laneState]int{{}: betweenTokens}, []int{betweenTokens}
	lowest, highest := betweenTokens, betweenTokens
	number := func(s laneState) int {
		if _, found := numbers[s]; !found {
			switch {
			case s.opening && highest < 255:
				highest++
				numbers[s] = highest
			case s.opening:
				return firstOpening
			case lowest > 0:
				lowest--
				numbers[s] = lowest
			default:
				return betweenTokens
			}
			states[numbers[s]], queue = s, append(queue, numbers[s])
		}
		return numbers[s]
	}
	number(laneState{opening: true, lost: 1})
	guess := laneState{actsAs: b.guess(start), opening: true, lost: 2}
	var columns [256][256]int // by byte, and then by state
	for i := 0; i < len(queue); i++ {
		from := states[queue[i]]
		for c := range columns {
			target := &columns[c][queue[i]]
			switch to, first := b.step(from.actsAs, byte(c)), b.step(start, byte(c)); {
			case from.lost == 1:
				*target = number(guess)
			case to == unknown || from.spoiled && c >= 0x80:
				*target = number(laneState{spoiled: true})
			case to != automata.Dead:
				*target = number(laneState{actsAs: to})
			case first == unknown:
				*target = number(laneState{spoiled: true, opening: true})
			case first == automata.Dead:
				*target = firstOpening
			default:
				*target = number(laneState{actsAs: first, opening: true})
			}
		}
	}
	m, next, placed := &LaneMode{FirstState: lowest, Column: make([]int, 256)}, b.Next, map[[256]int]int{}
	for c, column := range columns {
		if _, found := placed[column]; !found {
			placed[column], next = b.FirstColumn+len(next)-lowest, append(next, column[lowest:highest+1]...)
		}
		m.Column[c] = placed[column]
	}
	if b.FirstColumn+len(next) > maxLaneEntries {
		return nil
	}
	b.Next = next
	for _, s := range states[lowest : highest+1] {
		if s.lost > 0 {
			s.actsAs = automata.Dead
		}
		m.Endings = append(m.Endings, b.ending(b.x.Accept[s.actsAs]))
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

// ending returns what the lanes make of an outcome.
func (b *laneBuilder) ending(outcome int) int {
	x, o := b.x, b.x.Outcomes[outcome]
	switch {
	case o.Token != nil && o.Token.Kind >= EndingHost, x.HasContext() && len(x.Grammar.Kinds)+len(x.Outcomes) >= EndingHost:
		return 0 // the code would not fit below the flags
	case outcome == 0 || outcome >= x.FirstSpecial && !x.HasAfter():
		return 0
	case outcome >= x.FirstSpecial:
		return b.choice(outcome) | EndingKept
	case o.Token.Skip && x.HasContext():
		return b.choice(outcome) // so that with KeepSkipped it is not taken for a token that counts
	case isHost(x, outcome):
		return o.Token.Kind | EndingKept | EndingHost
	}
	return plainEnding(o)
}

func plainEnding(o lower.Outcome) int {
	if o.Token.Skip {
		return o.Token.Kind
	}
	return o.Token.Kind | EndingKept
}

// choice returns the code of an outcome's row of Choices.
func (b *laneBuilder) choice(outcome int) int {
	if _, found := b.choices[outcome]; found {
		return b.choices[outcome]
	}
	b.choices[outcome] = len(b.x.Grammar.Kinds) + len(b.choices)
	choices := b.x.Outcomes[outcome].Choices
	if choices == nil {
		choices = []int{outcome}
	}
	for class := range slices.Max(b.x.AfterClasses) + 1 {
		ending := 0
		if i := slices.IndexFunc(choices, func(c int) bool { after := b.x.Outcomes[c].After; return after == "" || after[class] == '1' }); i >= 0 {
			if o := b.x.Outcomes[choices[i]]; o.NeedsOnlyAfter() {
				ending = plainEnding(o)
			}
		}
		b.Choices = append(b.Choices, ending)
	}
	return b.choices[outcome]
}
