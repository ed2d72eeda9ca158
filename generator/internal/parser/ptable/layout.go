package ptable

import "slices"

// layOut numbers the states breadth first from each entry in turn, and drops those that none reaches.
func (t *Table) layOut() {
	numbers := map[int]int{}
	var order []int
	number := func(state int) int {
		if _, found := numbers[state]; !found {
			numbers[state], order = len(order), append(order, state)
		}
		return numbers[state]
	}
	var states []State
	for rule, entry := range t.Entries {
		for t.Entries[rule] = number(entry); len(states) < len(order); {
			state := t.States[order[len(states)]]
			state.Ops = slices.Clone(state.Ops)
			for i, op := range state.Ops {
				state.Ops[i].Targets = nil
				for _, target := range op.Targets {
					state.Ops[i].Targets = append(state.Ops[i].Targets, number(target))
				}
			}
			states = append(states, state)
		}
	}
	t.States = states
}
