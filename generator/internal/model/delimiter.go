package model

import (
	"cmp"
	"slices"

	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/generator/internal/syntax"
)

const delimiterFix = `a label names what the closer repeats, as in token Long = "[" level:/=*/ "[" until("]" level "]");`

// A Delimiter describes a token whose closer repeats a part of its opener, as in
//
//	Before label:Part After until(ClosePrefix label CloseSuffix)
//
// or is a whole line, as in
//
//	Before label:Part After until_line(LineBefore label LineAfter)
//	Before until_line(LineAfter)
//
// Any of the patterns may be nil.
type Delimiter struct {
	Span                     diag.Span // of the label, or else of the closer
	Before, Part, After      *syntax.Expr
	ClosePrefix, CloseSuffix string
	LineBefore, LineAfter    *syntax.Expr

	label  string
	closer *syntax.Expr // an Until or an UntilLine
}

// IsLine reports whether the closer is a whole line.
func (d *Delimiter) IsLine() bool { return d.closer.Op == syntax.UntilLine }

// HasOpener reports whether anything stands before the closer.
func (d *Delimiter) HasOpener() bool { return d.Before != nil || d.Part != nil }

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

// findDelimiter splits a pattern that has a label or ends in until_line into its opener and its closer.
func (c *checker) findDelimiter(token *Token) {
	isLabelled := func(e *syntax.Expr) bool { return e.Op == syntax.Labelled }
	parts := sequenceOf(token.Pattern)
	at := slices.IndexFunc(parts, isLabelled)
	last := len(parts) - 1
	if at < 0 && parts[last].Op != syntax.UntilLine {
		return
	}
	what := "a token with a label"
	if at < 0 {
		what = "a token with until_line"
	}
	looksAhead := slices.IndexFunc(token.Conditions, func(k syntax.Condition) bool { return k.Pattern != nil })
	token.Pattern = &syntax.Expr{Op: syntax.Bad, Span: token.Span}
	if second := slices.IndexFunc(parts[at+1:], isLabelled); second >= 0 {
		c.list.Errorf(parts[at+1+second].Label().Span, "a token can have only one label").Fixf(delimiterFix)
	} else if parts[last].Op != syntax.Until && parts[last].Op != syntax.UntilLine {
		c.list.Errorf(parts[at].Label().Span, "a token with a label must end with an until or until_line that repeats it").Fixf(delimiterFix)
	} else if looksAhead >= 0 {
		word := token.Conditions[looksAhead].Word
		c.list.Errorf(word.Span, "%s cannot look ahead", what).Fixf("remove %s", word.Text)
	} else if at < 0 {
		token.Delimiter = &Delimiter{Span: parts[last].Span, Before: joined(parts[:last]), closer: parts[last]}
		token.Pattern = cmp.Or(token.Delimiter.Before, &syntax.Expr{Op: syntax.Sequence, Span: parts[last].Span})
	} else {
		label := parts[at].Label()
		token.Delimiter = &Delimiter{
			Span: label.Span, Before: joined(parts[:at]), Part: parts[at].Args[0], After: joined(parts[at+1 : last]),
			label: label.Text, closer: parts[last],
		}
		parts[at] = parts[at].Args[0]
		token.Pattern = joined(parts[:last])
	}
}

// resolveCloser finds what stands before and after the label in the closer of d.
func (p *patternChecker) resolveCloser(d *Delimiter) {
	var before, after []*syntax.Expr
	repeats, sound := false, true
	for _, part := range sequenceOf(d.closer.Args[0]) {
		switch use := d.findLabel(part); {
		case use == nil:
			after = append(after, part)
		case use != part:
			sound = false
			p.list.Errorf(use.Span, "%s can stand only in the closer's own sequence", d.label).
				Fixf("take it out of the choice or repetition, and leave the other patterns beside it")
		case repeats:
			p.list.Errorf(part.Span, "a closer can repeat %s only once", d.label).Fixf("remove one")
		default:
			repeats, before, after = true, after, nil
		}
	}
	if d.IsLine() {
		d.LineBefore, d.LineAfter = joined(before), joined(after)
		for _, part := range slices.Concat(before, after) {
			p.walkWhole(part)
			sound = sound && part.Op != syntax.Bad
		}
	} else {
		prefix, prefixIsSound := p.closerText(before)
		suffix, suffixIsSound := p.closerText(after)
		d.ClosePrefix, d.CloseSuffix, sound = prefix, suffix, sound && prefixIsSound && suffixIsSound
	}
	if sound && !repeats && d.label != "" {
		p.list.Errorf(d.Span, "the closer does not repeat %s", d.label).Fixf(delimiterFix)
	}
}

// findLabel returns the first reference to the label of d within e, or nil.
func (d *Delimiter) findLabel(e *syntax.Expr) *syntax.Expr {
	if e.Op == syntax.Reference && e.Text == d.label {
		return e
	}
	for _, arg := range e.Args {
		if use := d.findLabel(arg); use != nil {
			return use
		}
	}
	return nil
}

// closerText joins the literals on one side of the label in an until.
func (p *patternChecker) closerText(parts []*syntax.Expr) (text string, sound bool) {
	sound = true
	for _, part := range parts {
		if part.Op == syntax.Reference && part.Text != EOF {
			p.walkWhole(part)
		} else if part.Op == syntax.Literal {
			p.Patterns = append(p.Patterns, part)
		}
		literal := p.literalOf(part)
		if literal != nil && !literal.Fold {
			text += literal.Text
			continue
		}
		if sound = false; part.Op != syntax.Bad {
			p.list.Errorf(part.Span, "a closer that repeats a label can hold only plain literals besides").
				Fixf("for a closer on a line of its own, use until_line; for others, use a mode with push and pop")
		}
	}
	return text, sound
}

// WholePattern returns the pattern of t as it is written. Unlike Pattern, it has the closer of a token with a Delimiter.
func (t *Token) WholePattern() *syntax.Expr {
	if t.Delimiter != nil {
		return t.decl.Pattern
	}
	return t.Pattern
}
