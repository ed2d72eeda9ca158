package llk

import (
	"slices"

	"github.com/prattail/rules_prattail/generator/internal/model"
	"github.com/prattail/rules_prattail/generator/internal/parser/ebnf"
	"github.com/prattail/rules_prattail/generator/internal/parser/kindset"
)

const (
	// Lengths can double with each rule, so they stop growing at longest.
	longest = 1 << 28
	endless = longest + 1
)

// shortestCompletions returns the least cost of the tokens from each state to the end of its rule, or endless.
func (g *Graph) shortestCompletions(cost func(kindset.Set) int) []int {
	lengths, users := make([]int, len(g.States)), make([][]int, len(g.States))
	var changed []int
	for i, p := range g.States {
		for _, next := range p.Next {
			users[next] = append(users[next], i)
		}
		lengths[i] = endless
		switch p.Code {
		case Call:
			users[g.Starts[p.Node.Rule]] = append(users[g.Starts[p.Node.Rule]], i)
		case Return:
			lengths[i], changed = 0, append(changed, i)
		}
	}
	for ; len(changed) > 0; changed = changed[1:] {
		for _, i := range users[changed[0]] {
			first, rest := 0, lengths[changed[0]]
			switch p := &g.States[i]; p.Code {
			case Expect:
				first = cost(p.Node.Kinds)
			case Call:
				first, rest = lengths[g.Starts[p.Node.Rule]], lengths[p.Next[0]]
			}
			if length := min(first+rest, longest); max(first, rest) < endless && length < lengths[i] {
				lengths[i], changed = length, append(changed, i)
			}
		}
	}
	return lengths
}

// Leading returns the states that can run right after the given one, before a token is read or its rule ends.
func (g *Graph) Leading(state int) []int {
	switch p := &g.States[state]; {
	case p.reads():
		return nil
	case p.Code != Call:
		return p.Next
	case g.CanEnd(g.Starts[p.Node.Rule]):
		return []int{g.Starts[p.Node.Rule], p.Next[0]}
	default:
		return []int{g.Starts[p.Node.Rule]}
	}
}

// computeSets finds First and Follow.
func (g *Graph) computeSets() {
	g.First = make([]kindset.Set, len(g.States))
	includes := make([][]int, len(g.States))
	for i, p := range g.States {
		g.First[i], includes[i] = kindset.New(g.kinds), g.Leading(i)
		if p.reads() {
			g.First[i].AddAll(p.Node.Kinds)
		}
	}
	kindset.Propagate(g.First, includes)

	g.Follow = make([]kindset.Set, len(g.Rules))
	includes = make([][]int, len(g.Rules))
	for i, rule := range g.Rules {
		g.Follow[i] = kindset.New(g.kinds)
		if rule.Entry {
			g.Follow[i].Add(model.KindEOF)
		}
		for _, site := range g.calls[i] {
			p := g.States[site]
			g.Follow[i].AddAll(g.First[p.Next[0]])
			if g.CanEnd(p.Next[0]) {
				includes[i] = append(includes[i], p.Rule)
			}
		}
	}
	kindset.Propagate(g.Follow, includes)
}

// isNullable reports whether n can match at no cost, given the lengths of the shortest completions. It may be nil.
func (g *Graph) isNullable(n *ebnf.Node, lengths []int, cost func(kindset.Set) int) bool {
	nullable := func(arg *ebnf.Node) bool { return g.isNullable(arg, lengths, cost) }
	switch {
	case n == nil || n.Op == model.Optional || n.Op == model.Star:
		return true
	case n.Op == model.Terminal:
		return cost(n.Kinds) == 0
	case n.Op == model.Call:
		return lengths[g.Starts[n.Rule]] == 0
	case n.Op == model.Choice:
		return slices.ContainsFunc(n.Args, nullable)
	}
	return !slices.ContainsFunc(n.Args, func(arg *ebnf.Node) bool { return !nullable(arg) })
}

func oneEach(kindset.Set) int { return 1 }

// isEmpty reports whether n, which may be nil, can match no token.
func (g *Graph) isEmpty(n *ebnf.Node) bool { return g.isNullable(n, g.Shortest, oneEach) }

// firstOf returns the kinds that n itself can start with. It may be nil.
func (g *Graph) firstOf(n *ebnf.Node) kindset.Set {
	switch {
	case n == nil:
		return kindset.New(g.kinds)
	case n.Op == model.Terminal:
		return n.Kinds
	case n.Op == model.Call:
		return g.First[g.Starts[n.Rule]]
	}
	first := kindset.New(g.kinds)
	for _, arg := range n.Args {
		first.AddAll(g.firstOf(arg))
		if n.Op == model.Sequence && !g.isEmpty(arg) {
			break
		}
	}
	return first
}
