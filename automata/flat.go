package automata

import "slices"

// A Table holds the transitions of a DFA in some layout. The fields of each
// layout are exported for code generators.
type Table interface {
	// Step returns the state that a byte of the given class leads to from s.
	Step(s State, class int) State
}

// Flat has an entry for every state and class. It is the fastest layout and the largest.
type Flat struct {
	Classes int
	Next    []State
}

// NewFlat returns the transitions of d as a flat table.
func NewFlat(d *DFA) *Flat { return &Flat{d.NumClasses(), slices.Clone(d.next)} }

// Step implements [Table].
func (t *Flat) Step(s State, class int) State { return t.Next[int(s)*t.Classes+class] }
