package model

import (
	"regexp"
	"slices"

	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/generator/internal/syntax"
)

// An addition is a rule or a fragment with "|=". Its alternatives come after those of the imported one.
type addition struct {
	decl syntax.Decl
	name syntax.Name
	role role
}

// asAddition returns decl as an addition, if it is one.
func asAddition(decl syntax.Decl) (_ addition, ok bool) {
	switch d := decl.(type) {
	case *syntax.Rule:
		return addition{d, d.Name, ruleRole}, d.Adds
	case *syntax.Fragment:
		return addition{d, d.Name, fragmentRole}, d.Adds
	}
	return addition{}, false
}

func isAddition(decl syntax.Decl) bool {
	_, ok := asAddition(decl)
	return ok
}

// additionsIn returns the additions among decls, and in their modes.
func additionsIn(decls []syntax.Decl, file *syntax.File) (entries []entry) {
	for _, decl := range decls {
		if mode, isMode := decl.(*syntax.Mode); isMode {
			entries = append(entries, additionsIn(mode.Decls, file)...)
		} else if isAddition(decl) {
			entries = append(entries, entry{decl: decl, file: file})
		}
	}
	return entries
}

// matchAdditions keeps the additions that have something to add to. A file that replaces
// a rule replaces it as its imports have made it, so their additions are dropped too.
func (m *merger) matchAdditions() {
	for _, e := range m.adding {
		a, _ := asAddition(e.decl)
		declared := m.named[a.name.Text]
		own := slices.IndexFunc(declared, func(other entry) bool { return other.file == e.file })
		switch _, isReplaced := m.replacement(e); {
		case own >= 0:
			m.list.Errorf(a.name.Span, "|= adds to an imported %s, but this file declares %s itself", a.role, a.name.Text).
				Fixf("move these alternatives to that declaration")
		case !slices.ContainsFunc(declared, func(other entry) bool { return m.imports[e.file][other.file] }):
			m.reportNothingToAddTo(a, e.file)
		case !isReplaced:
			m.additions = append(m.additions, a)
		}
	}
}

func (m *merger) reportNothingToAddTo(a addition, file *syntax.File) {
	if !m.incomplete {
		var imported []string
		for name, entries := range m.named {
			if syntax.IsName(name) && m.imports[file][entries[0].file] {
				imported = append(imported, name)
			}
		}
		slices.Sort(imported)
		m.list.Errorf(a.name.Span, "|= adds to an imported %s, but no import of this file declares %s", a.role, a.name.Text).
			Fixf("import the file that declares it; or write = for a new %s", a.role).Suggest(a.name.Text, imported)
	}
	// The name may be used as if this had declared it, which is no news.
	m.incomplete = true
}

// applyAdditions gives each symbol that is added to a new declaration, with all its alternatives.
func (c *checker) applyAdditions() {
	for _, a := range c.additions {
		s := c.symbols[a.name.Text]
		switch {
		case s == nil: // it was in a mode that is replaced
			c.reportUnknown(a.name.Text, a.name.Span)
		case s.role != a.role:
			m := c.list.Errorf(a.name.Span, "%s is a %s, so a %s cannot add to it", a.name.Text, s.role, a.role).
				NoteAtf(s.name.Span, "it is declared here").Fixf("only a rule or a fragment can be added to; replace it with =")
			if s.role == ruleRole || s.role == fragmentRole {
				m.Fixf("write %s %s |=", s.role, a.name.Text)
			}
		default:
			replaces := c.replacing[s.decl]
			s.decl, s.body = joinAlternatives(s.decl, a.decl)
			c.replacing[s.decl] = replaces
		}
	}
}

// joinAlternatives returns a copy of the rule or fragment base that also has the alternatives of added, and its body.
// A rule's choice is one whole, so it is ordered if either is.
func joinAlternatives(base, added syntax.Decl) (syntax.Decl, *syntax.Expr) {
	if rule, isRule := base.(*syntax.Rule); isRule {
		joined, more := *rule, added.(*syntax.Rule)
		joined.Ordered = rule.Ordered || more.Ordered
		joined.Alternatives = slices.Concat(rule.Alternatives, more.Alternatives)
		joined.Body = &syntax.Expr{Op: syntax.Choice, Span: rule.Body.Span}
		for _, a := range joined.Alternatives {
			joined.Body.Args = append(joined.Body.Args, a.Body)
		}
		return &joined, joined.Body
	}
	joined, more := *base.(*syntax.Fragment), added.(*syntax.Fragment)
	joined.Ordered = joined.Ordered || more.Ordered
	alternatives := slices.Concat(operandsOf(joined.Body, syntax.Choice), operandsOf(more.Body, syntax.Choice))
	joined.Body = &syntax.Expr{Op: syntax.Choice, Span: joined.Body.Span, Args: alternatives}
	return &joined, joined.Body
}

// refuseCallOfReplaced reports a rule such as `stmt = stmt | "ask"`, which names itself as if that were the
// imported rule that it replaces. The analysis would refuse it as left-recursive, but could not say what was meant.
func (c *checker) refuseCallOfReplaced(index int) {
	rule, s := c.Rules[index], c.ruleKeys[index].symbol
	if !c.Options.Parser || !c.replacing[s.decl] {
		return
	}
	isSelf := func(a Alternative) bool { return a.Body.Op == Call && a.Body.Rule == index }
	var call *Node
	if i := slices.IndexFunc(rule.Alternatives, isSelf); i >= 0 {
		call = rule.Alternatives[i].Body
	} else if !slices.ContainsFunc(rule.Alternatives, func(a Alternative) bool { return !a.HasLeftOperand() }) {
		call = rule.Alternatives[0].Body.Args[0]
	} else {
		return
	}
	offerAddition(c.list.Errorf(call.Span, "this %s is the %s itself, and not the imported one that it replaces", rule.Name, s.role), s)
	rule.Body = &Node{Op: Terminal, Span: rule.Body.Span, Kind: KindError}
	rule.Alternatives = []Alternative{{Span: rule.Body.Span, Body: rule.Body, Written: &syntax.Expr{Op: syntax.Bad}}}
}

// offerAddition gives m the fix of adding to the imported rule or fragment that s replaces.
func offerAddition(m *diag.Message, s *symbol) {
	name := s.name.Span
	m.Fixf("to add alternatives to the imported %s, write %[1]s %s |= and only the new ones", s.role, s.name.Text)
	head := regexp.MustCompile(`^\s*(=\s*` + regexp.QuoteMeta(s.name.Text) + `\s*\|)`)
	if at := head.FindStringSubmatchIndex(name.File.Text[name.End:]); at != nil {
		m.Replace(name.File.Span(name.End+at[2], name.End+at[3]), "|=")
	}
}
