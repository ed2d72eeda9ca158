package ptable

import (
	"cmp"

	"github.com/prattail/rules_prattail/generator/internal/parser/llk"
)

// A Step is an event, with what a tree needs to know beside it.
type Step struct {
	// Event is 0 if the step has only a label or a name.
	Event llk.Event
	// Symbol is the rule. For a token it is 1 or 2 if that opens or closes a bracket.
	Symbol int
	// Label is that of the node that starts here, and Name that of the alternative that the open rule has taken.
	Label, Name int
}

// After returns s with the label and the name of an earlier step that has no event of its own.
func (s Step) After(earlier Step) Step {
	s.Label, s.Name = cmp.Or(s.Label, earlier.Label), cmp.Or(s.Name, earlier.Name)
	return s
}

// StepOf returns the step that an Expect or an Emit gives.
func (t *Table) StepOf(state int) Step {
	switch s := &t.Analysis.States[state]; {
	case s.Code == llk.Expect:
		return Step{Event: llk.Token, Symbol: map[int]int{1: 1, -1: 2}[t.Ops[state].Bracket], Label: s.Label}
	case s.Event == llk.Label:
		return Step{Label: s.Label}
	case s.Event == llk.Name:
		return Step{Name: s.Arg}
	default:
		return Step{Event: s.Event, Symbol: s.Arg, Label: s.Label}
	}
}

// AddScript returns the index in Scripts of a run of steps, which it adds if need be.
func (t *Table) AddScript(steps ...Step) int {
	var numbers []int
	for _, s := range steps {
		numbers = append(numbers, int(s.Event), s.Symbol, s.Label, s.Name)
	}
	key := Key(numbers)
	if _, found := t.scriptIndex[key]; !found {
		t.scriptIndex[key] = len(t.Scripts)
		t.Scripts = append(append(t.Scripts, steps...), Step{})
	}
	return t.scriptIndex[key]
}
