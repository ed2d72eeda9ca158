package automata

import (
	"cmp"
	"fmt"
)

// Limits bound the time and memory that a construction takes. A zero field means its default.
type Limits struct {
	// NFASize bounds the NFA's states and edges and the pattern nodes expanded, together.
	// The default is 4,000,000; a use of \pL takes about 1,200.
	NFASize int
	// DFAStates bounds the states before minimisation. The default is 200,000;
	// 5,000 keywords take about 22,000. More than 16,000,000 counts as that.
	DFAStates int
	// Work bounds the NFA states and edges that subset construction visits.
	// The default, 150,000,000, takes a second or two.
	Work int
}

func (l Limits) withDefaults() Limits {
	return Limits{
		NFASize:   cmp.Or(l.NFASize, 4_000_000),
		DFAStates: min(cmp.Or(l.DFAStates, 200_000), 16_000_000), // Minimize packs a state into 24 bits
		Work:      cmp.Or(l.Work, 150_000_000),
	}
}

// A LimitError reports that an automaton outgrew its [Limits].
type LimitError struct {
	Label int    // of the rule that is most to blame
	Limit int    // the bound that was passed
	Unit  string // what Limit counts, such as "DFA states"
}

func (e *LimitError) Error() string {
	return fmt.Sprintf("automata: rule %d needs more than %d %s", e.Label, e.Limit, e.Unit)
}

// A budget is what one construction has used, inner automata included.
type budget struct {
	Limits
	nfaSize, work int
}
