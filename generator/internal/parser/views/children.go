package views

import (
	"slices"

	"github.com/prattail/rules_prattail/generator/internal/model"
)

// A Key is what a method knows its children by: their label, or if they have none their rule or their kind.
type Key struct {
	Label int // an index into Grammar.Labels
	// Rule is one more than the rule's index in the grammar. If it and Label are 0, the child is a token of Kind.
	Rule, Kind int
}

// keyOf returns the key of the child that a Terminal or the Call of a rule gives.
func keyOf(n *model.Node) Key {
	switch {
	case n.Label != 0:
		return Key{Label: n.Label}
	case n.Op == model.Call:
		return Key{Rule: n.Rule + 1}
	}
	return Key{Kind: n.Kind}
}

// A use is what a part of a rule can give under one key.
type use struct {
	key          Key
	repeats      bool  // more than one child can have it
	rules, kinds []int // that the children can be, sorted
}

// uses has each key once, in the order in which they are written.
type uses []use

// join returns the uses of two parts. If both can stand in one node, a key that they share repeats.
func join(a, b uses, both bool) uses {
	for _, u := range b {
		i := slices.IndexFunc(a, func(other use) bool { return other.key == u.key })
		if i < 0 {
			a = append(a, u)
			continue
		}
		a[i].repeats = a[i].repeats || u.repeats || both
		a[i].rules, a[i].kinds = union(a[i].rules, u.rules), union(a[i].kinds, u.kinds)
	}
	return a
}

func union(a, b []int) []int {
	all := slices.Concat(a, b)
	slices.Sort(all)
	return slices.Compact(all)
}

// size grows whenever the uses do.
func (all uses) size() (n int) {
	for _, u := range all {
		n += len(u.rules) + len(u.kinds)
		if u.repeats {
			n++
		}
	}
	return n
}

// A childFinder looks through fragments, whose children become those of the rule that calls them.
type childFinder struct {
	grammar   *model.Grammar
	fragments []uses // parallel to Rules
}

func newChildFinder(g *model.Grammar) *childFinder {
	f := &childFinder{g, make([]uses, len(g.Rules))}
	// Fragments can be recursive, so this goes round until nothing grows. Most come after their callers.
	for grew := true; grew; {
		grew = false
		for i, rule := range slices.Backward(g.Rules) {
			if rule.Fragment {
				found := f.in(rule.Body)
				grew = grew || found.size() > f.fragments[i].size()
				f.fragments[i] = found
			}
		}
	}
	return f
}

func (f *childFinder) callsFragment(n *model.Node) bool {
	return n.Op == model.Call && f.grammar.Rules[n.Rule].Fragment
}

func (f *childFinder) inAny(alternatives []model.Alternative) (found uses) {
	for _, a := range alternatives {
		found = join(found, f.in(a.Body), false)
	}
	return found
}

// in returns the uses of n. Only a flat tree has methods for the children that have no label.
func (f *childFinder) in(n *model.Node) (found uses) {
	isWanted := n.Label != 0 || f.grammar.Options.FlatTree
	switch {
	case f.callsFragment(n):
		return slices.Clone(f.fragments[n.Rule])
	case n.Op == model.Call && isWanted:
		return uses{{key: keyOf(n), rules: []int{n.Rule}}}
	case n.Op == model.Terminal && isWanted:
		return uses{{key: keyOf(n), kinds: []int{n.Kind}}}
	}
	for _, arg := range n.Args {
		found = join(found, f.in(arg), n.Op == model.Sequence)
	}
	for i := range found {
		found[i].repeats = found[i].repeats || n.Op == model.Star || n.Op == model.Plus
	}
	return found
}

// order returns the keys of the children of alternatives, as they are written. A fragment is written out
// no more than twice, which bounds the result, and is enough to tell where a missing child would stand.
func (f *childFinder) order(alternatives []model.Alternative) (keys []Key) {
	written := map[int]int{}
	var visit func(n *model.Node)
	visit = func(n *model.Node) {
		if f.callsFragment(n) {
			if written[n.Rule]++; written[n.Rule] <= 2 {
				f.grammar.Rules[n.Rule].Body.Walk(visit)
			}
		} else if n.Op == model.Call || n.Op == model.Terminal {
			keys = append(keys, keyOf(n))
		}
	}
	for _, a := range alternatives {
		a.Body.Walk(visit)
	}
	return keys
}

// isOneChild reports whether n always gives exactly one child. known has the answers for fragments.
func (f *childFinder) isOneChild(n *model.Node, known map[int]bool) bool {
	switch {
	case f.callsFragment(n):
		if _, found := known[n.Rule]; !found {
			known[n.Rule] = false // A fragment that calls itself gives more than one.
			known[n.Rule] = f.isOneChild(f.grammar.Rules[n.Rule].Body, known)
		}
		return known[n.Rule]
	case n.Op == model.Choice:
		return !slices.ContainsFunc(n.Args, func(arg *model.Node) bool { return !f.isOneChild(arg, known) })
	case n.Op == model.Sequence:
		parts := slices.DeleteFunc(slices.Clone(n.Args), func(arg *model.Node) bool { return arg.Op == model.Test })
		return len(parts) == 1 && f.isOneChild(parts[0], known)
	}
	return n.Op == model.Call || n.Op == model.Terminal
}
