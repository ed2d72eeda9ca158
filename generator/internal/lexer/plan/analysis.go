package plan

import (
	"slices"

	"github.com/prattail/rules_prattail/automata"
	"github.com/prattail/rules_prattail/generator/internal/lexer/lower"
)

// replacement is what an invalid byte counts as while the longest match is sought.
const replacement = "\uFFFD"

// mayTakeInvalid reports whether a byte on which s has no edge may yet be an invalid one within the token.
func mayTakeInvalid(x *lower.Lexer, s automata.State) bool {
	return !x.Grammar.Options.Bytes && x.DFA.Step(s, replacement[0]) != automata.Dead
}

// takesInvalid reports whether any token can hold an invalid byte.
func takesInvalid(x *lower.Lexer) bool {
	d := x.DFA
	for s := range automata.State(d.NumStates()) {
		if mayTakeInvalid(x, s) && d.Step(d.Step(d.Step(s, replacement[0]), replacement[1]), replacement[2]) != automata.Dead {
			return true
		}
	}
	return x.HasPaired() && !x.Grammar.Options.Bytes
}

// overruns reports whether a scan can go on without bound past its last match. It takes a
// cycle of states in which no token is sure to end. Without one, lexing is linear with no dead ends kept.
func overruns(x *lower.Lexer) bool {
	d := x.DFA
	const unseen, open, done = 0, 1, 2
	status := make([]uint8, d.NumStates())
	var reachesCycle func(s automata.State) bool
	reachesCycle = func(s automata.State) bool {
		if outcome := x.Accept[s]; s == automata.Dead || outcome != 0 && outcome < len(x.Outcomes) && x.Outcomes[outcome].Token != nil {
			return false
		} else if status[s] != unseen {
			return status[s] == open
		}
		status[s] = open
		found := slices.ContainsFunc(d.Row(s), reachesCycle)
		status[s] = done
		return found
	}
	for s := range automata.State(d.NumStates()) {
		if reachesCycle(s) {
			return true
		}
	}
	return false
}
