package model

import (
	"maps"
	"slices"

	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/generator/internal/syntax"
)

// An After lets a token match only if the last token that was not skipped has one of
// Kinds, or with Negate only if it has not. At the start of the input, only Negate holds.
type After struct {
	Span   diag.Span
	Kinds  []int // sorted; none is EOF, Error or skipped
	Negate bool
}

// findAfterFragments marks the fragments that stand for sets of kinds, so that they are not taken for patterns.
func (c *checker) findAfterFragments() {
	var users []*symbol
	for _, token := range c.Tokens {
		if token.decl.After != nil {
			users = append(users, &symbol{body: token.decl.After.Pattern})
		}
	}
	c.markFragments(users, func(s *symbol) *bool { return &s.inAfter })
}

func (c *checker) resolveAfter() {
	for _, token := range c.Tokens {
		if clause := token.decl.After; clause != nil {
			token.After = &After{Span: clause.Word.Span, Kinds: c.kindsIn(clause), Negate: clause.Word.Text == syntax.NotAfter}
		}
	}
}

// kindsIn returns the kinds that the clause lists, and the soft keywords that fit in their place.
func (c *checker) kindsIn(clause *syntax.Condition) []int {
	kinds, seen := map[int]bool{}, map[*symbol]bool{}
	for queue := []*syntax.Expr{clause.Pattern}; len(queue) > 0; queue = queue[1:] {
		e := queue[0]
		switch s := c.symbols[e.Text]; {
		case e.Op == syntax.Bad:
		case e.Op == syntax.Choice:
			queue = append(queue, e.Args...)
		case e.Op == syntax.Reference && s != nil && s.role == fragmentRole:
			if !seen[s] {
				seen[s], queue = true, append(queue, s.body)
			}
		case e.Op == syntax.Reference || e.Op == syntax.Literal:
			for _, kind := range c.declaredKinds(e, clause.Word.Text) {
				kinds[kind] = true
			}
		default:
			c.list.Errorf(e.Span, "%s looks at the kind of one token, so it takes only tokens and literals, with | between them", clause.Word.Text).
				Fixf("declare a token for this, and name it here")
		}
	}
	for i, kind := range c.Kinds {
		if kind.SoftHost != 0 && kinds[kind.SoftHost] {
			kinds[i] = true
		}
	}
	return slices.Sorted(maps.Keys(kinds))
}

// declaredKinds returns the kinds that a Reference or a Literal stands for in the clause or declaration
// called user: none after a fault, and several if modes give a literal several. Unlike a rule, user declares no token.
func (c *checker) declaredKinds(e *syntax.Expr, user string) []int {
	var named []int
	_, isBuiltin := builtins[e.Text]
	switch {
	case e.Op == syntax.Bad:
	case e.Op == syntax.Literal && c.literals[keyOf(e)] != nil:
		named = []int{c.literals[keyOf(e)].Kind}
		for _, token := range c.spelled[keyOf(e)] {
			if !c.Kinds[token.Kind].Skipped() {
				named = append(named, token.Kind)
			}
		}
		if slices.Max(named) == KindError && c.literals[keyOf(e)].Message != "" {
			c.list.Errorf(e.Span, "%s is always an error, and has no kind", e).Fixf("take it out of %s", user)
		}
	case e.Op == syntax.Literal || isBuiltin && c.symbols[e.Text] == nil:
		if !c.incomplete {
			c.list.Errorf(e.Span, "%s is not a token of this grammar", e).
				Fixf("declare it with token %s; or name the token that matches it", e)
		}
	default:
		named = []int{c.kindNamed(syntax.Name{Text: e.Text, Span: e.Span})}
	}
	slices.Sort(named)
	return slices.DeleteFunc(slices.Compact(named), func(index int) bool {
		kind := c.Kinds[index]
		if kind.Skipped() {
			c.list.Errorf(e.Span, "%s is skipped, so %s never sees it", kind.Name, user).
				NoteAtf(kind.Span, "it is declared here").Fixf("declare it with token")
		}
		return index == KindError || kind.Skipped()
	})
}
