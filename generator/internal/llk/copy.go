package llk

import (
	"slices"

	"github.com/prattail/rules_prattail/generator/internal/model"
)

// sortOut returns the conflicts that copies cannot mend, and the rules to copy for the others.
func sortOut(conflicts []*conflict) (certain []*conflict, shared []int) {
	for _, c := range conflicts {
		rules := c.mergedRules()
		if shared = append(shared, rules...); rules == nil {
			certain = append(certain, c)
		}
	}
	return certain, shared
}

// mergedRules returns the rules that both threads leave, up to the one that they leave
// for different callers. It returns nil if one stack of callers could give rise to both.
func (c *conflict) mergedRules() []int {
	a, b := c.threads[0].exits.oldestFirst(), c.threads[1].exits.oldestFirst()
	rules := []int{c.at.rule}
	for i := range min(len(a), len(b)) {
		if a[i] != b[i] {
			return rules
		}
		rules = append(rules, c.graph.points[a[i]].rule)
	}
	return nil
}

func (c *chain) oldestFirst() (points []int) {
	for ; c != nil; c = c.rest {
		points = append(points, c.point)
	}
	slices.Reverse(points)
	return points
}

// copyRules gives each call of the rules a copy of its own. It does nothing,
// and reports false, if they would grow too large.
func (a *Analysis) copyRules(g *graph, rules []int) bool {
	slices.Sort(rules)
	var calls []*model.Node
	for _, rule := range slices.Compact(rules) {
		for i, site := range g.calls[rule] {
			if i > 0 || a.Rules[rule].Entry {
				calls = append(calls, g.points[site].node)
			}
		}
	}
	sizes, size := make([]int, len(a.Rules)), len(g.points)
	for _, p := range g.points {
		sizes[p.rule]++
	}
	for _, call := range calls {
		size += sizes[call.Rule]
	}
	if isTooLarge(size, g.kinds) {
		return false
	}
	count := len(a.Rules)
	for _, call := range calls {
		rule := *a.Rules[call.Rule]
		rule.Body, rule.Entry = copyNode(rule.Body), false
		a.Rules = append(a.Rules, &rule)
	}
	for i, call := range calls {
		call.Rule = count + i
	}
	return true
}

func copyNode(n *model.Node) *model.Node {
	result := *n
	result.Args = make([]*model.Node, len(n.Args))
	for i, arg := range n.Args {
		result.Args[i] = copyNode(arg)
	}
	return &result
}
