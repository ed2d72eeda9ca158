package model

import (
	"slices"
	"strings"

	"github.com/prattail/rules_prattail/generator/internal/syntax"
)

// maxReferenceDepth bounds fragments within fragments, and so the recursion of later stages.
const maxReferenceDepth = 200

// visitState is what the search through references has learnt about a symbol.
type visitState struct {
	open, done   bool
	height       int // the longest chain of references below it
	onlyLiterals bool
}

type patternChecker struct {
	*checker
	path []string // the open symbols
	// unused is set while checking fragments that nothing uses. Those may be meant for rules.
	unused bool
}

// checkPatterns resolves the references in every pattern, and sets what depends on them.
func (c *checker) checkPatterns() {
	p := &patternChecker{checker: c}
	for _, token := range c.Tokens {
		if s := c.symbols[token.Name]; s.body == token.Pattern {
			token.OnlyLiterals = p.visit(s).onlyLiterals
		} else {
			token.OnlyLiterals = p.walkWhole(token.Pattern).onlyLiterals
		}
		if token.Delimiter != nil {
			token.OnlyLiterals = false
			p.resolveCloser(token.Delimiter)
		}
		token.Literal = c.literalOf(token.Pattern)
		token.Priority = token.priority()
		for _, condition := range token.Conditions {
			if condition.Pattern != nil {
				p.walkWhole(condition.Pattern)
			}
		}
	}

	unused := slices.DeleteFunc(slices.Clone(c.declared), func(s *symbol) bool {
		return s.role != fragmentRole || s.inRules || s.inAfter || s.visit.done
	})
	// A declaration that could not be read may be the one that uses them.
	sound := !c.list.HasErrors()
	p.unused = true
	for _, s := range unused {
		if sound && c.isOwn(s.name.Span) {
			c.list.Warnf(s.name.Span, "fragment %s is never used", s.name.Text).Fixf("name it in a token or a rule, or remove it")
		}
		p.visit(s)
	}
}

func (p *patternChecker) visit(s *symbol) visitState {
	if !s.visit.done {
		if d, isFragment := s.decl.(*syntax.Fragment); isFragment && d.Ordered && !p.unused {
			p.list.Errorf(s.name.Span, "fragment %s is used in a pattern, so it cannot be ordered", s.name.Text).
				Fixf("remove ordered: in a pattern, the longest match wins")
		}
		s.visit.open, p.path = true, append(p.path, s.name.Text)
		s.visit = p.walkWhole(s.body)
		s.visit.done, p.path = true, p.path[:len(p.path)-1]
		p.Definitions[s.name.Text] = s.body
	}
	return s.visit
}

func (p *patternChecker) walkWhole(e *syntax.Expr) visitState {
	p.Patterns = append(p.Patterns, e)
	return p.walk(e)
}

func (p *patternChecker) walk(e *syntax.Expr) visitState {
	switch {
	case e.Op == syntax.Bad:
		return visitState{}
	case e.Op == syntax.Reference && e.Text != EOF:
		result, ok := p.follow(e)
		if !ok {
			e.Op = syntax.Bad
		}
		return result
	case e.Op == syntax.Labelled:
		if !p.unused {
			p.list.Errorf(e.Label().Span, "a label in a pattern can stand only on a part of a token's own sequence").Fixf(delimiterFix)
		}
		defer func() { e.Op = syntax.Bad }()
	case e.Op == syntax.UntilLine:
		p.list.Errorf(e.Span, "until_line can stand only at the end of a token's own sequence").
			Fixf("give it a token of its own; -> type(Name) lets two tokens share a kind")
		e.Op = syntax.Bad
		return visitState{}
	case e.Op == syntax.Test || e.Op == syntax.AtLevel:
		if !p.unused && e.Op == syntax.Test {
			p.list.Errorf(e.Span, syntax.TestInPattern).Fixf(syntax.TestInPatternFix)
		} else if !p.unused {
			p.list.Errorf(e.Span, syntax.MisplacedLevel).Fixf(syntax.MisplacedLevelFix)
		}
		e.Op = syntax.Bad
		return visitState{}
	case e.Lazy && !p.unused:
		p.list.Errorf(e.Span, syntax.LazyPattern).Fixf(syntax.LazyPatternFix)
	}
	result := visitState{onlyLiterals: e.Op == syntax.Literal || e.Op == syntax.Choice || e.Op == syntax.Sequence}
	for _, arg := range e.Args {
		inner := p.walk(arg)
		result.height = max(result.height, inner.height)
		result.onlyLiterals = result.onlyLiterals && inner.onlyLiterals
	}
	return result
}

// follow checks a reference and what it names.
func (p *patternChecker) follow(e *syntax.Expr) (_ visitState, ok bool) {
	s := p.symbols[e.Text]
	switch {
	case s == nil:
		pattern := builtinPattern(syntax.Name{Text: e.Text, Span: e.Span})
		if pattern == nil {
			p.reportUnknown(e.Text, e.Span)
		} else if p.Definitions[e.Text] == nil {
			p.Definitions[e.Text] = pattern
		}
		return visitState{}, pattern != nil
	case p.unused && (s.inRules || s.inAfter || s.role == kindRole):
	case s.role == ruleRole || s.role == kindRole:
		p.list.Errorf(e.Span, "%s is a %s, and a pattern can name only fragments and tokens", e.Text, s.role).
			Fixf("declare it with fragment")
	case s.role == tokenRole && s.tokens[0].Delimiter != nil:
		if !p.unused {
			p.list.Errorf(e.Span, "the closer of %s repeats a part of its opener or is a whole line, so it cannot be a part of a pattern", e.Text).
				Fixf("write the pattern in place")
		}
	case s.visit.open:
		cycle := append(slices.Clone(p.path[slices.Index(p.path, e.Text):]), e.Text)
		m := p.list.Errorf(e.Span, "%s refers to itself, in the cycle %s", e.Text, strings.Join(cycle, " -> ")).
			Fixf(`repeat with * or +, or match a balanced pair with nested("(", ")")`)
		if s.role == fragmentRole && p.replacing[s.decl] {
			offerAddition(m, s)
		}
	case len(p.path) > maxReferenceDepth || p.visit(s).height >= maxReferenceDepth:
		p.list.Errorf(e.Span, "fragments are nested more than %d deep", maxReferenceDepth).Fixf("write some of them in place")
	default:
		return visitState{height: s.visit.height + 1, onlyLiterals: s.visit.onlyLiterals}, true
	}
	return visitState{}, false
}

// literalOf returns the Literal that e is or names, or nil.
func (c *checker) literalOf(e *syntax.Expr) *syntax.Expr {
	for range maxReferenceDepth {
		if e.Op != syntax.Reference || c.symbols[e.Text] == nil || c.symbols[e.Text].body == nil {
			break
		}
		e = c.symbols[e.Text].body
	}
	if e.Op != syntax.Literal {
		return nil
	}
	return e
}
