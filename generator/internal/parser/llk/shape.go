package llk

import (
	"slices"
	"strings"

	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/generator/internal/model"
)

// A shapeChecker finds the faults that no lookahead can mend.
type shapeChecker struct {
	*graph
	list *diag.List
	// still is like empty, but counts EOF as nothing, since matching it does not move the parser on.
	still  []bool
	faulty map[int]bool
}

// checkShape reports left recursion, rules that never finish, and loops that may make no progress.
func (g *graph) checkShape(list *diag.List) bool {
	c := &shapeChecker{graph: g, list: list, faulty: map[int]bool{}}
	c.still = g.canEnd(func(kind int) bool { return kind == model.KindEOF })
	c.checkLoops()
	c.findCycles(c.leftCalls(), c.reportLeftRecursion)
	c.findCycles(c.endlessCalls(), c.reportEndless)
	return len(c.faulty) == 0
}

// isStill reports whether n can match without moving on.
func (c *shapeChecker) isStill(n *model.Node) bool {
	switch n.Op {
	case model.Terminal:
		return n.Kind == model.KindEOF
	case model.Call:
		return c.still[c.starts[n.Rule]]
	case model.Optional, model.Star:
		return true
	case model.Choice:
		return slices.ContainsFunc(n.Args, c.isStill)
	}
	return !slices.ContainsFunc(n.Args, func(arg *model.Node) bool { return !c.isStill(arg) })
}

func (c *shapeChecker) checkLoops() {
	for _, p := range c.points {
		if p.op != fork || p.node.Op != model.Star && p.node.Op != model.Plus || !c.isStill(p.node.Args[0]) {
			continue
		}
		c.faulty[-1] = true // the rule may have other faults to tell of
		if c.list.Full() {
			c.list.Errorf(p.node.Span, "this loop's body can match nothing")
			continue
		}
		m := c.list.Errorf(p.node.Span, "this loop's body can match nothing, so it could repeat for ever").
			Fixf("make the body match at least one token, and keep EOF out of it")
		if body := c.withoutEmpty(p.node.Args[0], maxRewriteDepth); body != nil {
			m.Fixf("make the body match at least one token: %s", format(repeat(body)))
		}
	}
}

// leftCalls returns, for each rule, the calls that it can make before it has moved on.
func (c *shapeChecker) leftCalls() [][]*model.Node {
	calls := make([][]*model.Node, len(c.rules))
	visited := make([]bool, len(c.points))
	for todo := slices.Clone(c.starts); len(todo) > 0; todo = todo[1:] {
		if visited[todo[0]] {
			continue
		}
		visited[todo[0]] = true
		p := c.points[todo[0]]
		if todo = append(todo, p.targets...); p.op == call {
			calls[p.rule] = append(calls[p.rule], p.node)
		}
		if (p.op == call || p.op == match) && c.isStill(p.node) {
			todo = append(todo, p.next)
		}
	}
	return calls
}

// endlessCalls returns, for each rule that cannot finish, its calls of others that cannot.
func (c *shapeChecker) endlessCalls() [][]*model.Node {
	finishes := c.canEnd(func(int) bool { return true })
	calls := make([][]*model.Node, len(c.rules))
	for _, p := range c.points {
		if p.op == call && !finishes[c.starts[p.rule]] && !finishes[c.starts[p.node.Rule]] {
			calls[p.rule] = append(calls[p.rule], p.node)
		}
	}
	return calls
}

// findCycles reports cycles of calls, each starting in the rule that its last call leads to.
// A rule is part of one report at most.
func (c *shapeChecker) findCycles(calls [][]*model.Node, report func(cycle []*model.Node)) {
	const unseen, finished = 0, -1
	depth := make([]int, len(c.rules))
	var path []*model.Node
	var visit func(rule int)
	visit = func(rule int) {
		depth[rule] = len(path) + 1
		for _, call := range calls[rule] {
			path = append(path, call)
			if d := depth[call.Rule]; d == unseen {
				visit(call.Rule)
			} else if d != finished && !c.faulty[call.Rule] && !c.faulty[rule] {
				for _, member := range path[d-1:] {
					c.faulty[member.Rule] = true
				}
				report(path[d-1:])
			}
			path = path[:len(path)-1]
		}
		depth[rule] = finished
	}
	for rule := range c.rules {
		if depth[rule] == unseen {
			visit(rule)
		}
	}
}

// describeCycle returns the rule that a cycle starts in, and its way back there as "a -> b -> a".
func (c *shapeChecker) describeCycle(cycle []*model.Node) (rule *Rule, way string) {
	const maxNames = 12
	rule = c.rules[cycle[len(cycle)-1].Rule]
	names := []string{rule.Name}
	for _, call := range cycle {
		names = append(names, c.rules[call.Rule].Name)
	}
	if len(names) > maxNames {
		names = append(names[:maxNames-2], "...", rule.Name)
	}
	return rule, strings.Join(names, " -> ")
}

func (c *shapeChecker) reportLeftRecursion(cycle []*model.Node) {
	rule, way := c.describeCycle(cycle)
	m := c.list.Errorf(cycle[0].Span, "rule %s is left-recursive: it can call itself before it reads a token (%s)", rule.Name, way).
		Fixf("read a token first, or use a loop: for a = a X | Y, write a = Y X*")
	if len(cycle) > 1 {
		m.NoteAtf(cycle[len(cycle)-1].Span, "it comes back to %s here", rule.Name)
	}
	if before := c.stillBefore(rule.Body, cycle[0]); before != nil {
		m.NoteAtf(before.Span, "this comes first, but can match nothing").
			Fixf("make %s match at least one token, and write the case without it as a loop: for a = a X | Y, write a = Y X*", format(before))
	} else if body := c.withoutLeftRecursion(rule, cycle); body != nil {
		m.Fixf("use a loop: %s = %s;", rule.Name, format(body))
	}
}

// stillBefore returns the part of n that stands right before call in a sequence, or nil.
func (c *shapeChecker) stillBefore(n, call *model.Node) *model.Node {
	for i, arg := range n.Args {
		if arg.Span.Start > call.Span.Start || arg.Span.End < call.Span.End {
			continue
		}
		if n.Op == model.Sequence && i > 0 {
			return n.Args[i-1]
		}
		return c.stillBefore(arg, call)
	}
	return nil
}

func (c *shapeChecker) reportEndless(cycle []*model.Node) {
	rule, way := c.describeCycle(cycle)
	c.list.Errorf(rule.Span, "rule %s can never finish: every way through it calls a rule that cannot (%s)", rule.Name, way).
		NoteAtf(cycle[0].Span, "this is one such call").
		Fixf("add an alternative that does not recurse, or make the call optional: %s?", cycle[0].Span.Text())
}
