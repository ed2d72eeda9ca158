package automata

import "slices"

// Thompson's construction, built from the end: compile(e, next) returns a state
// from which reading e leads to next. That needs no patch lists, and a sequence
// needs no epsilon edges. For ab* followed by the accepting state 0:
//
//	3 --a--> 1 ..ε..> 2 --b--> 1
//	         1 ..ε..> 0
//
// Its weakness is that a shared part is built again for each use, and x{n} n
// times. Limits.NFASize bounds that.

// An NFA is a nondeterministic automaton over bytes.
type NFA struct {
	states []nfaState
	sets   []byteSet
	starts []int32
	rules  []Rule // of all the starts, in order
	budget budget
}

type nfaState struct {
	edges    []edge
	epsilons []int32
	accepts  int32 // an index into rules, or noRule
	owner    int32 // the rule whose pattern made the state
}

const noRule = -1

// An edge leads to a state on any byte of NFA.sets[set].
type edge struct{ set, to int32 }

// NumStates returns the number of states.
func (n *NFA) NumStates() int { return len(n.states) }

// NewNFA returns an NFA that has one start state for each list of rules.
// The only error is a *[LimitError].
func NewNFA(limits Limits, starts ...[]Rule) (*NFA, error) {
	return newNFA(budget{Limits: limits.withDefaults()}, map[*Expr]*DFA{}, starts...)
}

type nfaBuilder struct {
	*NFA
	owner  int32
	setIDs map[byteSet]int32
	paths  map[*Expr]utf8Paths
	cases  map[letter]*Expr
	inner  map[*Expr]*DFA // of each Minus and Shortest
	err    *LimitError
}

func newNFA(spent budget, inner map[*Expr]*DFA, starts ...[]Rule) (*NFA, error) {
	b := &nfaBuilder{
		NFA:    &NFA{budget: spent},
		setIDs: map[byteSet]int32{},
		paths:  map[*Expr]utf8Paths{},
		cases:  map[letter]*Expr{},
		inner:  inner,
	}
	for _, rules := range starts {
		b.addStart(rules)
		if b.err != nil {
			return nil, b.err
		}
	}
	return b.NFA, nil
}

func (b *nfaBuilder) addStart(rules []Rule) {
	var entries []int32
	var words []keyword
	for _, rule := range rules {
		b.owner = int32(len(b.rules))
		b.rules = append(b.rules, rule)
		if literals, ok := b.appendKeywords(words, rule.Pattern); ok {
			words = literals
		} else {
			entries = append(entries, b.compile(rule.Pattern, b.acceptingState(b.owner)))
		}
	}
	if len(words) > 0 {
		entries = append(entries, b.compileKeywords(words))
	}
	b.starts = append(b.starts, b.split(entries...))
}

// spend counts n towards the size limit, and reports whether building may go on.
func (b *nfaBuilder) spend(n int) bool {
	b.budget.nfaSize += n
	if b.err == nil && b.budget.nfaSize > b.budget.NFASize && len(b.rules) > 0 {
		b.err = &LimitError{b.rules[b.owner].Label, b.budget.NFASize, "NFA states and edges"}
	}
	return b.err == nil
}

func (b *nfaBuilder) newState(edges ...edge) int32 {
	b.spend(1 + len(edges))
	b.states = append(b.states, nfaState{edges: edges, accepts: noRule, owner: b.owner})
	return int32(len(b.states) - 1)
}

func (b *nfaBuilder) acceptingState(rule int32) int32 {
	s := b.newState()
	b.states[s].accepts = rule
	return s
}

func (b *nfaBuilder) split(targets ...int32) int32 {
	s := b.newState()
	b.states[s].epsilons = targets
	return s
}

func (b *nfaBuilder) edgeOn(set byteSet, to int32) edge {
	id, found := b.setIDs[set]
	if !found {
		id = int32(len(b.sets))
		b.sets = append(b.sets, set)
		b.setIDs[set] = id
	}
	return edge{id, to}
}

// compile returns a state from which reading e leads to next.
func (b *nfaBuilder) compile(e *Expr, next int32) int32 {
	if !b.spend(1) {
		return next
	}
	switch e.op {
	case opWord:
		for i := len(e.word) - 1; i >= 0 && b.err == nil; i-- {
			next = b.newState(b.letterEdges(e.word[i], next)...)
		}
		return next
	case opRunes, opBytes:
		return b.newState(b.classEdges(e, next)...)
	case opConcat:
		for _, part := range slices.Backward(e.args) {
			next = b.compile(part, next)
		}
		return next
	case opAlt:
		targets := make([]int32, len(e.args))
		for i, choice := range e.args {
			targets[i] = b.compile(choice, next)
		}
		return b.split(targets...)
	case opRepeat:
		return b.compileRepeat(e, next)
	}
	return b.compileThroughDFA(e, next)
}

func (b *nfaBuilder) compileRepeat(e *Expr, next int32) int32 {
	body, required, start := e.args[0], e.min, next
	if e.max == Unbounded {
		loop := b.split()
		entry := b.compile(body, loop)
		b.states[loop].epsilons = []int32{entry, next}
		if start = loop; required > 0 {
			start, required = entry, required-1
		}
	}
	// x{0,2} is (x(x)?)? and not x?x?, whose closures would be quadratic.
	for i := e.min; i < e.max && b.err == nil; i++ {
		start = b.split(b.compile(body, start), next)
	}
	for i := 0; i < required && b.err == nil; i++ {
		start = b.compile(body, start)
	}
	return start
}

// letterEdges returns the edges by which reading l leads to next.
func (b *nfaBuilder) letterEdges(l letter, next int32) []edge {
	if l&anyCase != 0 {
		if b.cases[l] == nil {
			b.cases[l] = Runes(casesOf(rune(l &^ anyCase))...)
		}
		return b.classEdges(b.cases[l], next)
	}
	var set byteSet
	set.add(byte(l))
	if l&anyASCIICase != 0 {
		set.add(byte(l) + 'a' - 'A')
	}
	return []edge{b.edgeOn(set, next)}
}

// classEdges returns the edges by which reading one member of class leads to next.
func (b *nfaBuilder) classEdges(class *Expr, next int32) []edge {
	paths, found := b.paths[class]
	if !found {
		paths = newUTF8Paths(class)
		b.paths[class] = paths
	}
	states := []int32{next} // for each node of paths
	for {
		node := paths[len(states)]
		edges := make([]edge, len(node))
		for i, branch := range node {
			edges[i] = b.edgeOn(branch.set, states[branch.to])
		}
		if len(states) == len(paths)-1 {
			return edges
		}
		states = append(states, b.newState(edges...))
	}
}
