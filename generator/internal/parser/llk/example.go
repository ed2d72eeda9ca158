package llk

import (
	"cmp"
	"container/heap"
	"slices"
)

// maxExampleTokens bounds each stretch of an example: a rule's shortest text can be exponential in the grammar.
const maxExampleTokens = 200

// An Exampler is the Detail of a conflict's message.
type Exampler interface {
	// Example returns the start of an input that shows the conflict, as kinds: a shortest path to the
	// choice from the given rule, or else from a nearer one, and then the tokens that fit two alternatives.
	Example(start int) (before, ahead []int, ok bool)
}

func (c *conflict) Example(start int) (before, ahead []int, ok bool) {
	// A configuration that has left the rule of the choice needs to have come through the same calls.
	var stops []int
	for exit := cmp.Or(c.configs[1].exits, c.configs[0].exits); exit != nil; exit = exit.rest {
		stops = append(stops, exit.state)
	}
	g := c.graph
	for i := range g.States {
		if g.States[i].Code == Choose && g.States[i].Node == c.at.Node && g.States[i].Rule == c.at.Rule {
			stops = append(stops, i)
		}
	}
	w := &walker{Graph: g}
	if stops[0] == EndOfInput || w.walk(g.Starts[start], stops[0], true) {
		stops = stops[1:]
	}
	for _, stop := range stops {
		if !w.walk(g.Starts[g.States[stop].Rule], stop, false) {
			return nil, nil, false
		}
	}
	return w.kinds, c.prefixKinds(), true
}

// A walker collects the tokens on shortest paths through a graph.
type walker struct {
	*Graph
	kinds []int
}

// anyReturn is the goal of a walk through a whole rule.
const anyReturn = -1

// A hop is a path to a state, by the hop before it.
type hop struct {
	state, tokens int
	before        *hop
	entered       bool // the state before is a Call, and this is in its rule
}

// walk goes from a state to the goal, and reports whether there is a path. If mayEnter, that may end within a call.
func (w *walker) walk(from, goal int, mayEnter bool) bool {
	seen := map[int]bool{}
	for queue := (&hops{{state: from}}); queue.Len() > 0 && (*queue)[0].tokens <= maxExampleTokens; {
		h := heap.Pop(queue).(*hop)
		at := &w.States[h.state]
		if h.state == goal || goal == anyReturn && at.Code == Return {
			w.collect(h)
			return true
		}
		if seen[h.state] {
			continue
		}
		seen[h.state] = true
		tokens := h.tokens
		if at.Code == Expect {
			tokens++
		} else if at.Code == Call {
			tokens += w.Shortest[w.Starts[at.Node.Rule]]
		}
		for _, next := range at.Next {
			heap.Push(queue, &hop{state: next, tokens: tokens, before: h})
		}
		if at.Code == Call && mayEnter {
			heap.Push(queue, &hop{state: w.Starts[at.Node.Rule], tokens: h.tokens, before: h, entered: true})
		}
	}
	return false
}

// collect adds the tokens on the path to h.
func (w *walker) collect(h *hop) {
	if h.before == nil {
		return
	}
	w.collect(h.before)
	switch at := &w.States[h.before.state]; {
	case at.Code == Expect:
		w.kinds = append(w.kinds, slices.Min(at.Node.Named))
	case at.Code == Call && !h.entered && w.Shortest[w.Starts[at.Node.Rule]] > 0:
		w.walk(w.Starts[at.Node.Rule], anyReturn, false)
	}
}

// hops is a heap, with the fewest tokens first.
type hops []*hop

func (q hops) Len() int           { return len(q) }
func (q hops) Less(i, j int) bool { return q[i].tokens < q[j].tokens }
func (q hops) Swap(i, j int)      { q[i], q[j] = q[j], q[i] }
func (q *hops) Push(h any)        { *q = append(*q, h.(*hop)) }

func (q *hops) Pop() any {
	h := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return h
}
