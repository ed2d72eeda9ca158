package plan

import (
	"slices"
	"sync"
	"unicode"

	"github.com/prattail/rules_prattail/automata"
	"github.com/prattail/rules_prattail/generator/internal/lexer/lower"
)

const (
	// maxRunBytes is the most bytes in a loop whose input is likely to repeat one of them, as indentation does.
	maxRunBytes = 8
	// maxStops is the most ranges for which testing a word beats testing its bytes.
	maxStops = 5
)

// A Loop is a state's edge to itself. Strings, comments, numbers and white space spend
// their time in one, so it takes eight bytes at a time where it can.
type Loop struct {
	Edge
	// Runs makes it pass over a run of one byte by words. On indented JSON that gains a third.
	Runs bool
	// Stops, if there are any, makes it pass over words up to a byte that is in one of these ranges or is not ASCII.
	// On JSON with long strings that gains a quarter.
	Stops []automata.Range
	// PassesUTF8 is set if every character beyond ASCII also leads back to the state.
	// One routine then checks them, in place of the seven states that would.
	PassesUTF8 bool
}

// ByWords reports whether the loop takes eight bytes at a time.
func (l *Loop) ByWords() bool { return l.Runs || len(l.Stops) > 0 }

// OftenShort reports whether a second byte is worth testing before the first word, whose
// result takes longer to come. That pays for a narrow class such as the digits, by up to a tenth on numeric data.
func (l *Loop) OftenShort() bool {
	return len(l.Stops) > 0 && len(l.Bytes) <= 2*maxRunBytes && slices.Max(l.Bytes) < 0x80
}

// simplifyShortLoops is for source code, in which numbers are too short for words to pay.
func (c *Code) simplifyShortLoops() {
	for _, b := range c.Blocks {
		if b.Loop != nil && b.Loop.OftenShort() {
			b.Loop.Stops = nil
		}
	}
}

func newLoop(x *lower.Lexer, e Edge) *Loop {
	loop := &Loop{Edge: e, Runs: len(e.Bytes) <= maxRunBytes}
	if stops := stopsOf(e.Bytes); !loop.Runs && e.Bytes[0] < 0x80 && len(stops) <= maxStops {
		loop.Stops = stops
	}
	loop.PassesUTF8 = !x.Grammar.Options.Bytes && allLeadTo(x.DFA, e.To, e.To)
	return loop
}

// stopsOf returns the ASCII ranges that are not among bytes.
func stopsOf(bytes []byte) (stops []automata.Range) {
	for b := range rune(0x80) {
		switch last := len(stops) - 1; {
		case slices.Contains(bytes, byte(b)):
		case last >= 0 && stops[last].Hi == b-1:
			stops[last].Hi = b
		default:
			stops = append(stops, automata.Range{Lo: b, Hi: b})
		}
	}
	return stops
}

var beyondASCII = sync.OnceValue(func() *automata.DFA {
	// Nine states are far within the limits.
	d, _ := automata.Compile(automata.Limits{}, []automata.Rule{{Pattern: automata.Runes(automata.Range{Lo: 0x80, Hi: unicode.MaxRune})}})
	return d
})

// allLeadTo reports whether every character beyond ASCII leads from s to target.
func allLeadTo(d *automata.DFA, s, target automata.State) bool {
	characters := beyondASCII()
	type pair struct{ character, state automata.State }
	seen := map[pair]bool{}
	for queue := []pair{{characters.Start(0), s}}; len(queue) > 0; queue = queue[1:] {
		from := queue[0]
		if from.state == automata.Dead || len(characters.Accepts(from.character)) > 0 && from.state != target {
			return false
		}
		for b := 0x80; b <= 0xFF; b++ {
			to := pair{characters.Step(from.character, byte(b)), d.Step(from.state, byte(b))}
			if to.character != automata.Dead && !seen[to] {
				seen[to], queue = true, append(queue, to)
			}
		}
	}
	return true
}
