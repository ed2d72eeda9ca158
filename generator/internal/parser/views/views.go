// Package views plans the Go types through which a program reads a tree by its grammar's labels and names.
//
// A view is a struct that holds one pointer. A rule gets one, with a method for each label. A rule with named
// alternatives gets an interface instead, a view for each name, and one more for whatever has no name.
// In a flat tree the children that have no label get methods too, named for their rules and kinds.
package views

import (
	"fmt"
	"slices"

	"github.com/prattail/rules_prattail/generator/internal/model"
)

// A Set is the views of a grammar. Its Go names lack the grammar's prefix.
type Set struct {
	Rules []*Rule
	// HasLabels is set if any method returns one child, and HasLists if any returns several.
	HasLabels, HasLists bool
	// Keys has, in a flat tree, those of each view's children in the order in which they are written, and a nil after them.
	Keys []*Key
	// PlaceMethods are the methods of a flat tree's views that the interface View has too: all those that no label hides.
	PlaceMethods []PlaceMethod
}

// A PlaceMethod tells where a node stands.
type PlaceMethod struct{ Name, Result, Doc string }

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

// SharesChoice reports whether all its views have the method Choice.
func (r *Rule) SharesChoice() bool {
	return !slices.ContainsFunc(r.Views(), func(v *View) bool { return v.Choice != "Choice" })
}

// A View is one struct type.
type View struct {
	Type    string
	Name    string // of its alternatives
	Alt     int    // the index of Name in Grammar.AltNames
	Methods []Method
	// Choice is the name of the method for its only child, or "" if its rule can have other numbers of children.
	Choice string

	alternatives []model.Alternative
}

// A Method returns the children that have one key.
type Method struct {
	Name  string
	Label string // or ""
	// Lookup has the arguments by which the generated code finds the children.
	Lookup  string
	Repeats bool
	// If the children are all tokens, Tokens is set. If they are all one rule, Rule is that.
	Tokens bool
	Rule   *Rule
	// Sorts are the rules and the tokens that the children can be, as the grammar spells them.
	Sorts []string
}

// New returns the views of g, or nil if it has no labels, no named alternatives and no flat tree.
func New(g *model.Grammar) *Set {
	if len(g.Labels) <= 1 && len(g.AltNames) <= 1 && !g.Options.FlatTree {
		return nil
	}
	s := &Set{}
	for _, rule := range g.Rules {
		if !rule.Fragment {
			s.Rules = append(s.Rules, newRule(g, rule))
		}
	}
	children, oneChild := newChildFinder(g), map[int]bool{}
	for _, rule := range s.Rules {
		hasChoice := g.Options.FlatTree && children.isOneChild(rule.Body, oneChild)
		for _, view := range rule.Views() {
			s.addMethods(g, view, children)
			view.nameMethods(hasChoice)
		}
	}
	s.nameTypes(g)
	if g.Options.FlatTree {
		s.findPlaceMethods(g)
	}
	return s
}

func (s *Set) addMethods(g *model.Grammar, view *View, children *childFinder) {
	first, places := len(s.Keys), map[Key]int{}
	if g.Options.FlatTree {
		for i, key := range children.order(view.alternatives) {
			if _, found := places[key]; !found {
				places[key] = first + i
			}
			s.Keys = append(s.Keys, &key)
		}
		s.Keys = append(s.Keys, nil)
	}
	for _, u := range children.inAny(view.alternatives) {
		m := s.method(g, u)
		switch {
		case !g.Options.FlatTree:
			m.Lookup = fmt.Sprint(u.key.Label)
		case u.repeats:
			m.Lookup = fmt.Sprint(places[u.key])
		default:
			m.Lookup = fmt.Sprint(first, ", ", places[u.key])
		}
		view.Methods = append(view.Methods, m)
		s.HasLabels, s.HasLists = s.HasLabels || !u.repeats, s.HasLists || u.repeats
	}
}

func (s *Set) findPlaceMethods(g *model.Grammar) {
	s.PlaceMethods = slices.DeleteFunc([]PlaceMethod{
		{"Start", "int", "the offset of the node's text. For a missing child it is where that would have stood"},
		{"End", "int", "the offset after the node's text"},
		{"EndPosition", g.Options.Prefix + "Position", "the line and column of its end"},
	}, func(m PlaceMethod) bool {
		return slices.ContainsFunc(g.Labels[1:], func(label string) bool { return label != "" && model.GoName(label) == m.Name })
	})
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

func (s *Set) method(g *model.Grammar, use use) Method {
	m := Method{Label: g.Labels[use.key.Label], Repeats: use.repeats, Tokens: len(use.rules) == 0}
	switch {
	case m.Label != "":
		m.Name = model.GoName(m.Label)
	case m.Tokens:
		m.Name = g.Kinds[use.kinds[0]].Name
	default:
		m.Name = g.Rules[use.rules[0]].GoName
	}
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
