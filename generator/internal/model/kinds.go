package model

import (
	"slices"

	"github.com/prattail/rules_prattail/generator/internal/syntax"
)

// maxKinds is what the generated Kind type can number.
const maxKinds = 1 << 16

// action returns the token's action of the given sort, or nil.
func (t *Token) action(word string) *syntax.Action {
	for i, action := range t.decl.Actions {
		if action.Word.Text == word {
			return &t.decl.Actions[i]
		}
	}
	return nil
}

func (t *Token) hasOwnKind() bool {
	return t.action(syntax.Type) == nil && t.action(syntax.More) == nil
}

// numberKinds puts the tokens in source order, and gives each its kind.
func (c *checker) numberKinds() {
	slices.SortStableFunc(c.Tokens, func(a, b *Token) int { return a.Span.Start - b.Span.Start })
	slices.SortStableFunc(c.declared, func(a, b *symbol) int { return a.name.Span.Start - b.name.Span.Start })

	c.Kinds = []*Kind{KindEOF: {Name: EOF}, KindError: {Name: "Error"}}
	for _, s := range c.declared {
		if s.role != kindRole && !slices.ContainsFunc(s.tokens, (*Token).hasOwnKind) {
			continue
		}
		if len(c.Kinds) == maxKinds {
			c.list.Errorf(s.name.Span, "a grammar can have at most %d kinds of token", maxKinds)
		}
		s.kind = len(c.Kinds)
		c.Kinds = append(c.Kinds, &Kind{Name: s.name.Text, Span: s.name.Span})
	}

	for _, token := range c.Tokens {
		token.Kind, token.More = c.symbols[token.Name].kind, token.action(syntax.More) != nil
		if retype := token.action(syntax.Type); retype != nil {
			token.Kind = c.kindNamed(retype.Target)
		}
		if token.More {
			token.Kind = KindError
		}
		if token.Kind != KindError {
			c.Kinds[token.Kind].Tokens = append(c.Kinds[token.Kind].Tokens, token)
		}
	}
}

// kindNamed returns the kind that name stands for. If there is none, it reports that and returns KindError.
func (c *checker) kindNamed(name syntax.Name) int {
	switch s := c.symbols[name.Text]; {
	case s == nil && (name.Text == EOF || name.Text == "Error"):
		c.list.Errorf(name.Span, "the kind %s is reserved for the lexer's own use", name.Text).Fixf("declare a token for it")
	case s == nil:
		c.reportUnknown(name.Text, name.Span)
	case s.role == tokenRole && s.kind == 0:
		c.list.Errorf(name.Span, "%s has no kind of its own, because of its action type or more", name.Text).
			Fixf("name the token whose kind the lexer gives")
	case s.kind == 0:
		c.list.Errorf(name.Span, "%s is a %s, and has no kind", name.Text, s.role).Fixf("name a token")
	default:
		return s.kind
	}
	return KindError
}
