package llk

import (
	"slices"

	"github.com/prattail/rules_prattail/generator/internal/model"
)

// A graph has a point for each place that a parser can be in.
type graph struct {
	rules  []*Rule
	kinds  int
	points []point
	starts []int   // by rule
	calls  [][]int // by rule: the points that call it

	// The rest is by point, and is about the way from there to the end of its rule.
	empty []bool
	first []Set
}

type pointOp int

const (
	match pointOp = iota // a token, and then next
	call                 // a rule, and then next
	fork                 // one of targets
	end                  // of a rule
)

type point struct {
	op      pointOp
	rule    int // that it is in
	node    *model.Node
	next    int
	targets []int
}

// endOfInput is the point after an entry rule. Like the lexer, it gives EOF for ever.
const endOfInput = 0

func newGraph(rules []*Rule, kinds int) *graph {
	g := &graph{rules: rules, kinds: kinds, calls: make([][]int, len(rules))}
	g.add(point{op: match, node: &model.Node{Kind: model.KindEOF}, next: endOfInput})
	for i, rule := range rules {
		g.starts = append(g.starts, g.link(rule.Body, i, g.add(point{op: end, rule: i})))
	}
	g.empty = g.canEnd(func(int) bool { return false })
	return g
}

func isTooLarge(points, kinds int) bool {
	return points > maxPoints || points*len(NewSet(kinds)) > maxSetWords
}

func (g *graph) add(p point) int {
	g.points = append(g.points, p)
	return len(g.points) - 1
}

// link adds the points of n, which lead to next, and returns the first.
func (g *graph) link(n *model.Node, rule, next int) int {
	switch n.Op {
	case model.Terminal:
		return g.add(point{op: match, rule: rule, node: n, next: next})
	case model.Call:
		g.calls[n.Rule] = append(g.calls[n.Rule], len(g.points))
		return g.add(point{op: call, rule: rule, node: n, next: next})
	case model.Sequence:
		for _, arg := range slices.Backward(n.Args) {
			next = g.link(arg, rule, next)
		}
		return next
	}
	self := g.add(point{op: fork, rule: rule, node: n})
	var targets []int
	switch n.Op {
	case model.Choice:
		for _, arg := range n.Args {
			targets = append(targets, g.link(arg, rule, next))
		}
	case model.Optional:
		targets = []int{g.link(n.Args[0], rule, next), next}
	default:
		targets = []int{g.link(n.Args[0], rule, self), next}
	}
	g.points[self].targets = targets
	if n.Op == model.Plus {
		return targets[0]
	}
	return self
}

// canEnd finds the points from which their rule can end, using only the allowed kinds of token.
func (g *graph) canEnd(allowed func(kind int) bool) []bool {
	missing, waiting := make([]int, len(g.points)), make([][]int, len(g.points))
	wait := func(i, count int, on ...int) {
		missing[i] = count
		for _, other := range on {
			waiting[other] = append(waiting[other], i)
		}
	}
	var ready []int
	for i, p := range g.points {
		switch {
		case p.op == end:
			ready = append(ready, i)
		case p.op == fork:
			wait(i, 1, p.targets...)
		case p.op == call:
			wait(i, 2, g.starts[p.node.Rule], p.next)
		case allowed(p.node.Kind):
			wait(i, 1, p.next)
		}
	}
	result := make([]bool, len(g.points))
	for ; len(ready) > 0; ready = ready[1:] {
		result[ready[0]] = true
		for _, i := range waiting[ready[0]] {
			if missing[i]--; missing[i] == 0 {
				ready = append(ready, i)
			}
		}
	}
	return result
}

// computeSets finds FIRST for each point, and FOLLOW for each rule.
func (g *graph) computeSets() {
	g.first = make([]Set, len(g.points))
	includes := make([][]int, len(g.points))
	for i, p := range g.points {
		g.first[i], includes[i] = NewSet(g.kinds), p.targets
		switch p.op {
		case match:
			g.first[i].Add(p.node.Kind)
		case call:
			start := g.starts[p.node.Rule]
			if includes[i] = []int{start}; g.empty[start] {
				includes[i] = []int{start, p.next}
			}
		}
	}
	Propagate(g.first, includes)

	follow := make([]Set, len(g.rules))
	includes = make([][]int, len(g.rules))
	for i, rule := range g.rules {
		if follow[i] = NewSet(g.kinds); rule.Entry {
			follow[i].Add(model.KindEOF)
		}
		for _, site := range g.calls[i] {
			p := g.points[site]
			if follow[i].AddAll(g.first[p.next]); g.empty[p.next] {
				includes[i] = append(includes[i], p.rule)
			}
		}
		rule.Follow = follow[i]
	}
	Propagate(follow, includes)
}
