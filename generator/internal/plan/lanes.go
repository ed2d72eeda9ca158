package plan

import (
	"github.com/prattail/rules_prattail/automata"
	"github.com/prattail/rules_prattail/generator/internal/lower"
)

// Lanes holds the parameters of the scanner for long inputs, which the template lanes.go.tmpl explains.
type Lanes struct {
	// Guess is the state that a lane assumes after a byte that starts no token.
	Guess automata.State
}

// maxLaneStates leaves the top bit of a 16-bit state free, for finding token starts four at a time.
const maxLaneStates = 1 << 15

// newLanes returns nil if the DFA is too large for lanes.
func newLanes(x *lower.Lexer) *Lanes {
	d := x.DFA
	if d.NumStates() > maxLaneStates {
		return nil
	}
	// A lane that meets nonsense has most likely started inside a string, or the like:
	// a state that loops on the most bytes that no token starts with.
	lanes, most := &Lanes{Guess: d.Start(0)}, 0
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
	return lanes
}
