package automata

import "slices"

// Reachable returns the states other than [Dead] that some input leads to from start, nearest first.
func (d *DFA) Reachable(start State) []State {
	seen := make([]bool, d.NumStates())
	seen[Dead] = true
	var found []State
	visit := func(s State) {
		if !seen[s] {
			seen[s], found = true, append(found, s)
		}
	}
	visit(start)
	for i := 0; i < len(found); i++ {
		for _, target := range d.Row(found[i]) {
			visit(target)
		}
	}
	return found
}

// ShortestInput returns a shortest input that leads from start to an accepting
// state. Where it has the choice, it takes bytes that read well in a message.
func (d *DFA) ShortestInput(start State) (input string, ok bool) {
	type step struct {
		from State
		on   byte
	}
	steps := map[State]step{start: {}, Dead: {}}
	for queue := []State{start}; len(queue) > 0; queue = queue[1:] {
		s := queue[0]
		if len(d.Accepts(s)) > 0 {
			var path []byte
			for ; s != start; s = steps[s].from {
				path = append(path, steps[s].on)
			}
			slices.Reverse(path)
			return string(path), true
		}
		for _, b := range readableFirst {
			target := d.Step(s, b)
			if _, seen := steps[target]; !seen {
				steps[target], queue = step{s, b}, append(queue, target)
			}
		}
	}
	return "", false
}

var readableFirst = func() (order []byte) {
	for _, r := range []Range{{'a', 'z'}, {'0', '9'}, {'A', 'Z'}, {' ', '~'}, {0, 0xFF}} {
		for b := r.Lo; b <= r.Hi; b++ {
			if !slices.Contains(order, byte(b)) {
				order = append(order, byte(b))
			}
		}
	}
	return order
}()

// MaxLength returns the most bytes that can be read from start without reaching
// [Dead], or [Unbounded]. In a minimal DFA that is the length of the longest match.
func (d *DFA) MaxLength(start State) int {
	states := d.Reachable(start)
	waiting := make([]int, d.NumStates()) // edges into each state that are not yet followed
	for _, s := range states {
		for _, target := range d.Row(s) {
			waiting[target]++
		}
	}
	if start == Dead {
		return 0
	} else if waiting[start] > 0 {
		return Unbounded
	}
	// Each layer is the states whose longest path from start has that length. No state on a cycle gets into one.
	length, placed := -1, 0
	for layer := []State{start}; len(layer) > 0; length++ {
		var next []State
		for _, s := range layer {
			for _, target := range d.Row(s) {
				if waiting[target]--; waiting[target] == 0 && target != Dead {
					next = append(next, target)
				}
			}
		}
		placed, layer = placed+len(layer), next
	}
	if placed < len(states) {
		return Unbounded
	}
	return length
}
