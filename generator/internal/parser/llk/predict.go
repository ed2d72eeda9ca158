package llk

import (
	"encoding/binary"

	"github.com/prattail/rules_prattail/generator/internal/model"
)

// A predictor builds decision trees.
type predictor struct {
	*graph
	stacks      map[place]*chain
	trees       map[string]*Tree
	work, limit int
}

func newPredictor(g *graph, limit int) *predictor {
	g.computeSets()
	return &predictor{graph: g, stacks: map[place]*chain{}, trees: map[string]*Tree{}, limit: limit}
}

func (p *predictor) isSpent() bool { return p.work > p.limit || len(p.trees) > maxTrees }

// predictAll fills in the decisions of a, and returns a conflict for each choice that has none.
func (p *predictor) predictAll(a *Analysis) (conflicts []*conflict) {
	a.K, a.Decisions = 1, map[*model.Node]*Tree{}
	for _, at := range p.points {
		if at.op != fork {
			continue
		}
		var threads []thread
		for i, target := range at.targets {
			threads = append(threads, thread{place: place{point: target}, alternative: i})
		}
		tree, c := p.tree(threads, nil)
		if c == nil {
			a.K, a.Decisions[at.node] = max(a.K, tree.Depth), tree
			continue
		}
		c.graph, c.at = p.graph, at
		if conflicts = append(conflicts, c); c.cause == tooManyPrefixes {
			break
		}
	}
	return conflicts
}

// tree returns the tree that tells the alternatives of threads apart, after they have all read prefix.
func (p *predictor) tree(threads []thread, prefix []int) (*Tree, *conflict) {
	tree := &Tree{Depth: 1}
	open := p.addLeaves(tree, threads, prefix)
	branchTo := map[*Tree]Set{}
	for kind, threads := range p.successors(threads, open, len(prefix) == 0) {
		next, c := p.subtree(threads, append(prefix, kind))
		if c != nil {
			return nil, c
		}
		if branchTo[next] == nil {
			branchTo[next] = NewSet(p.kinds)
			tree.Branches = append(tree.Branches, Branch{Kinds: branchTo[next], Next: next})
		}
		branchTo[next].Add(kind)
		tree.Depth = max(tree.Depth, 1+next.Depth)
	}
	return tree, nil
}

// subtree is like tree for threads that may have come to a conflict, or to a tree that is known.
func (p *predictor) subtree(threads []thread, prefix []int) (*Tree, *conflict) {
	if p.isSpent() {
		return nil, &conflict{cause: tooManyPrefixes}
	}
	key := keyOf(threads, prefix)
	if tree := p.trees[key]; tree != nil {
		return tree, nil
	}
	if c := findConflict(threads, prefix); c != nil {
		return nil, c
	}
	tree, c := p.tree(threads, prefix)
	if c == nil {
		p.trees[key] = tree
	}
	return tree, c
}

func keyOf(threads []thread, prefix []int) string {
	key := []byte{byte(len(prefix)), byte(min(prefix[len(prefix)-1], model.KindEOF+1))}
	for _, t := range threads {
		for _, n := range [...]int{t.alternative, t.point, t.stack.number()} {
			key = binary.AppendUvarint(key, uint64(n))
		}
		if t.exits != nil {
			key = append(key, 1)
		} else {
			key = append(key, 0)
		}
	}
	return string(key)
}

// addLeaves adds branches for the kinds that only one alternative can read next, and returns those that several can.
func (p *predictor) addLeaves(tree *Tree, threads []thread, prefix []int) (open Set) {
	possible := NewSet(p.kinds, model.KindEOF)
	if len(prefix) == 0 || prefix[len(prefix)-1] != model.KindEOF {
		for i := range possible {
			possible[i] = ^uint64(0)
		}
	}
	var leaves []Branch
	seen, open := NewSet(p.kinds), NewSet(p.kinds)
	for len(threads) > 0 {
		alternative, within, all := threads[0].alternative, NewSet(p.kinds), NewSet(p.kinds)
		for ; len(threads) > 0 && threads[0].alternative == alternative; threads = threads[1:] {
			p.addNext(threads[0], within, all)
		}
		all.AddAll(within)
		open.AddAll(seen.and(all))
		seen.AddAll(all)
		leaves = append(leaves, Branch{Kinds: within, Alternative: alternative},
			Branch{Kinds: all.without(within), Alternative: alternative, ByFollow: true})
	}
	for _, leaf := range leaves {
		if leaf.Kinds = leaf.Kinds.without(open).and(possible); !leaf.Kinds.IsEmpty() {
			tree.Branches = append(tree.Branches, leaf)
		}
	}
	return open.and(possible)
}

// addNext adds the kinds that t can read next, within the rule of the choice or beyond it.
func (p *predictor) addNext(t thread, within, beyond Set) {
	if t.exits != nil {
		within = beyond
	}
	for at := t.place; ; at = (place{at.stack.point, at.stack.rest}) {
		p.work += 1 + len(within)/16
		if within.AddAll(p.first[at.point]); !p.empty[at.point] {
			return
		}
		if at.stack == nil {
			beyond.AddAll(p.rules[p.points[at.point].rule].Follow)
			return
		}
	}
}
