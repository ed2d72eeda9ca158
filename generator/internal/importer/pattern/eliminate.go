package pattern

import (
	"slices"

	"github.com/prattail/rules_prattail/internal/ucd"
)

// State elimination writes an automaton as a pattern. Edges carry patterns, and a state is taken out by
// joining each edge into it, its loop, and each edge out of it. The result can be exponentially long,
// so the cheapest state goes first, and past these bounds nobody could read it anyway.
const (
	maxEliminatedStates = 100
	maxEliminatedSize   = 600
)

// A graph has a pattern from each state to each other. The last two states are the entry and the exit.
type graph [][]*Node

// pattern returns a pattern for what a accepts, or nil if it would be too long.
func (t *Translator) pattern(a *automaton) *Node {
	block := a.blocks(maxEliminatedStates)
	if block == nil {
		return nil
	}
	g := a.graph(block)
	if !t.spend(len(g) * (len(g)*len(g) + len(a.next)*len(a.samples))) {
		return nil
	}
	entry, exit := len(g)-2, len(g)-1
	var left []int
	for s := entry - 1; s > 0; s-- {
		left = append(left, s)
	}
	for len(left) > 0 {
		s := slices.MinFunc(left, func(a, b int) int { return g.cost(a) - g.cost(b) })
		if left = slices.DeleteFunc(left, func(other int) bool { return other == s }); !g.eliminate(s) {
			return nil
		}
	}
	if g[entry][exit] == nil {
		return Nothing()
	}
	return joinLiterals(g[entry][exit])
}

func (a *automaton) graph(block []int) graph {
	g := make(graph, slices.Max(block)+3)
	entry, exit := len(g)-2, len(g)-1
	for s := range g {
		g[s] = make([]*Node, len(g))
	}
	if block[a.start] != 0 {
		g[entry][block[a.start]] = Empty()
	}
	done := map[int]bool{0: true}
	for s, row := range a.next {
		from := block[s]
		if done[from] {
			continue
		}
		done[from] = true
		sets := make([]ucd.Set, len(g))
		for class, set := range a.classes {
			sets[block[row[class]]] = sets[block[row[class]]].Union(set)
		}
		for to, set := range sets {
			if to != 0 && set != nil {
				g[from][to] = classOf(set)
			}
		}
		if a.accepts[s] {
			g[from][exit] = Empty()
		}
		if a.accepts[row[len(a.classes)]] {
			g[from][exit] = either(g[from][exit], &Node{Op: EOF})
		}
	}
	return g
}

// cost returns how much longer the patterns get if s is taken out.
func (g graph) cost(s int) int {
	var ins, outs, inSize, outSize, loopSize int
	for other := range g {
		if n := g[other][s]; n != nil && other == s {
			loopSize = n.facts().size
		} else if n != nil {
			ins, inSize = ins+1, inSize+n.facts().size
		}
		if n := g[s][other]; n != nil && other != s {
			outs, outSize = outs+1, outSize+n.facts().size
		}
	}
	return inSize*(outs-1) + outSize*(ins-1) + loopSize*(ins*outs-1)
}

func (g graph) eliminate(s int) (ok bool) {
	loop := Empty()
	if g[s][s] != nil {
		loop, g[s][s] = Repeat(Star, g[s][s]), nil
	}
	for from := range g {
		for to, out := range g[s] {
			if g[from][s] == nil || out == nil {
				continue
			}
			g[from][to] = either(g[from][to], Seq(thenLoop(g[from][s], loop), out))
			if g[from][to].facts().size > maxEliminatedSize {
				return false
			}
		}
		g[from][s] = nil
	}
	clear(g[s])
	return true
}

// thenLoop writes x x* as x+.
func thenLoop(n, loop *Node) *Node {
	if items := n.items(); loop.Op == Star {
		body := loop.Args[0].items()
		if keep := len(items) - len(body); keep >= 0 && slices.EqualFunc(items[keep:], body, equal) {
			return Seq(Seq(items[:keep]...), Repeat(Plus, loop.Args[0]))
		}
	}
	return Seq(n, loop)
}

// either is Alt with the common start and end taken out. a may be nil.
func either(a, b *Node) *Node {
	if a == nil {
		return b
	}
	x, y := a.items(), b.items()
	var start, end []*Node
	for len(x) > 0 && len(y) > 0 && equal(x[0], y[0]) {
		start, x, y = append(start, x[0]), x[1:], y[1:]
	}
	for len(x) > 0 && len(y) > 0 && equal(x[len(x)-1], y[len(y)-1]) {
		end, x, y = slices.Insert(end, 0, x[len(x)-1]), x[:len(x)-1], y[:len(y)-1]
	}
	middle := Alt(Seq(x...), Seq(y...))
	if set, ok := middle.AsSet(); ok {
		middle = classOf(set)
	}
	return Seq(Seq(start...), middle, Seq(end...))
}

// joinLiterals writes "a" "b" as "ab", throughout n.
func joinLiterals(n *Node) *Node {
	if n = n.mapArgs(joinLiterals); n.Op != Sequence {
		return n
	}
	return joinNeighbours(n.Args)
}

func joinNeighbours(items []*Node) *Node {
	var joined []*Node
	for _, item := range items {
		if last := len(joined) - 1; last >= 0 && item.Op == Literal && joined[last].Op == Literal && item.Fold == joined[last].Fold {
			joined[last] = &Node{Op: Literal, Text: joined[last].Text + item.Text, Fold: item.Fold}
		} else {
			joined = append(joined, item)
		}
	}
	return Seq(joined...)
}
