package llk

import (
	"fmt"
	"slices"
	"strings"

	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/generator/internal/model"
	"github.com/prattail/rules_prattail/generator/internal/parser/ebnf"
	"github.com/prattail/rules_prattail/generator/internal/parser/kindset"
)

// A shapeChecker finds the faults that no lookahead can mend.
type shapeChecker struct {
	*Graph
	list *diag.List
	// advances is like Shortest, but counts EOF as nothing, since matching it does not move the parser on.
	advances []int
	inCycle  map[int]bool
	// faulty has the grammar's rules that are at fault, and rewrites what may mend them.
	faulty   map[int]bool
	rewrites []func(*fixChecker)
}

// checkShape reports left recursion, rules that never finish, and loops that may make no progress.
// It returns the grammar's rules that have those. Without fixes, it suggests no rewrites.
func (g *Graph) checkShape(list *diag.List, fixes *fixChecker) (faulty map[int]bool) {
	c := &shapeChecker{Graph: g, list: list, advances: g.shortestCompletions(advance), inCycle: map[int]bool{}, faulty: map[int]bool{}}
	c.checkLoops()
	c.findCycles(c.leftCalls(), c.reportLeftRecursion)
	c.findCycles(c.endlessCalls(), c.reportEndless)
	if fixes != nil {
		fixes.misshapen = c.faulty
		for _, suggest := range c.rewrites {
			suggest(fixes)
		}
	}
	return c.faulty
}

func advance(kinds kindset.Set) int {
	if kinds.Has(model.KindEOF) {
		return 0
	}
	return 1
}

// isStationary reports whether n can match without moving on.
func (c *shapeChecker) isStationary(n *ebnf.Node) bool { return c.isNullable(n, c.advances, advance) }

func (c *shapeChecker) checkLoops() {
	for _, p := range c.States {
		loop := p.Node
		if p.Code != Choose || loop.Op != model.Star && loop.Op != model.Plus || !c.isStationary(loop.Args[0]) {
			continue
		}
		c.faulty[c.Rules[p.Rule].Origin] = true
		if c.loopsOverOperators(loop) {
			continue
		}
		m := c.list.Errorf(loop.Span, "this loop's body can match nothing, so it could repeat for ever").
			Fixf("make the body match at least one token, and keep EOF out of it")
		c.rewrites = append(c.rewrites, func(fixes *fixChecker) {
			if !fixes.hasAllowance() {
				return
			}
			if body := c.withoutEmpty(loop.Args[0], maxRewriteDepth); body != nil && fixes.passes(p.Rule, loop, repeat(body)) {
				m.Fixf("make the body match at least one token: %s", format(repeat(body)))
			}
		})
	}
	for i, rule := range c.Rules {
		if rule.Operator != nil && c.advances[c.Starts[i]] == 0 {
			c.list.Errorf(rule.Span, "this operator can match nothing, so it could repeat for ever").
				Fixf("make what follows the first %s match at least one token", rule.Name)
		}
	}
}

// leftCalls returns, for each rule, the calls that it can make before it has moved on.
func (c *shapeChecker) leftCalls() [][]*ebnf.Node {
	calls := make([][]*ebnf.Node, len(c.Rules))
	visited := make([]bool, len(c.States))
	for todo := slices.Clone(c.Starts); len(todo) > 0; todo = todo[1:] {
		if visited[todo[0]] {
			continue
		}
		visited[todo[0]] = true
		p := c.States[todo[0]]
		if p.Code == Call {
			calls[p.Rule] = append(calls[p.Rule], p.Node)
		}
		if p.Code != Call && p.Code != Expect || c.isStationary(p.Node) {
			todo = append(todo, p.Next...)
		}
	}
	return calls
}

// endlessCalls returns, for each rule that cannot finish, its calls of others that cannot.
func (c *shapeChecker) endlessCalls() [][]*ebnf.Node {
	calls := make([][]*ebnf.Node, len(c.Rules))
	for _, p := range c.States {
		if p.Code == Call && c.Shortest[c.Starts[p.Rule]] == endless && c.Shortest[c.Starts[p.Node.Rule]] == endless {
			calls[p.Rule] = append(calls[p.Rule], p.Node)
		}
	}
	return calls
}

// findCycles reports cycles of calls, each starting in the rule that its last call leads to.
// A rule is part of one report at most.
func (c *shapeChecker) findCycles(calls [][]*ebnf.Node, report func(cycle []*ebnf.Node)) {
	const unseen, finished = 0, -1
	depth := make([]int, len(c.Rules))
	var path []*ebnf.Node
	var visit func(rule int)
	visit = func(rule int) {
		depth[rule] = len(path) + 1
		for _, call := range calls[rule] {
			path = append(path, call)
			if d := depth[call.Rule]; d == unseen {
				visit(call.Rule)
			} else if d != finished && !c.inCycle[call.Rule] && !c.inCycle[rule] {
				for _, member := range path[d-1:] {
					c.inCycle[member.Rule] = true
				}
				report(path[d-1:])
			}
			path = path[:len(path)-1]
		}
		depth[rule] = finished
	}
	for rule := range c.Rules {
		if depth[rule] == unseen {
			visit(rule)
		}
	}
}

