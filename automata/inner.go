package automata

// Minus and Shortest have no Thompson construction. Each is made into a small
// DFA of its own, whose states are then copied into the NFA.

// compileThroughDFA returns a state from which reading e leads to next.
func (b *nfaBuilder) compileThroughDFA(e *Expr, next int32) int32 {
	d := b.innerDFA(e)
	if d == nil {
		return next
	}
	first := int32(len(b.states))
	for range d.NumStates() {
		b.newState()
	}
	for s := State(1); int(s) < d.NumStates() && b.err == nil; s++ {
		copied := &b.states[first+int32(s)]
		for _, branch := range branchesOf(256, func(i int) int32 { return int32(d.Step(s, byte(i))) }, int32(Dead)) {
			copied.edges = append(copied.edges, b.edgeOn(branch.set, first+branch.to))
		}
		b.spend(len(copied.edges))
		if len(d.Accepts(s)) > 0 {
			copied.epsilons = []int32{next}
		}
	}
	return first + int32(d.Start(0))
}

// innerDFA returns the minimal DFA of e, or sets b.err and returns nil.
func (b *nfaBuilder) innerDFA(e *Expr) *DFA {
	if d := b.inner[e]; d != nil {
		return d
	}
	const kept, excepted = 0, 1
	rules := []Rule{{Pattern: e.args[0], Label: kept}}
	if e.op == opMinus {
		rules = append(rules, Rule{Pattern: e.args[1], Label: excepted, Priority: 1})
	}
	var d *DFA
	nfa, err := newNFA(b.budget, b.inner, rules)
	if err == nil {
		b.budget = nfa.budget
		d, err = determinize(nfa, &b.budget, e.op == opShortest)
	}
	if err != nil {
		b.err = err.(*LimitError)
		b.err.Label = b.rules[b.owner].Label
		return nil
	}
	for s := range d.outcome {
		if labels := d.Accepts(State(s)); len(labels) > 0 && labels[0] == excepted {
			d.outcome[s] = 0
		}
	}
	b.inner[e] = d.Minimize()
	return b.inner[e]
}
