package model

import (
	"maps"
	"slices"

	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/generator/internal/syntax"
)

// A Symbol is what a name stands for, as an editor needs it. A grammar with errors has them too.
type Symbol struct {
	Name   string
	Sort   string       // "token", "kind", "fragment" or "rule"
	Span   diag.Span    // of its first declaration that is not replaced
	Body   *syntax.Expr // of a fragment or a rule
	Tokens []*Token     // one for each mode that declares it
	// InRules is set for a rule, and for a fragment that one uses.
	InRules bool
}

// Lookup returns the symbol with the given name, or nil.
func (g *Grammar) Lookup(name string) *Symbol {
	s := g.symbols[name]
	if s == nil {
		return nil
	}
	return &Symbol{Name: name, Sort: string(s.role), Span: s.name.Span, Body: s.body, Tokens: s.tokens, InRules: s.inRules}
}

// SymbolNames returns the names of all symbols, sorted.
func (g *Grammar) SymbolNames() []string { return slices.Sorted(maps.Keys(g.symbols)) }

// TokenFor returns the token that a Literal means in a rule, or nil.
func (g *Grammar) TokenFor(literal *syntax.Expr) *Token { return g.literals[keyOf(literal)] }

// Builtins returns the pattern of each built-in.
func Builtins() map[string]string {
	patterns := map[string]string{}
	for name, builtin := range builtins {
		patterns[name] = builtin.regexp
	}
	return patterns
}
