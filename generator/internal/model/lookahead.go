package model

import (
	"slices"

	"github.com/prattail/rules_prattail/generator/internal/syntax"
)

// MaxTestLength is the most tokens in one sequence of a test.
const MaxTestLength = 3

// A Lookahead is the test &X, which holds if X comes next, or with Negated the test !X, which holds if it does not.
// X comes next if any one of LineBreak, Gap and the Sequences does.
type Lookahead struct {
	Negated bool
	// LineBreak stands for skipped text with a line end in it before the next token, and Gap for any skipped text there.
	LineBreak, Gap bool
	// Sequences have from one to MaxTestLength kinds each, as they were written: soft keywords are not added. Only the last can be EOF.
	Sequences [][]int
}

// lookahead resolves a test. It returns nil after a fault.
func (c bodyChecker) lookahead(e *syntax.Expr) *Lookahead {
	test, sound := &Lookahead{Negated: e.Text == "!"}, true
	for _, alternative := range operandsOf(e.Args[0], syntax.Choice) {
		switch {
		case c.isTestWord(alternative, syntax.LineBreak):
			test.LineBreak = true
		case c.isTestWord(alternative, syntax.Gap):
			test.Gap = true
		default:
			kinds := c.testedSequence(alternative)
			test.Sequences, sound = append(test.Sequences, kinds), sound && !slices.Contains(kinds, KindError)
		}
	}
	if !sound {
		return nil
	}
	return test
}

// operandsOf returns the operands of e if it has the operator op, however they are bracketed, or else e alone.
func operandsOf(e *syntax.Expr, op syntax.Op) (operands []*syntax.Expr) {
	if e.Op != op {
		return []*syntax.Expr{e}
	}
	for _, arg := range e.Args {
		operands = append(operands, operandsOf(arg, op)...)
	}
	return operands
}

// isTestWord reports whether e is the given word, and the grammar has not taken that for a name of its own.
func (c *checker) isTestWord(e *syntax.Expr, word string) bool {
	return e.Op == syntax.Reference && e.Text == word && c.symbols[word] == nil
}

// testedSequence returns the kinds of one alternative of a test, with KindError for each fault.
func (c bodyChecker) testedSequence(e *syntax.Expr) (kinds []int) {
	parts := operandsOf(e, syntax.Sequence)
	if len(parts) > MaxTestLength {
		c.list.Errorf(e.Span, "a test looks at most %d tokens ahead, and this is %d", MaxTestLength, len(parts)).
			Fixf("shorten it; or let an ordered rule choose, which can look any distance ahead")
		return []int{KindError}
	}
	for i, part := range parts {
		kind := c.testedKind(part)
		if kind == KindEOF && i < len(parts)-1 {
			c.list.Errorf(parts[i+1].Span, "nothing comes after EOF").Fixf("end the sequence at EOF")
			kind = KindError
		}
		kinds = append(kinds, kind)
	}
	return kinds
}

// testedKind returns the kind of one token in a test, or KindError after a fault.
func (c bodyChecker) testedKind(e *syntax.Expr) int {
	switch s := c.symbols[e.Text]; {
	case e.Op == syntax.Bad:
	case c.isTestWord(e, syntax.LineBreak), c.isTestWord(e, syntax.Gap):
		c.list.Errorf(e.Span, "%s cannot be a part of a sequence in a test", e.Text).
			Fixf(`give it a test of its own, as in &%s &"("`, e.Text)
	case e.Op == syntax.Reference && s != nil && (s.role == ruleRole || s.role == fragmentRole):
		m := c.list.Errorf(e.Span, "%s is a %s, and a test can name only tokens", e.Text, s.role).
			NoteAtf(s.name.Span, "it is declared here").Fixf("list the tokens that it starts with, as in (A | B C)")
		if slices.Contains(syntax.TestWords, e.Text) {
			m.Fixf("rename the %s: it hides the built-in test %s", s.role, e.Text)
		}
	case e.Op == syntax.Reference || e.Op == syntax.Literal:
		return c.node(e, 0).Kind
	default:
		c.list.Errorf(e.Span, "a test takes a token, or in brackets a choice among sequences of up to %d tokens", MaxTestLength).
			Fixf(`write each sequence out, as in !("{" | "let" "[")`)
	}
	return KindError
}
