package views

import (
	"slices"

	"github.com/prattail/rules_prattail/generator/internal/model"
)

// A labelUse is what a part of a rule can give under one label.
type labelUse struct {
	label        int
	repeats      bool  // more than one child can have it
	rules, kinds []int // that the children can be, sorted
}

// labelUses has each label once, in the order in which they are written.
type labelUses []labelUse

// join returns the uses of two parts. If both can stand in one node, a label that they share repeats.
func join(a, b labelUses, both bool) labelUses {
	for _, use := range b {
		i := slices.IndexFunc(a, func(other labelUse) bool { return other.label == use.label })
		if i < 0 {
			a = append(a, use)
			continue
		}
		a[i].repeats = a[i].repeats || use.repeats || both
		a[i].rules, a[i].kinds = union(a[i].rules, use.rules), union(a[i].kinds, use.kinds)
	}
	return a
}

func union(a, b []int) []int {
	all := slices.Concat(a, b)
	slices.Sort(all)
	return slices.Compact(all)
}

// size grows whenever uses do.
func (uses labelUses) size() (n int) {
	for _, use := range uses {
		n += len(use.rules) + len(use.kinds)
		if use.repeats {
			n++
		}
	}
	return n
}

// A labelFinder looks through fragments, whose children become those of the rule that calls them.
type labelFinder struct {
	grammar   *model.Grammar
	fragments []labelUses // parallel to Rules
}

func newLabelFinder(g *model.Grammar) *labelFinder {
	f := &labelFinder{g, make([]labelUses, len(g.Rules))}
	// Fragments can be recursive, so this goes round until nothing grows. Most come after their callers.
	for grew := true; grew; {
		grew = false
		for i, rule := range slices.Backward(g.Rules) {
			if rule.Fragment {
				uses := f.in(rule.Body)
				grew = grew || uses.size() > f.fragments[i].size()
				f.fragments[i] = uses
			}
		}
	}
	return f
}

func (f *labelFinder) inAny(alternatives []model.Alternative) (uses labelUses) {
	for _, a := range alternatives {
		uses = join(uses, f.in(a.Body), false)
	}
	return uses
}

func (f *labelFinder) in(n *model.Node) (uses labelUses) {
	switch {
	case n.Op == model.Call && f.grammar.Rules[n.Rule].Fragment:
		return slices.Clone(f.fragments[n.Rule])
	case n.Op == model.Call && n.Label != 0:
		return labelUses{{label: n.Label, rules: []int{n.Rule}}}
	case n.Op == model.Terminal && n.Label != 0:
		return labelUses{{label: n.Label, kinds: []int{n.Kind}}}
	}
	for _, arg := range n.Args {
		uses = join(uses, f.in(arg), n.Op == model.Sequence)
	}
	for i := range uses {
		uses[i].repeats = uses[i].repeats || n.Op == model.Star || n.Op == model.Plus
	}
	return uses
}
