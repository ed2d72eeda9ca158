// Package views plans the Go types through which a program reads a tree by its grammar's labels and names.
//
// A view is a struct that holds one *Node. A rule gets one, with a method for each label. A rule with named
// alternatives gets an interface instead, a view for each name, and one more for whatever has no name.
package views

import (
	"slices"

	"github.com/prattail/rules_prattail/generator/internal/model"
)

// A Set is the views of a grammar. Its Go names lack the grammar's prefix.
type Set struct {
	Rules []*Rule
	// HasLabels is set if any method returns one child, and HasLists if any returns several.
	HasLabels, HasLists bool
}

// A Rule is how the nodes of one rule are viewed.
type Rule struct {
	*model.Rule
	Type string // an interface if there are Named views, and otherwise that of Plain
	// Plain is the view of the alternatives that have no name, and of a node that is missing.
	Plain *View
	Named []*View
}

// Views returns the named views, and then the plain one.
func (r *Rule) Views() []*View { return append(slices.Clip(r.Named), r.Plain) }

// A View is one struct type.
type View struct {
	Type    string
	Name    string // of its alternatives
	Alt     int    // the index of Name in Grammar.AltNames
	Methods []Method

	alternatives []model.Alternative
}

// A Method returns the children with a label.
type Method struct {
	Name    string
	Label   string
	Index   int // of Label in Grammar.Labels
	Repeats bool
	// If the children are all tokens, Tokens is set. If they are all one rule, Rule is that.
	Tokens bool
	Rule   *Rule
	// Sorts are the rules and the tokens that the children can be, as the grammar spells them.
	Sorts []string
}

// New returns the views of g, or nil if it has no labels and no named alternatives.
func New(g *model.Grammar) *Set {
	if len(g.Labels) <= 1 && len(g.AltNames) <= 1 {
		return nil
	}
	s := &Set{}
	for _, rule := range g.Rules {
		if !rule.Fragment {
			s.Rules = append(s.Rules, newRule(g, rule))
		}
	}
	labels := newLabelFinder(g)
	for _, rule := range s.Rules {
		for _, view := range rule.Views() {
			for _, use := range labels.inAny(view.alternatives) {
				view.Methods = append(view.Methods, s.method(g, use))
				s.HasLabels, s.HasLists = s.HasLabels || !use.repeats, s.HasLists || use.repeats
			}
			nameMethods(view.Methods)
		}
	}
	s.nameTypes(g)
	return s
}

func newRule(g *model.Grammar, rule *model.Rule) *Rule {
	r := &Rule{Rule: rule, Plain: &View{}}
	byName := map[int]*View{0: r.Plain}
	for _, a := range rule.Alternatives {
		if byName[a.Name] == nil {
			byName[a.Name] = &View{Name: g.AltNames[a.Name], Alt: a.Name}
			r.Named = append(r.Named, byName[a.Name])
		}
		byName[a.Name].alternatives = append(byName[a.Name].alternatives, a)
	}
	return r
}

func (s *Set) method(g *model.Grammar, use labelUse) Method {
	m := Method{Label: g.Labels[use.label], Index: use.label, Repeats: use.repeats, Tokens: len(use.rules) == 0}
	if len(use.rules) == 1 && len(use.kinds) == 0 {
		m.Rule = s.Rules[use.rules[0]] // the rules come before the fragments
	}
	for _, rule := range use.rules {
		m.Sorts = append(m.Sorts, g.Rules[rule].Name)
	}
	for _, index := range use.kinds {
		if kind := g.Kinds[index]; len(kind.Tokens) == 1 && kind.Tokens[0].Literal != nil {
			m.Sorts = append(m.Sorts, kind.Tokens[0].Literal.String())
		} else {
			m.Sorts = append(m.Sorts, kind.Name)
		}
	}
	return m
}
