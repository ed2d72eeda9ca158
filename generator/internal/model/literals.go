package model

import (
	"strings"

	"github.com/prattail/rules_prattail/generator/internal/syntax"
	"github.com/prattail/rules_prattail/internal/ucd"
)

// A literalKey is the same for literals that match the same text.
type literalKey struct {
	text string
	fold bool
}

func keyOf(literal *syntax.Expr) literalKey {
	if !literal.Fold {
		return literalKey{literal.Text, false}
	}
	hasCase := false
	text := strings.Map(func(r rune) rune {
		cases := ucd.Default.Cases(r)
		hasCase = hasCase || cases[0].Lo != cases[len(cases)-1].Hi
		return cases[0].Lo
	}, literal.Text)
	if !hasCase {
		return literalKey{literal.Text, false}
	}
	return literalKey{text, true}
}

func sameLiteral(a, b *syntax.Expr) bool {
	return b != nil && a.Op == syntax.Literal && b.Op == syntax.Literal && keyOf(a) == keyOf(b)
}

// claim ranks the tokens that are the same literal. A rule means the first of those with the highest.
func (t *Token) claim() int {
	switch {
	case t.action(syntax.Error) != nil:
		return 0
	case t.Mode != 0:
		return 1
	}
	return 2
}

// extractTerminals declares the literals and built-ins that only rules name.
func (c *checker) extractTerminals() {
	for _, token := range c.Tokens {
		literal := c.literalOf(token.Pattern)
		if literal == nil || token.action(syntax.More) != nil {
			continue
		}
		if other := c.literals[keyOf(literal)]; other == nil || token.claim() > other.claim() {
			c.literals[keyOf(literal)] = token
		}
		c.spelled[keyOf(literal)] = append(c.spelled[keyOf(literal)], token)
	}
	for _, s := range c.declared {
		if !s.inRules {
			continue
		}
		c.place = s.place
		walkRule(s.body, func(e *syntax.Expr) {
			_, isBuiltin := builtins[e.Text]
			if e.Op == syntax.Reference && isBuiltin && c.symbols[e.Text] == nil {
				c.declareToken(&syntax.Token{Name: syntax.Name{Text: e.Text, Span: e.Span}}, 0)
			}
			if e.Op != syntax.Literal {
				return
			}
			if _, found := c.literals[keyOf(e)]; !found {
				c.literals[keyOf(e)] = c.declareToken(&syntax.Token{Name: syntax.Name{Span: e.Span}, Pattern: e}, 0)
			}
		})
	}
}

// warnAmbiguous points out a literal in a parser's rule that means token, but that another kind has too.
func (c *checker) warnAmbiguous(literal *syntax.Expr, token *Token) {
	for _, other := range c.spelled[keyOf(literal)] {
		if c.Options.Parser && other.Kind != token.Kind && !other.Skip && other.Message == "" {
			c.list.Warnf(literal.Span, "%s means %s here, and never %s", literal, token.Name, other.Name).
				NoteAtf(other.Span, "%s is the same literal", other.Name).Fixf("name the token that you mean")
			return
		}
	}
}

// warnConditional points out the first literal in a rule that means token, if that has a name and a condition.
// Such a token is mostly a special case, and the rule was meant to declare the ordinary one.
func (c *checker) warnConditional(literal *syntax.Expr, token *Token) {
	var condition syntax.Name
	switch {
	case token.selfNamed || c.conditional[token] || len(c.spelled[keyOf(literal)]) > 1:
		return
	case token.decl.After != nil:
		condition = token.decl.After.Word
	case len(token.Conditions) > 0:
		condition = token.Conditions[0].Word
	default:
		return
	}
	c.conditional[token] = true
	c.list.Warnf(literal.Span, "%s means %s in the rules, so it matches only where the condition of %[2]s holds", literal, token.Name).
		NoteAtf(condition.Span, "this is the condition").
		Fixf("write %s if you mean that; otherwise declare a second token for %s, without a condition, and name that", token.Name, literal)
}

// kindOfLiteral returns the kind that a literal in a rule stands for, or KindError after a fault.
func (c *checker) kindOfLiteral(literal *syntax.Expr) int {
	token := c.literals[keyOf(literal)]
	if token == nil {
		return KindError
	}
	if token.action(syntax.Error) != nil {
		c.list.Errorf(literal.Span, "%s is always an error, so a rule never sees it", literal).
			NoteAtf(token.Span, "it is declared here").Fixf("take it out of the rule, or remove the action error")
	}
	c.warnAmbiguous(literal, token)
	c.warnConditional(literal, token)
	return token.Kind
}
