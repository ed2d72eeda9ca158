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

// settle runs update on each of so many items, and again on the users of each that it reports to have changed.
func settle(count int, users [][]int, update func(i int) (changed bool)) {
	// Sets mostly flow from later states to earlier ones, so the last goes first.
	todo, isDue := make([]int, count), make([]bool, count)
	for i := range todo {
		todo[i], isDue[i] = count-1-i, true
	}
	for ; len(todo) > 0; todo = todo[1:] {
		isDue[todo[0]] = false
		if !update(todo[0]) {
			continue
		}
		for _, user := range users[todo[0]] {
			if !isDue[user] {
				todo, isDue[user] = append(todo, user), true
			}
		}
	}
}

// leadingUsers returns, for each state, those that have it among their Leading ones.
func (g *Graph) leadingUsers() [][]int {
	users := make([][]int, len(g.States))
	for i := range g.States {
		for _, next := range g.Leading(i) {
			users[next] = append(users[next], i)
		}
	}
	return users
}

// computeSets finds Ends, First and Follow.
func (g *Graph) computeSets() {
	users := g.leadingUsers()
	g.computeEnds(users)
	g.First = g.computeFirst(users, func(s *State) kindset.Set { return s.Node.Kinds }, true)

	g.Follow = make([]kindset.Set, len(g.Rules))
	callees := make([][]int, len(g.Rules))
	for i, rule := range g.Rules {
		g.Follow[i] = g.Alphabet.NewSet()
		if rule.Entry {
			g.Follow[i].AddAll(g.States[EndOfInput].Node.Kinds)
		}
		for _, site := range g.calls[i] {
			callees[g.States[site].Rule] = append(callees[g.States[site].Rule], i)
		}
	}
	settle(len(g.Rules), callees, func(rule int) (changed bool) {
		for _, site := range g.calls[rule] {
			after := g.States[site].Next[0]
			changed = g.Follow[rule].Absorb(g.First[after], nil) || changed
			changed = g.Follow[rule].Absorb(g.Follow[g.States[site].Rule], g.Ends[after]) || changed
		}
		return changed
	})
}

func (g *Graph) computeEnds(users [][]int) {
	g.Ends, g.Tested = make([]kindset.Set, len(g.States)), make([]bool, len(g.States))
	settle(len(g.States), users, func(i int) bool {
		isTested := func(next int) bool { return g.Tested[next] }
		changed := !g.Tested[i] && g.CanEnd(i) && (g.States[i].Code == Test || slices.ContainsFunc(g.Leading(i), isTested))
		g.Tested[i] = g.Tested[i] || changed
		return changed
	})
	none, all := g.Alphabet.NewSet(), g.Alphabet.Where(func(int) bool { return true })
	for i := range g.Ends {
		switch {
		case g.Tested[i]:
			g.Ends[i] = g.Alphabet.NewSet()
		case g.CanEnd(i):
			g.Ends[i] = all
		default:
			g.Ends[i] = none
		}
	}
	settle(len(g.States), users, func(i int) (changed bool) {
		for _, next := range g.States[i].Next {
			changed = g.Tested[i] && g.Ends[i].Absorb(g.Ends[next], g.passing(i)) || changed
		}
		return changed
	})
}

// passing returns the kinds before which a Test or a Call can go on to its next state without reading, or nil for any other state.
func (g *Graph) passing(state int) kindset.Set {
	switch s := &g.States[state]; s.Code {
	case Test:
		return s.Node.Kinds
	case Call:
		return g.Ends[g.Starts[s.Node.Rule]]
	}
	return nil
}

// computeFirst returns, for each state, the union of own for the states that can read next within its rule.
func (g *Graph) computeFirst(users [][]int, own func(*State) kindset.Set, heedsTests bool) []kindset.Set {
	first := make([]kindset.Set, len(g.States))
	for i := range first {
		first[i] = g.Alphabet.NewSet()
	}
	settle(len(g.States), users, func(i int) (changed bool) {
		s := &g.States[i]
		if s.reads() {
			return first[i].Absorb(own(s), nil)
		}
		for n, next := range g.Leading(i) {
			var within kindset.Set
			if isCallee := s.Code == Call && n == 0; heedsTests && !isCallee {
				within = g.passing(i)
			}
			changed = first[i].Absorb(first[next], within) || changed
		}
		return changed
	})
	return first
}

// NamedSoft returns, for each state, the marks of the soft keywords that its rule can read next by their own names.
func (g *Graph) NamedSoft() []kindset.Set {
	return g.computeFirst(g.leadingUsers(), func(s *State) kindset.Set {
		marks := g.Alphabet.NewSet()
		for _, kind := range s.Node.Named {
			if g.Alphabet.Kinds[kind].SoftHost != 0 {
				marks.Add(g.Alphabet.Mark(kind))
			}
		}
		return marks
	}, false)
}

// isNullable reports whether n can match at no cost, given the lengths of the shortest completions. It may be nil.
func (g *Graph) isNullable(n *ebnf.Node, lengths []int, cost func(kindset.Set) int) bool {
	nullable := func(arg *ebnf.Node) bool { return g.isNullable(arg, lengths, cost) }
	switch {
	case n == nil || n.Op == model.Test || n.Op == model.Optional || n.Op == model.Star:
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

// firstOf returns the kinds that n itself can start with. It may be nil.
func (g *Graph) firstOf(n *ebnf.Node) kindset.Set {
	first, _ := g.setsOf(n)
	return first
}

// setsOf returns the kinds that n itself can start with, and those before which it can match nothing. It may be nil.
func (g *Graph) setsOf(n *ebnf.Node) (first, empty kindset.Set) {
	none, all := g.Ends[EndOfInput], g.Ends[len(g.States)-1] // The last state is a Return.
	switch {
	case n == nil:
		return none, all
	case n.Op == model.Terminal:
		return n.Kinds, none
	case n.Op == model.Test:
		return none, n.Kinds
	case n.Op == model.Call:
		return g.First[g.Starts[n.Rule]], g.Ends[g.Starts[n.Rule]]
	case n.Op == model.Sequence:
		first, empty = g.Alphabet.NewSet(), all
		for i := 0; i < len(n.Args) && !empty.IsEmpty(); i++ {
			argFirst, argEmpty := g.setsOf(n.Args[i])
			first.Absorb(argFirst, empty)
			empty = empty.And(argEmpty)
		}
		return first, empty
	}
	first, empty = g.Alphabet.NewSet(), g.Alphabet.NewSet()
	for _, arg := range n.Args {
		argFirst, argEmpty := g.setsOf(arg)
		first.AddAll(argFirst)
		empty.AddAll(argEmpty)
	}
	if n.Op == model.Optional || n.Op == model.Star {
		empty = all
	}
	return first, empty
}
