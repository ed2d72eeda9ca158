package lsp

import (
	"slices"

	"github.com/prattail/rules_prattail/generator/internal/model"
	"github.com/prattail/rules_prattail/generator/internal/syntax"
)

// A firstFinder lists the tokens that a rule can start with. It reads the rules as they are written,
// since the parser's analysis has nothing for a grammar with a fault, or without option parser.
type firstFinder struct {
	grammar  *model.Grammar
	nullable map[string]bool // the rules and fragments that can match nothing
	visited  map[string]bool
	tokens   []string
	unsure   bool // it has met a syntax error
	tested   bool // it has met a test or a level, which may rule some of the tokens out
}

func describeFirst(m markup, g *model.Grammar, rule *model.Symbol) string {
	f := firstFinder{grammar: g, nullable: map[string]bool{}, visited: map[string]bool{rule.Name: true}}
	for names, grew := g.SymbolNames(), true; grew; {
		grew = false
		for _, name := range names {
			if s := g.Lookup(name); s.InRules && !f.nullable[name] && f.isNullable(s.Body) {
				f.nullable[name], grew = true, true
			}
		}
	}
	f.add(rule.Body)
	text := "Starts with " + m.listed(f.tokens)
	switch {
	case len(f.tokens) == 0:
		return ""
	case f.unsure:
		text += ", and perhaps more"
	case f.tested:
		text += ", as far as its tests and levels allow"
	}
	if f.nullable[rule.Name] {
		return text + ". It can also match nothing."
	}
	return text + "."
}

func (f *firstFinder) isNullable(e *syntax.Expr) bool {
	switch e.Op {
	case syntax.Optional, syntax.Star, syntax.Test:
		return true
	case syntax.Reference:
		return f.nullable[e.Text]
	case syntax.Choice, syntax.Plus, syntax.Labelled, syntax.AtLevel:
		return slices.ContainsFunc(e.Args, f.isNullable)
	case syntax.Sequence:
		return !slices.ContainsFunc(e.Args, func(arg *syntax.Expr) bool { return !f.isNullable(arg) })
	}
	return false
}

func (f *firstFinder) add(e *syntax.Expr) {
	if e.Op == syntax.Test {
		f.tested = true
		return
	}
	f.tested = f.tested || e.Op == syntax.AtLevel
	f.unsure = f.unsure || e.Op == syntax.Bad
	if name := e.Text; e.Op == syntax.Literal || e.Op == syntax.Reference {
		s := f.grammar.Lookup(name)
		if e.Op == syntax.Literal {
			name, s = e.String(), nil
		}
		if f.visited[name] {
			return
		}
		if f.visited[name] = true; s != nil && s.InRules {
			f.add(s.Body)
		} else {
			f.tokens = append(f.tokens, name)
		}
	}
	for _, arg := range e.Args {
		if f.add(arg); e.Op == syntax.Sequence && !f.isNullable(arg) {
			break
		}
	}
}
