package model

import (
	"fmt"
	"slices"

	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/generator/internal/syntax"
)

// A levelUse is a call such as expr@Sum. Its level is known only once the rule that it calls is resolved.
type levelUse struct {
	call *Node
	name syntax.Name
}

// levelledCall resolves an AtLevel, but for its level.
func (c bodyChecker) levelledCall(e *syntax.Expr, label int) *Node {
	name := e.Args[0]
	if s := c.symbols[name.Text]; s != nil && s.role != ruleRole || name.Text == EOF {
		c.list.Errorf(name.Span, "%s is not a rule, so it has no levels", name.Text).Fixf("remove @%s", e.Text)
		return &Node{Op: Terminal, Span: e.Span, Kind: KindError}
	}
	n := c.node(name, label)
	if n.Span = e.Span; n.Op == Call {
		c.levelUses = append(c.levelUses, levelUse{n, e.Level()})
	}
	return n
}

func (c *checker) resolveLevels() {
	for _, use := range c.levelUses {
		if use.call.Level = c.levelNamed(use); use.call.Level == 0 {
			// After a fault the tightest level stands in, since a plain call could bring conflicts that the writer has avoided.
			use.call.Level = c.Rules[use.call.Rule].LevelOf(Alternative{Form: Primary})
		}
	}
	for _, rule := range c.Rules {
		for _, a := range rule.Alternatives {
			if a.HasLeftOperand() && a.Body.Args[0].Level != 0 {
				left := a.Body.Args[0]
				c.list.Errorf(left.Span, "a left operand cannot have a level: it is read before its operator is chosen").
					Fixf("write %s; the place of the alternative says how tightly it binds", rule.Name).Replace(left.Span, rule.Name)
			}
		}
	}
}

// levelNamed returns the level that use names, or 0 after a fault.
func (c *checker) levelNamed(use levelUse) int {
	rule, name := c.Rules[use.call.Rule], use.name
	named := rule.AlternativesNamed(c.altIndex[name.Text])
	isUnread := func(a Alternative) bool { return a.Written.Op == syntax.Bad }
	switch other := otherLevel(named); {
	case slices.ContainsFunc(rule.Alternatives, isUnread):
	case !slices.ContainsFunc(rule.Alternatives, Alternative.HasLeftOperand):
		c.list.Errorf(name.Span, "rule %s has no operators, so it has no levels", rule.Name).
			NoteAtf(rule.Span, "none of its alternatives starts with %s", rule.Name).Fixf("remove @%s", name.Text)
	case len(named) == 0:
		c.list.Errorf(name.Span, "rule %s has no alternative named %s", rule.Name, name.Text).
			Fixf("name one with -> %s", syntax.Capitalize(name.Text)).Suggest(name.Text, c.LevelNames(rule))
	case other != nil:
		c.list.Errorf(name.Span, "%s names alternatives of %s on different levels", name.Text, rule.Name).
			NoteAtf(named[0].Span, "this is one").NoteAtf(other.Span, "this is another").
			Fixf("give the one that you mean a name of its own")
	default:
		return rule.LevelOf(named[0])
	}
	return 0
}

// LevelOf returns the level that the name of an alternative stands for after "@". A Primary is above every operator.
func (r *Rule) LevelOf(a Alternative) int {
	if a.Form != Primary {
		return a.Level
	}
	top := 0
	for _, other := range r.Alternatives {
		top = max(top, other.Level)
	}
	return top + 1
}

// AlternativesNamed returns the alternatives with the given index into AltNames; none for 0.
func (r *Rule) AlternativesNamed(name int) (named []Alternative) {
	for _, a := range r.Alternatives {
		if name != 0 && a.Name == name {
			named = append(named, a)
		}
	}
	return named
}

// LevelNames returns the names that can follow "@" after the name of rule, each once.
func (g *Grammar) LevelNames(rule *Rule) (names []string) {
	if !slices.ContainsFunc(rule.Alternatives, Alternative.HasLeftOperand) {
		return nil
	}
	for _, a := range rule.Alternatives {
		if name := g.AltNames[a.Name]; name != "" && !slices.Contains(names, name) && otherLevel(rule.AlternativesNamed(a.Name)) == nil {
			names = append(names, name)
		}
	}
	return names
}

// otherLevel returns one of alternatives whose level is not that of the first, or nil.
func otherLevel(alternatives []Alternative) *Alternative {
	for i, a := range alternatives {
		if a.Level != alternatives[0].Level {
			return &alternatives[i]
		}
	}
	return nil
}

// OfferLevel gives m the fix of writing call with the given level, which it names if need be. The fix starts with its purpose.
func (g *Grammar) OfferLevel(m *diag.Message, purpose string, call *Node, level int) {
	rule := g.Rules[call.Rule]
	usable := g.LevelNames(rule)
	var unnamed *Alternative
	for i, a := range rule.Alternatives {
		switch {
		case rule.LevelOf(a) != level:
		case slices.Contains(usable, g.AltNames[a.Name]):
			text := rule.Name + "@" + g.AltNames[a.Name]
			m.Fixf("%s with a level: write %s", purpose, text).Replace(call.Span, text)
			return
		case a.Name == 0 && unnamed == nil:
			unnamed = &rule.Alternatives[i]
		}
	}
	if unnamed == nil {
		m.Fixf("%s with a level, as in %s@Name, where Name is that of just one alternative", purpose, rule.Name)
		return
	}
	name := "Tight"
	for i := 2; slices.Contains(g.AltNames, name); i++ {
		name = fmt.Sprint("Tight", i)
	}
	text, naming := rule.Name+"@"+name, " -> "+name
	if unnamed.hasMarks {
		naming = ", " + name
	}
	m.Fixf("%s with a level: write %s, and add -> %s to the alternative %s", purpose, text, name, unnamed.Written).
		Replace(call.Span, text).Replace(unnamed.end, naming)
	slices.SortFunc(m.Edits, func(a, b diag.Edit) int { return a.Span.Start - b.Span.Start })
}
