package plan

import (
	"github.com/prattail/rules_prattail/automata"
	"github.com/prattail/rules_prattail/generator/internal/lexer/lower"
)

// Lanes holds the parameters of the scanner for long inputs, which the template lanes.go.tmpl explains.
type Lanes struct {
	// Guess is the state that a lane assumes after a byte that starts no token.
	Guess automata.State
	// ColumnUnit is the least power of two that lets 16 bits number the table's columns in units of it.
	ColumnUnit int
	// Likely is set if the grammar's input is probably source code, on which lanes pay, and not regular data.
	Likely bool
	// MinInput is the size from which an input is tried in lanes.
	MinInput int
	// RestStep is how much longer the lanes rest after each window in a row in which they did not pay.
	RestStep int
}

// maxLaneStates leaves the top bit of a 16-bit state free, for finding token starts four at a time.
const maxLaneStates = 1 << 15

// fewKinds marks a grammar whose input is probably regular data, on which lanes do not pay.
// They are still tried, but only where the input is so long that trying costs nothing.
const fewKinds = 16

// newLanes returns nil if the DFA is too large for lanes.
func newLanes(x *lower.Lexer) *Lanes {
	d := x.DFA
	if d.NumStates() > maxLaneStates {
		return nil
	}
	lanes := &Lanes{Guess: d.Start(0), ColumnUnit: 1, Likely: true, MinInput: 8 << 10, RestStep: 8 << 10}
	if len(x.Grammar.Kinds) <= fewKinds {
		lanes.Likely, lanes.MinInput, lanes.RestStep = false, 128<<10, 8<<20
	}
	// A lane that meets nonsense has most likely started inside a string, or the like:
	// a state that loops on the most bytes that no token starts with.
	most := 0
	for _, s := range d.Reachable(d.Start(0)) {
		count := 0
		for b := range byte(0x80) {
			if d.Step(s, b) == s && d.Step(d.Start(0), b) == automata.Dead {
				count++
			}
		}
		if count > most && x.Accept[s] == 0 {
			lanes.Guess, most = s, count
		}
	}
	states := d.NumStates() + 2 + d.NumClasses()
	for (states/lanes.ColumnUnit+1)*d.NumClasses() >= 1<<16 {
		lanes.ColumnUnit *= 2
	}
	return lanes
}
