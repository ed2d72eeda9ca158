package llk

import (
	"slices"
	"strings"

	"github.com/prattail/rules_prattail/generator/internal/model"
	"github.com/prattail/rules_prattail/generator/internal/parser/ebnf"
)

// This file works out the rewrites that messages suggest.
// A nil node matches no input at all, and an empty sequence matches the empty one.

const (
	// maxRewriteDepth is how many rules a rewrite opens up before it would be too long to read.
	maxRewriteDepth = 3
	// maxRewriteParts is the same for the parts of a rule.
	maxRewriteParts = 40
)

func partsOf(n *ebnf.Node) []*ebnf.Node {
	if n.Op == model.Sequence && len(n.Args) == 1 {
		return partsOf(n.Args[0]) // a named alternative
	} else if n.Op == model.Sequence {
		return n.Args
	}
	return []*ebnf.Node{n}
}

func isBlank(n *ebnf.Node) bool { return n != nil && n.Op == model.Sequence && len(n.Args) == 0 }

func sequence(parts ...*ebnf.Node) *ebnf.Node {
	n := &ebnf.Node{Op: model.Sequence}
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

func choice(alternatives ...*ebnf.Node) *ebnf.Node {
	n := &ebnf.Node{Op: model.Choice}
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
		return &ebnf.Node{Op: model.Optional, Args: []*ebnf.Node{n}}
	}
	return n
}

func repeat(body *ebnf.Node) *ebnf.Node {
	return &ebnf.Node{Op: model.Star, Args: []*ebnf.Node{body}}
}

var postfixes = map[model.NodeOp]string{model.Optional: "?", model.Star: "*", model.Plus: "+"}

// format returns n as it would be written.
func format(n *ebnf.Node) string {
	if n.Op == model.Terminal || n.Op == model.Call || n.Op == model.Test {
		return n.Span.Text()
	}
	postfix := postfixes[n.Op]
	if n.Lazy {
		postfix += "?"
	}
	var parts []string
	for _, arg := range n.Args {
		if isSet := len(arg.Named) > 1 && n.Op != model.Choice; isSet || arg.Op == model.Choice || postfix != "" && len(arg.Args) > 0 {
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

// withoutEmpty returns a body that repeats to the same as n, but cannot match nothing, or nil.
func (c *shapeChecker) withoutEmpty(n *ebnf.Node, depth int) *ebnf.Node {
	switch {
	case !c.isStationary(n):
		return n
	case n.Op == model.Terminal || n.Op == model.Test || depth == 0 || n.Size() > maxRewriteParts:
		return nil
	case n.Op == model.Call && c.Rules[n.Rule].Part:
		return nil
	case n.Op == model.Call:
		return c.withoutEmpty(c.Rules[n.Rule].Body, depth-1)
	}
	var alternatives []*ebnf.Node
	for _, arg := range n.Args {
		if arg = c.withoutEmpty(arg, depth); arg == nil || arg.Size() > maxRewriteParts {
			return nil
		}
		alternatives = append(alternatives, arg)
	}
	return choice(alternatives...)
}

// withoutLeftRecursion returns the body of rule with a loop in place of the cycle, or nil.
func (c *shapeChecker) withoutLeftRecursion(rule *ebnf.Rule, cycle []*ebnf.Node) *ebnf.Node {
	if len(cycle) > maxRewriteDepth || slices.ContainsFunc(cycle, func(call *ebnf.Node) bool {
		return c.Rules[call.Rule].Part || c.Rules[call.Rule].Body.Size() > 4*maxRewriteParts
	}) {
		return nil
	}
	base, tail := c.splitLeft(rule.Body, cycle)
	if base == nil || tail == nil || c.isStationary(tail) {
		return nil
	}
	return sequence(base, repeat(replaceLast(tail, cycle[len(cycle)-1].Rule, base)))
}

// replaceLast puts base in place of each call of rule that ends n. In a loop's body that
// matches the same, since the loop repeats what the call would, but without a conflict.
func replaceLast(n *ebnf.Node, rule int, base *ebnf.Node) *ebnf.Node {
	switch last := len(n.Args) - 1; {
	case n.Op == model.Call && n.Rule == rule:
		return base
	case n.Op == model.Sequence && last >= 0:
		return sequence(sequence(n.Args[:last]...), replaceLast(n.Args[last], rule, base))
	case n.Op == model.Choice:
		var alternatives []*ebnf.Node
		for _, arg := range n.Args {
			alternatives = append(alternatives, replaceLast(arg, rule, base))
		}
		return choice(alternatives...)
	}
	return n
}

// splitLeft returns parts such that n is `base | rule tail`, for the rule that cycle comes back to.
func (c *shapeChecker) splitLeft(n *ebnf.Node, cycle []*ebnf.Node) (base, tail *ebnf.Node) {
	switch {
	case n.Op == model.Call && n.Rule == cycle[len(cycle)-1].Rule:
		return nil, sequence()
	case n == cycle[0]:
		return c.splitLeft(c.Rules[n.Rule].Body, cycle[1:])
	case n.Op == model.Sequence && len(n.Args) > 0:
		base, tail = c.splitLeft(n.Args[0], cycle)
		rest := sequence(n.Args[1:]...)
		return sequence(base, rest), sequence(tail, rest)
	case n.Op == model.Choice || n.Op == model.Optional:
		var bases, tails []*ebnf.Node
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