// isWritten reports whether call stands in the grammar, and does not just join the parts of a rule with operators.
func (c *shapeChecker) isWritten(call *ebnf.Node) bool {
	return !c.Rules[call.Rule].Part || !c.Rules[call.Rule].Fragment
}

// describeCycle returns the rule that a cycle starts in, and its path back there as "a -> b -> a".
func (c *shapeChecker) describeCycle(cycle []*ebnf.Node) (rule *ebnf.Rule, path string) {
	const maxNames = 12
	rule = c.Rules[cycle[len(cycle)-1].Rule]
	names := []string{rule.Name}
	for _, call := range cycle {
		if c.isWritten(call) {
			names = append(names, c.Rules[call.Rule].Name)
		}
	}
	if len(names) > maxNames {
		names = append(names[:maxNames-2], "...", rule.Name)
	}
	return rule, strings.Join(names, " -> ")
}

func (c *shapeChecker) reportLeftRecursion(cycle []*ebnf.Node) {
	rule, path := c.describeCycle(cycle)
	index, cycle := cycle[len(cycle)-1].Rule, slices.Clone(cycle)
	for _, call := range cycle {
		c.faulty[c.Rules[call.Rule].Origin] = true
	}
	written := slices.DeleteFunc(slices.Clone(cycle), func(call *ebnf.Node) bool { return !c.isWritten(call) })
	m := c.list.Errorf(written[0].Span, "rule %s is left-recursive: it can call itself before it reads a token (%s)", rule.Name, path).
		Notef("only a rule's own alternatives can start with it, outside all parentheses, and one must start otherwise").
		Fixf("write the recursion as such operators, or read a token first")
	if len(written) > 1 {
		m.NoteAtf(written[len(written)-1].Span, "it comes back to %s here", rule.Name)
	}
	if before := c.partBefore(rule.Body, cycle[0]); before != nil && len(written) == len(cycle) {
		m.NoteAtf(before.Span, "this comes first, but can match nothing").
			Fixf("make %s match at least one token, and write the case without it as an alternative of its own", format(before))
		return
	}
	otherFix := ""
	if inline := c.inliningFix(written); inline != "" {
		m.Fixf("%s", inline)
		otherFix = inline + "; or "
	}
	c.rewrites = append(c.rewrites, func(fixes *fixChecker) {
		if !fixes.hasAllowance() {
			return
		}
		if body := c.withoutLeftRecursion(rule, cycle); body != nil && fixes.passes(index, rule.Body, body) {
			m.Fixf("%suse a loop: %s = %s;", otherFix, rule.Name, format(body))
		}
	})
}

// inliningFix says how to make operators of a cycle through several rules, or returns "".
// The rule to inline the others into is the first that has alternatives.
func (c *shapeChecker) inliningFix(written []*ebnf.Node) string {
	if len(written) < 2 {
		return ""
	}
	for i := range written {
		last := (i + len(written) - 1) % len(written) // the call that leads to the rule which holds written[i]
		host := c.Rules[c.Rules[written[last].Rule].Origin]
		hasOperators := slices.ContainsFunc(c.Rules, func(r *ebnf.Rule) bool { return r.Part && r.Origin == host.Origin })
		if callee := c.Rules[written[i].Rule]; !host.Fragment && (hasOperators || host.Body.Op == model.Choice) {
			return fmt.Sprintf("inline %s into %s as a named alternative (-> %s), and likewise each rule that leads back to %[2]s",
				callee.Name, host.Name, model.GoName(callee.Name))
		}
	}
	return ""
}

// partBefore returns the part of n that stands right before call in a sequence, or nil.
func (c *shapeChecker) partBefore(n, call *ebnf.Node) *ebnf.Node {
	for i, arg := range n.Args {
		if arg.Span.File != call.Span.File || arg.Span.Start > call.Span.Start || arg.Span.End < call.Span.End {
			continue
		}
		if n.Op == model.Sequence && i > 0 {
			return n.Args[i-1]
		}
		return c.partBefore(arg, call)
	}
	return nil
}

func (c *shapeChecker) reportEndless(cycle []*ebnf.Node) {
	rule, path := c.describeCycle(cycle)
	call := cycle[slices.IndexFunc(cycle, c.isWritten)]
	report := c.list.Errorf
	if rule.Ordered {
		report = c.list.Warnf // ANTLR's grammars have such rules, and a parser can run them
	} else {
		c.faulty[rule.Origin] = true
	}
	report(rule.Span, "rule %s can never finish: every path through it calls a rule that cannot (%s)", rule.Name, path).
		NoteAtf(call.Span, "this is one such call").
		Fixf("add an alternative that does not recurse, or make the call optional")
}
