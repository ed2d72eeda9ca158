package llk

import (
	"slices"
	"strings"

	"github.com/prattail/rules_prattail/generator/internal/model"
)

// This file works out the rewrites that messages suggest.
// A nil node matches no input at all, and an empty sequence matches the empty one.

const (
	// maxRewriteDepth is how many rules a rewrite opens up before it would be too long to read.
	maxRewriteDepth = 3
	// maxRewriteParts is the same for the parts of a rule.
	maxRewriteParts = 40
)

func partsOf(n *model.Node) []*model.Node {
	if n.Op == model.Sequence {
		return n.Args
	}
	return []*model.Node{n}
}

func isBlank(n *model.Node) bool { return n != nil && n.Op == model.Sequence && len(n.Args) == 0 }

func sequence(parts ...*model.Node) *model.Node {
	n := &model.Node{Op: model.Sequence}
	for _, part := range parts {
		if part == nil {
			return nil
		}
		n.Args = append(n.Args, partsOf(part)...)
	}
	if len(n.Args) == 1 {
		return n.Args[0]
	}
	return n
}

func choice(alternatives ...*model.Node) *model.Node {
	n := &model.Node{Op: model.Choice}
	for _, a := range alternatives {
		if a != nil && a.Op == model.Choice {
			n.Args = append(n.Args, a.Args...)
		} else if a != nil && !isBlank(a) {
			n.Args = append(n.Args, a)
		}
	}
	optional := slices.ContainsFunc(alternatives, isBlank)
	switch {
	case len(n.Args) == 0 && optional:
		return sequence()
	case len(n.Args) == 0:
		return nil
	case len(n.Args) == 1:
		n = n.Args[0]
	}
	if optional {
		return &model.Node{Op: model.Optional, Args: []*model.Node{n}}
	}
	return n
}

func repeat(body *model.Node) *model.Node {
	return &model.Node{Op: model.Star, Args: []*model.Node{body}}
}

var postfixes = map[model.NodeOp]string{model.Optional: "?", model.Star: "*", model.Plus: "+"}

// format returns n as it would be written.
func format(n *model.Node) string {
	if n.Op == model.Terminal || n.Op == model.Call {
		return n.Span.Text()
	}
	postfix := postfixes[n.Op]
	var parts []string
	for _, arg := range n.Args {
		if arg.Op == model.Choice || postfix != "" && len(arg.Args) > 0 {
			parts = append(parts, "("+format(arg)+")")
		} else {
			parts = append(parts, format(arg))
		}
	}
	if n.Op == model.Choice {
		return strings.Join(parts, " | ")
	}
	return strings.Join(parts, " ") + postfix
}

func countParts(n *model.Node) int {
	count := 1
	for _, arg := range n.Args {
		count += countParts(arg)
	}
	return count
}

// withoutEmpty returns a body that repeats to the same as n, but cannot match nothing, or nil.
func (c *shapeChecker) withoutEmpty(n *model.Node, depth int) *model.Node {
	switch {
	case !c.isStill(n):
		return n
	case n.Op == model.Terminal || depth == 0 || countParts(n) > maxRewriteParts:
		return nil
	case n.Op == model.Call:
		return c.withoutEmpty(c.rules[n.Rule].Body, depth-1)
	}
	var alternatives []*model.Node
	for _, arg := range n.Args {
		if arg = c.withoutEmpty(arg, depth); arg == nil || countParts(arg) > maxRewriteParts {
			return nil
		}
		alternatives = append(alternatives, arg)
	}
	return choice(alternatives...)
}

// withoutLeftRecursion returns the body of rule with a loop in place of the cycle, or nil.
func (c *shapeChecker) withoutLeftRecursion(rule *Rule, cycle []*model.Node) *model.Node {
	if len(cycle) > maxRewriteDepth || slices.ContainsFunc(cycle, func(call *model.Node) bool {
		return countParts(c.rules[call.Rule].Body) > 4*maxRewriteParts
	}) {
		return nil
	}
	base, tail := c.splitLeft(rule.Body, cycle)
	if base == nil || tail == nil || c.isStill(tail) {
		return nil
	}
	return sequence(base, repeat(replaceLast(tail, cycle[len(cycle)-1].Rule, base)))
}

// replaceLast puts base in place of each call of rule that ends n. In a loop's body that
// matches the same, since the loop repeats what the call would, but without a conflict.
func replaceLast(n *model.Node, rule int, base *model.Node) *model.Node {
	switch last := len(n.Args) - 1; {
	case n.Op == model.Call && n.Rule == rule:
		return base
	case n.Op == model.Sequence && last >= 0:
		return sequence(sequence(n.Args[:last]...), replaceLast(n.Args[last], rule, base))
	case n.Op == model.Choice:
		var alternatives []*model.Node
		for _, arg := range n.Args {
			alternatives = append(alternatives, replaceLast(arg, rule, base))
		}
		return choice(alternatives...)
	}
	return n
}

// splitLeft returns parts such that n is `base | rule tail`, for the rule that cycle comes back to.
func (c *shapeChecker) splitLeft(n *model.Node, cycle []*model.Node) (base, tail *model.Node) {
	switch {
	case n.Op == model.Call && n.Rule == cycle[len(cycle)-1].Rule:
		return nil, sequence()
	case n == cycle[0]:
		return c.splitLeft(c.rules[n.Rule].Body, cycle[1:])
	case n.Op == model.Sequence:
		base, tail = c.splitLeft(n.Args[0], cycle)
		rest := sequence(n.Args[1:]...)
		return sequence(base, rest), sequence(tail, rest)
	case n.Op == model.Choice || n.Op == model.Optional:
		var bases, tails []*model.Node
		for _, arg := range n.Args {
			base, tail = c.splitLeft(arg, cycle)
			bases, tails = append(bases, base), append(tails, tail)
		}
		if n.Op == model.Optional {
			bases = append(bases, sequence())
		}
		return choice(bases...), choice(tails...)
	}
	return n, nil
}
