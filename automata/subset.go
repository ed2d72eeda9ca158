package automata

import (
	"cmp"
	"slices"
)

// Subset construction: a DFA state is the set of NFA states that some input can
// reach. Only members that have an edge or accept are kept, so that sets which
// differ in epsilon states alone are one. The number of sets can be exponential,
// as for .*a.{40}, which Limits.DFAStates and Limits.Work bound.

// Determinize returns a DFA that accepts as n does. The only error is a *[LimitError].
func (n *NFA) Determinize() (*DFA, error) {
	spent := n.budget
	return determinize(n, &spent, false)
}

type determinizer struct {
	nfa      *NFA
	dfa      *DFA
	budget   *budget
	members  [][]int32 // of each DFA state, sorted
	states   map[string]State
	outcomes map[string]int32
	// alone caches the closure of one NFA state. Most edges lead to just one.
	alone map[int32]State

	// These are reused from one closure to the next. An NFA state is in the
	// current closure if its entry in visited equals round, so nothing is cleared.
	visited        []int32
	round          int32
	stack, closure []int32
	key            []byte
}

// determinize builds the DFA of n. With stopAtAccept, accepting states get no edges.
func determinize(n *NFA, spent *budget, stopAtAccept bool) (*DFA, error) {
	d := &DFA{classes: newByteClasses(n.sets), labels: [][]int{nil}}
	z := &determinizer{
		nfa: n, dfa: d, budget: spent,
		states: map[string]State{}, outcomes: map[string]int32{"": 0}, alone: map[int32]State{},
		visited: make([]int32, len(n.states)),
	}
	z.stateOf(nil) // Dead
	for _, start := range n.starts {
		d.starts = append(d.starts, z.stateOf([]int32{start}))
	}
	classesIn := make([][]uint8, len(n.sets))
	for i, set := range n.sets {
		classesIn[i] = d.classes.within(set)
	}

	targets := make([][]int32, d.classes.count)
	for s := 0; s < len(z.members); s++ {
		for class := range targets {
			targets[class] = targets[class][:0]
		}
		if !stopAtAccept || d.outcome[s] == 0 {
			for _, member := range z.members[s] {
				for _, e := range n.states[member].edges {
					for _, class := range classesIn[e.set] {
						targets[class] = append(targets[class], e.to)
					}
					spent.work += len(classesIn[e.set])
				}
			}
		}
		z.appendRow(targets)
		if len(z.members) > spent.DFAStates {
			return nil, &LimitError{z.culprit(), spent.DFAStates, "DFA states"}
		}
		if spent.work > spent.Work {
			return nil, &LimitError{z.culprit(), spent.Work, "steps of subset construction"}
		}
	}
	return d, nil
}

// appendRow adds the row whose edge on each class leads to the closure of targets[class].
func (z *determinizer) appendRow(targets [][]int32) {
	d := z.dfa
	if len(d.next)+len(targets) > cap(d.next) {
		d.next = slices.Grow(d.next, len(d.next)+len(targets)) // append's 25% would copy a large table too often
	}
	to := Dead
	for class, kernel := range targets {
		switch {
		case len(kernel) == 0:
			to = Dead
		case class > 0 && slices.Equal(kernel, targets[class-1]):
		case len(kernel) == 1:
			if to = z.alone[kernel[0]]; to == Dead {
				to = z.stateOf(kernel)
				z.alone[kernel[0]] = to
			}
		default:
			to = z.stateOf(kernel)
		}
		d.next = append(d.next, to)
	}
}

// stateOf returns the DFA state for the epsilon closure of kernel.
func (z *determinizer) stateOf(kernel []int32) State {
	z.round++
	z.stack, z.closure = append(z.stack[:0], kernel...), z.closure[:0]
	for len(z.stack) > 0 {
		member := z.stack[len(z.stack)-1]
		z.stack = z.stack[:len(z.stack)-1]
		z.budget.work += 2 // with the sort, a visit costs about twice as much as an edge
		if z.visited[member] == z.round {
			continue
		}
		z.visited[member] = z.round
		state := &z.nfa.states[member]
		z.stack = append(z.stack, state.epsilons...)
		if len(state.edges) > 0 || state.accepts != noRule {
			z.closure = append(z.closure, member)
		}
	}
	slices.Sort(z.closure)
	z.key = appendInts(z.key[:0], z.closure)
	s, found := z.states[string(z.key)]
	if !found {
		s = State(len(z.members))
		z.states[string(z.key)] = s
		z.members = append(z.members, slices.Clone(z.closure))
		z.dfa.outcome = append(z.dfa.outcome, z.outcomeOf(z.closure))
	}
	return s
}

// outcomeOf resolves the rules that members accept: by priority, then by order.
func (z *determinizer) outcomeOf(members []int32) int32 {
	var accepted []int32
	for _, member := range members {
		if rule := z.nfa.states[member].accepts; rule != noRule {
			accepted = append(accepted, rule)
		}
	}
	rules := z.nfa.rules
	slices.SortFunc(accepted, func(a, b int32) int {
		return cmp.Or(cmp.Compare(rules[b].Priority, rules[a].Priority), cmp.Compare(a, b))
	})
	var labels []int
	for _, rule := range slices.Compact(accepted) {
		labels = append(labels, rules[rule].Label)
		if !rules[rule].Tentative {
			break
		}
	}
	key := string(appendInts(nil, labels))
	outcome, found := z.outcomes[key]
	if !found {
		outcome = int32(len(z.dfa.labels))
		z.outcomes[key] = outcome
		z.dfa.labels = append(z.dfa.labels, labels)
	}
	return outcome
}

// culprit returns the label of the rule whose own NFA states occur in the most combinations,
// beyond one for each state. If no rule has such an excess, it is the one with the most states.
func (z *determinizer) culprit() int {
	if len(z.nfa.rules) == 0 {
		return 0
	}
	size, excess := make([]int, len(z.nfa.rules)), make([]int, len(z.nfa.rules))
	occurs, combinations := make([]bool, len(z.nfa.states)), map[uint64]bool{}
	for _, members := range z.members {
		// A rule's states are numbered together, so they are neighbours here.
		hash := uint64(0)
		for i, member := range members {
			owner := z.nfa.states[member].owner
			if !occurs[member] {
				occurs[member] = true
				size[owner]++
				excess[owner]--
			}
			hash = (hash + uint64(member) + 1) * 0x9E3779B97F4A7C15
			if i+1 < len(members) && z.nfa.states[members[i+1]].owner == owner {
				continue
			}
			if !combinations[hash] {
				combinations[hash] = true
				excess[owner]++
			}
			hash = 0
		}
	}
	const noise = 16 // a plain pattern has a few more combinations than states, or a few less
	if slices.Max(excess) <= noise {
		excess = size
	}
	return z.nfa.rules[slices.Index(excess, slices.Max(excess))].Label
}
