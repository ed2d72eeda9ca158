package model

import (
	"slices"

	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/generator/internal/syntax"
)

const delimiterFix = `a label names what the closer repeats, as in token Long = "[" level:/=*/ "[" until("]" level "]");`

// A Delimiter describes a token whose closer repeats a part of its opener, as in
//
//	Before label:Part After until(ClosePrefix label CloseSuffix)
type Delimiter struct {
	Span                     diag.Span    // of the label
	Before, Part, After      *syntax.Expr // Before and After may be nil
	ClosePrefix, CloseSuffix string

	label  string
	closer *syntax.Expr
}

// sequenceOf returns the parts that follow each other in e.
func sequenceOf(e *syntax.Expr) []*syntax.Expr {
	if e.Op != syntax.Sequence {
		return []*syntax.Expr{e}
	}
	var parts []*syntax.Expr
	for _, arg := range e.Args {
		parts = append(parts, sequenceOf(arg)...)
	}
	return parts
}

// joined returns parts as a Sequence, even of one, or nil if there are none.
func joined(parts []*syntax.Expr) *syntax.Expr {
	if len(parts) == 0 {
		return nil
	}
	return &syntax.Expr{Op: syntax.Sequence, Span: parts[0].Span.To(parts[len(parts)-1].Span), Args: parts}
}

// findDelimiter splits a pattern that has a label into its opener and its closer.
func (c *checker) findDelimiter(token *Token) {
	isLabelled := func(e *syntax.Expr) bool { return e.Op == syntax.Labelled }
	parts := sequenceOf(token.Pattern)
	at := slices.IndexFunc(parts, isLabelled)
	if at < 0 {
		return
	}
	label, last := parts[at].Label(), len(parts)-1
	looksAhead := slices.IndexFunc(token.Conditions, func(k syntax.Condition) bool { return k.Pattern != nil })
	token.Pattern = &syntax.Expr{Op: syntax.Bad, Span: token.Span}
	if second := slices.IndexFunc(parts[at+1:], isLabelled); second >= 0 {
		c.list.Errorf(parts[at+1+second].Label().Span, "a token can have only one label").Fixf(delimiterFix)
	} else if parts[last].Op != syntax.Until {
		c.list.Errorf(label.Span, "a token with a label must end with an until that repeats it").Fixf(delimiterFix)
	} else if looksAhead >= 0 {
		word := token.Conditions[looksAhead].Word
		c.list.Errorf(word.Span, "a token with a label cannot look ahead").Fixf("remove %s", word.Text)
	} else {
		token.Delimiter = &Delimiter{
			Span: label.Span, Before: joined(parts[:at]), Part: parts[at].Args[0], After: joined(parts[at+1 : last]),
			label: label.Text, closer: parts[last].Args[0],
		}
		parts[at] = parts[at].Args[0]
		token.Pattern = joined(parts[:last])
	}
}

// resolveCloser finds the text before and after the label in the closer of d.
func (p *patternChecker) resolveCloser(d *Delimiter) {
	text, sound := &d.ClosePrefix, true
	for _, part := range sequenceOf(d.closer) {
		if part.Op == syntax.Reference && part.Text == d.label {
			if text == &d.CloseSuffix {
				p.list.Errorf(part.Span, "a closer can repeat %s only once", d.label).Fixf("remove one")
			}
			text = &d.CloseSuffix
			continue
		}
		if part.Op == syntax.Reference && part.Text != EOF {
			p.walkWhole(part)
		} else if part.Op == syntax.Literal {
			p.Patterns = append(p.Patterns, part)
		}
		literal := p.literalOf(part)
		if literal != nil && !literal.Fold {
			*text += literal.Text
			continue
		}
		if sound = false; part.Op != syntax.Bad {
			p.list.Errorf(part.Span, "a closer that repeats a label can hold only plain literals besides").
				Fixf("for other closers, use a mode with push and pop")
		}
	}
	if sound && text != &d.CloseSuffix {
		p.list.Errorf(d.Span, "the closer does not repeat %s", d.label).Fixf(delimiterFix)
	}
}
