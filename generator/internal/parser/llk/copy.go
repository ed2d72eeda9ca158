package llk

import (
	"slices"

	"github.com/prattail/rules_prattail/generator/internal/model"
	"github.com/prattail/rules_prattail/generator/internal/parser/ebnf"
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

// mergedRules returns the rules that both configurations leave, up to the one that they leave
// for different callers. It returns nil if one stack of callers could give rise to both.
func (c *conflict) mergedRules() []int {
	a, b := c.configs[0].exits.oldestFirst(), c.configs[1].exits.oldestFirst()
	rules := []int{c.at.Rule}
	for i := range min(len(a), len(b)) {
		if a[i] != b[i] {
			return rules
		}
		rules = append(rules, c.graph.States[a[i]].Rule)
	}
	return nil
}

func (c *stateList) oldestFirst() (states []int) {
	for ; c != nil; c = c.rest {
		states = append(states, c.state)
	}
	slices.Reverse(states)
	return states
}

// A copier gives calls of the shared rules copies of their own.
type copier struct {
	rules  []*ebnf.Rule
	shared map[int]bool
	// open holds the rules that are being copied, so that recursion ends.
	open          map[int]bool
	size, maxSize int
}

// copyRules gives each call of the shared rules a copy of its own.
// It does nothing, and reports false, if the rules would grow too large.
func (a *Analysis) copyRules(shared []int) bool {
	g := a.Graph
	c := &copier{rules: a.Rules, shared: map[int]bool{}, open: map[int]bool{}, size: len(g.States), maxSize: 8*len(g.States) + 1000}
	for _, rule := range shared {
		c.shared[rule] = true
	}
	copies := map[*ebnf.Node]int{}
	for rule, sites := range g.calls {
		for i, site := range sites {
			if c.shared[rule] && (i > 0 || a.Rules[rule].Entry) {
				copies[g.States[site].Node] = c.copyRule(rule)
			}
		}
	}
	if c.size > c.maxSize || isTooLarge(c.size, g.Alphabet) {
		return false
	}
	// Conflicts that have been found still refer to the old graph, so it gets its calls back.
	swapCallees := func() {
		for call, rule := range copies {
			call.Rule, copies[call] = rule, call.Rule
		}
	}
	swapCallees()
	a.Graph = newGraph(cloneRules(c.rules), g.Alphabet)
	swapCallees()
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
	rule.Body, rule.Entry = rule.Body.Clone(), false
	c.size += 3 + rule.Body.Size()
	c.copyCallees(rule.Body)
	c.rules = append(c.rules, &rule)
	return len(c.rules) - 1
}

func (c *copier) copyCallees(n *ebnf.Node) {
	if n.Op == model.Call {
		n.Rule = c.copyRule(n.Rule)
	}
	for _, arg := range n.Args {
		c.copyCallees(arg)
	}
}

func cloneRules(rules []*ebnf.Rule) []*ebnf.Rule {
	clones := make([]*ebnf.Rule, len(rules))
	for i, rule := range rules {
		clone := *rule
		clone.Body, clones[i] = rule.Body.Clone(), &clone
	}
	return clones
}
