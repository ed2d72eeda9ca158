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

// A copier gives calls of the shared rules copies of their own.
type copier struct {
	rules  []*Rule
	shared map[int]bool
	// open holds the rules that are being copied, so that recursion ends.
	open          map[int]bool
	size, maxSize int
}

// copyRules gives each call of the shared rules a copy of its own.
// It does nothing, and reports false, if the rules would grow too large.
func (a *Analysis) copyRules(g *graph, shared []int) bool {
	c := &copier{rules: a.Rules, shared: map[int]bool{}, open: map[int]bool{}, size: len(g.points), maxSize: 8*len(g.points) + 1000}
	for _, rule := range shared {
		c.shared[rule] = true
	}
	copies := map[*model.Node]int{}
	for rule, sites := range g.calls {
		for i, site := range sites {
			if c.shared[rule] && (i > 0 || a.Rules[rule].Entry) {
				copies[g.points[site].node] = c.copyRule(rule)
			}
		}
	}
	if c.size > c.maxSize || isTooLarge(c.size, g.kinds) {
		return false
	}
	for call, rule := range copies {
		call.Rule = rule
	}
	a.Rules = c.rules
	return true
}

// copyRule returns the index of a new copy, which has its own copies of the shared rules that it calls.
func (c *copier) copyRule(index int) int {
	if !c.shared[index] || c.open[index] || c.size > c.maxSize {
		return index
	}
	c.open[index] = true
	defer delete(c.open, index)
	rule := *c.rules[index]
	rule.Body, rule.Entry = copyNode(rule.Body), false
	c.size += 1 + countParts(rule.Body)
	c.copyCallees(rule.Body)
	c.rules = append(c.rules, &rule)
	return len(c.rules) - 1
}

func (c *copier) copyCallees(n *model.Node) {
	if n.Op == model.Call {
		n.Rule = c.copyRule(n.Rule)
	}
	for _, arg := range n.Args {
		c.copyCallees(arg)
	}
}

func copyNode(n *model.Node) *model.Node {
	result := *n
	result.Args = make([]*model.Node, len(n.Args))
	for i, arg := range n.Args {
		result.Args[i] = copyNode(arg)
	}
	return &result
}
