package model

import (
	"strings"
	"unicode"

	"github.com/prattail/rules_prattail/generator/internal/syntax"
)

// nodeOps gives the operators that a rule can hold.
var nodeOps = map[syntax.Op]NodeOp{
	syntax.Sequence: Sequence, syntax.Choice: Choice,
	syntax.Optional: Optional, syntax.Star: Star, syntax.Plus: Plus,
}

// walkRule calls visit for each part of a rule's body that is not one of nodeOps.
func walkRule(e *syntax.Expr, visit func(*syntax.Expr)) {
	if _, isOperator := nodeOps[e.Op]; !isOperator {
		visit(e)
		return
	}
	for _, arg := range e.Args {
		walkRule(arg, visit)
	}
}

// findRules numbers the rules, and then the fragments that they use.
func (c *checker) findRules() {
	add := func(s *symbol) {
		s.inRules, s.rule = true, len(c.Rules)
		c.ruleOrder = append(c.ruleOrder, s)
		c.Rules = append(c.Rules, &Rule{Name: s.name.Text, Span: s.name.Span, Fragment: s.role == fragmentRole})
	}
	goNames := map[string]string{}
	for _, s := range c.declared {
		if s.role != ruleRole {
			continue
		}
		goName := GoName(s.name.Text)
		if other, taken := goNames[goName]; taken && c.Options.Parser {
			c.list.Errorf(s.name.Span, "rules %s and %s would both be Rule%s in Go", other, s.name.Text, goName).
				Fixf("rename one of them")
		}
		goNames[goName] = s.name.Text
		add(s)
	}
	for i := 0; i < len(c.ruleOrder); i++ {
		walkRule(c.ruleOrder[i].body, func(e *syntax.Expr) {
			if s := c.symbols[e.Text]; e.Op == syntax.Reference && s != nil && s.role == fragmentRole && !s.inRules {
				add(s)
			}
		})
	}
}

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
		least := r
		for other := unicode.SimpleFold(r); other != r; other = unicode.SimpleFold(other) {
			least, hasCase = min(least, other), true
		}
		return least
	}, literal.Text)
	if !hasCase {
		return literalKey{literal.Text, false}
	}
	return literalKey{text, true}
}

func sameLiteral(a, b *syntax.Expr) bool {
	return b != nil && a.Op == syntax.Literal && b.Op == syntax.Literal && keyOf(a) == keyOf(b)
}

// extractTerminals declares the literals and built-ins that only rules name.
func (c *checker) extractTerminals() {
	for _, token := range c.Tokens {
		literal := c.literalOf(token.Pattern)
		if literal == nil || token.action(syntax.More) != nil {
			continue
		}
		if other := c.literals[keyOf(literal)]; other == nil || other.Mode != 0 && token.Mode == 0 {
			c.literals[keyOf(literal)] = token
		}
		c.spelled[keyOf(literal)] = append(c.spelled[keyOf(literal)], token)
	}
	for _, s := range c.declared {
		if !s.inRules {
			continue
		}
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

func (c *checker) resolveRules() {
	for i, s := range c.ruleOrder {
		c.Rules[i].Body = c.node(s.body, s)
	}
}

// warnAmbiguous points out a literal in a parser's rule that means token, but that another kind has too.
func (c *checker) warnAmbiguous(literal *syntax.Expr, token *Token) {
	for _, other := range c.spelled[keyOf(literal)] {
		if c.Options.Parser && other.Kind != token.Kind && !other.Skip {
			c.list.Warnf(literal.Span, "%s means %s here, and never %s", literal, token.Name, other.Name).
				NoteAtf(other.Span, "%s is the same literal", other.Name).Fixf("name the token that you mean")
			return
		}
	}
}

// node resolves a part of the body of owner.
func (c *checker) node(e *syntax.Expr, owner *symbol) *Node {
	n := &Node{Op: Terminal, Span: e.Span, Kind: KindError}
	op, isOperator := nodeOps[e.Op]
	switch s := c.symbols[e.Text]; {
	case isOperator:
		n.Op = op
		for _, arg := range e.Args {
			n.Args = append(n.Args, c.node(arg, owner))
		}
	case e.Op == syntax.Bad:
	case e.Op == syntax.Literal:
		if token := c.literals[keyOf(e)]; token != nil {
			n.Kind = token.Kind
			c.warnAmbiguous(e, token)
		}
	case e.Op != syntax.Reference && owner.role == fragmentRole:
		c.list.Errorf(e.Span, "fragment %s is used in a rule, so it cannot hold a pattern", owner.name.Text).
			Fixf("declare %s with token", owner.name.Text)
	case e.Op != syntax.Reference:
		c.list.Errorf(e.Span, "a rule can hold only tokens, literals and other rules").
			Fixf("declare a token for this pattern, and name it here")
	case e.Text == EOF:
		n.Kind = KindEOF
	case s != nil && s.inRules:
		n.Op, n.Rule = Call, s.rule
	default:
		n.Kind = c.kindNamed(syntax.Name{Text: e.Text, Span: e.Span})
	}
	if kind := c.Kinds[n.Kind]; kind.Skipped() {
		c.list.Errorf(e.Span, "%s is skipped, so a rule never sees it", kind.Name).
			NoteAtf(kind.Span, "it is declared here").Fixf("declare it with token, or take it out of the rule")
	}
	return n
}
