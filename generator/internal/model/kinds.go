package model

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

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
	return t.action(syntax.Type) == nil && t.action(syntax.More) == nil && t.action(syntax.Error) == nil
}

// numberKinds puts the tokens in declaration order, and gives each its kind.
func (c *checker) numberKinds() {
	slices.SortStableFunc(c.Tokens, func(a, b *Token) int { return a.place - b.place })
	slices.SortStableFunc(c.declared, func(a, b *symbol) int { return a.place - b.place })

	c.Kinds = []*Kind{KindEOF: {Name: EOF}, KindError: {Name: "Error"}}
	for _, s := range c.declared {
		if s.role != kindRole && !slices.ContainsFunc(s.tokens, (*Token).hasOwnKind) {
			continue
		}
		if len(c.Kinds) == maxKinds {
			c.list.Errorf(s.name.Span, "a grammar can have at most %d kinds of token", maxKinds)
		}
		s.kind = len(c.Kinds)
		c.Kinds = append(c.Kinds, &Kind{Name: s.name.Text, Display: c.displayOf(s), Span: s.name.Span})
	}

	for _, token := range c.Tokens {
		token.Kind, token.More = c.symbols[token.Name].kind, token.action(syntax.More) != nil
		if retype := token.action(syntax.Type); retype != nil {
			token.Kind = c.kindNamed(retype.Target)
		}
		if rejection := token.action(syntax.Error); rejection != nil {
			token.Kind, token.Message = KindError, c.messageText(rejection.Message)
		}
		if token.More {
			token.Kind = KindError
		}
		if token.decl.Display != nil && !token.hasOwnKind() {
			c.list.Errorf(token.decl.Display.Span, "%s has no kind of its own, so no message names it", token.Name).
				Fixf("remove as %s, or put it on the kind that the lexer gives", token.decl.Display)
		}
		if token.Kind != KindError {
			c.Kinds[token.Kind].Tokens = append(c.Kinds[token.Kind].Tokens, token)
		}
	}
}

// displayOf returns what the declarations of a kind say after "as".
func (c *checker) displayOf(s *symbol) string {
	var display *syntax.Expr
	if d, isKind := s.decl.(*syntax.Kind); isKind {
		display = d.Display
	}
	for _, token := range s.tokens {
		switch other := token.decl.Display; {
		case other == nil || !token.hasOwnKind():
		case display == nil:
			display = other
		case display.Text != other.Text:
			c.list.Errorf(other.Span, "messages cannot call %s both %s and %s", token.Name, display, other).
				NoteAtf(display.Span, "the first is here").Fixf("remove one: the tokens of one name share a kind")
		}
	}
	return c.messageText(display)
}

// messageText returns the text of a literal that end users will read in a message, or "" if there is none.
func (c *checker) messageText(literal *syntax.Expr) string {
	switch {
	case literal == nil:
		return ""
	case strings.TrimSpace(literal.Text) == "":
		c.list.Errorf(literal.Span, "the text for a message is empty").Fixf("write what the message should say")
	case !utf8.ValidString(literal.Text) || strings.ContainsFunc(literal.Text, unicode.IsControl):
		c.list.Errorf(literal.Span, "the text for a message must be one line of UTF-8, without control characters").
			Fixf(`to show an escape, write its backslash as \\`)
	}
	return literal.Text
}

// kindNamed returns the kind that name stands for. If there is none, it reports that and returns KindError.
func (c *checker) kindNamed(name syntax.Name) int {
	switch s := c.symbols[name.Text]; {
	case s == nil && (name.Text == EOF || name.Text == "Error"):
		c.list.Errorf(name.Span, "the kind %s is reserved for the lexer's own use", name.Text).Fixf("declare a token for it")
	case s == nil:
		c.reportUnknown(name.Text, name.Span)
	case s.role == tokenRole && s.kind == 0:
		c.list.Errorf(name.Span, "%s has no kind of its own, because of its action type, more or error", name.Text).
			Fixf("name the token whose kind the lexer gives")
	case s.kind == 0:
		c.list.Errorf(name.Span, "%s is a %s, and has no kind", name.Text, s.role).Fixf("name a token")
	default:
		return s.kind
	}
	return KindError
}
