package model

import (
	"math"
	"slices"

	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/generator/internal/syntax"
)

// An Alternative is one of the parts of a rule that "|" separates outside all parentheses.
type Alternative struct {
	Name    int // an index into Grammar.AltNames
	Span    diag.Span
	Body    *Node
	Written *syntax.Expr // Body as it was written; nil in a fragment
	Form    Form
	Level   int   // from 1, where a higher one binds tighter; 0 for Primary
	Assoc   Assoc // Left unless Form is Infix. The infix operators of a level have the same.

	hasMarks bool
	end      diag.Span // after all of it, where a fix can add a name
}

// A Form says where an alternative calls its own rule. Unless one starts with that call, all are Primary.
// The Body of any other form is a Sequence, whose first or last Arg is the call. Only tests may follow the last: see LastOperand.
type Form int

// The forms of an Alternative.
const (
	Primary Form = iota
	Prefix       // "-" expr
	Infix        // expr "+" expr
	Postfix      // expr "!"
)

// An Assoc says how a chain of infix operators of one level groups.
type Assoc int

// The ways to group.
const (
	Left Assoc = iota
	Right
	NonAssoc // a chain is an error
)

// maxNames is how many labels, or names of alternatives, a node of a generated tree can number.
const maxNames = math.MaxUint16

// intern returns the index of name in names, where it adds it if need be.
func (c *checker) intern(names *[]string, index map[string]int, name syntax.Name, what string) int {
	if name.Text != "" && index[name.Text] == 0 {
		if len(*names) == maxNames+1 {
			c.list.Errorf(name.Span, "a grammar can have at most %d %s", maxNames, what)
		}
		index[name.Text], *names = len(*names), append(*names, name.Text)
	}
	return index[name.Text]
}

// plainAlternatives returns alternatives without names or forms: the Args of body if there are several, or else body.
func plainAlternatives(body *Node, several bool) []Alternative {
	bodies := []*Node{body}
	if several {
		bodies = body.Args
	}
	alternatives := make([]Alternative, len(bodies))
	for i, body := range bodies {
		alternatives[i] = Alternative{Span: body.Span, Body: body}
	}
	return alternatives
}

// resolveAlternatives names and sorts the alternatives of the rule with the given index.
func (c *checker) resolveAlternatives(index int, written []syntax.Alternative) {
	alternatives := plainAlternatives(c.Rules[index].Body, len(written) > 1)
	for _, a := range alternatives {
		c.refuseTestBeforeLeftOperand(a.Body, index)
	}
	leftRecursive := slices.ContainsFunc(alternatives, func(a Alternative) bool {
		form := formOf(a.Body, index)
		return form == Infix || form == Postfix
	})
	for i := range alternatives {
		a := &alternatives[i]
		a.Name = c.intern(&c.AltNames, c.altIndex, written[i].Name, "names of alternatives")
		a.Written, a.Span = written[i].Body, written[i].Body.Span
		a.hasMarks, a.end = len(written[i].Marks) > 0, written[i].End
		if leftRecursive {
			a.Form = formOf(a.Body, index)
		}
	}
	c.Rules[index].Alternatives = alternatives
	c.setLevels(c.Rules[index], written)
}

// LastOperand returns the index of the last Arg of a Sequence that is not a test, or 0.
func LastOperand(sequence *Node) int {
	i := len(sequence.Args) - 1
	for i > 0 && sequence.Args[i].Op == Test {
		i--
	}
	return i
}

// refuseTestBeforeLeftOperand reports an alternative such as `!X expr "+" expr`. A parser has read the left
// operand by the time that it chooses an operator, so it is too late for the test. The test is then dropped.
func (c *checker) refuseTestBeforeLeftOperand(body *Node, rule int) {
	first := slices.IndexFunc(body.Args, func(n *Node) bool { return n.Op != Test })
	if body.Op != Sequence || first <= 0 || body.Args[first].Op != Call || body.Args[first].Rule != rule {
		return
	}
	test, name := body.Args[0].Span, c.Rules[rule].Name
	c.list.Errorf(test, "a test cannot come before the %s that starts an alternative of %[1]s", name).
		Notef("that %s is a left operand, which is read before its operator is chosen", name).
		Fixf("to test the operator, move %s after %s; to test how %[2]s starts, put it where %[2]s is used", test.Text(), name)
	if body.Args = body.Args[first:]; len(body.Args) == 1 {
		*body = Node{Op: Terminal, Span: body.Span, Kind: KindError}
	}
}

// HasLeftOperand reports whether a is an infix or a postfix operator.
func (a Alternative) HasLeftOperand() bool { return a.Form == Infix || a.Form == Postfix }

func formOf(body *Node, rule int) Form {
	if body.Op != Sequence {
		return Primary
	}
	isSelf := func(n *Node) bool { return n.Op == Call && n.Rule == rule }
	end := LastOperand(body)
	switch first, last := isSelf(body.Args[0]), end > 0 && isSelf(body.Args[end]); {
	case first && last:
		return Infix
	case first:
		return Postfix
	case last:
		return Prefix
	}
	return Primary
}

// setLevels gives the operators of rule their levels and their grouping.
func (c *checker) setLevels(rule *Rule, written []syntax.Alternative) {
	levels := 0
	var firstInfix *Alternative // of the level at hand
	for i := range rule.Alternatives {
		a := &rule.Alternatives[i]
		same, grouping := c.checkMarks(rule, i, written[i].Marks)
		if a.Form == Primary {
			continue
		}
		if !same {
			levels, firstInfix = levels+1, nil
		}
		a.Level = levels
		assoc := map[string]Assoc{syntax.Right: Right, syntax.NonAssoc: NonAssoc}[grouping.Text]
		switch {
		case a.Form != Infix:
		case firstInfix == nil:
			a.Assoc, firstInfix = assoc, a
		case grouping.Text != "" && assoc != firstInfix.Assoc:
			c.list.Errorf(grouping.Span, "the operators of one level must group alike").
				NoteAtf(firstInfix.Span, "this one is on the same level, and is not %s", grouping.Text).
				Fixf("mark the level's first infix operator, which speaks for all; or remove same")
		default:
			a.Assoc = firstInfix.Assoc
		}
	}
	// So far the tightest level is 1.
	for i := range rule.Alternatives {
		if a := &rule.Alternatives[i]; a.Form != Primary {
			a.Level = levels + 1 - a.Level
		}
	}
}

// checkMarks returns those marks of an alternative that fit it: whether it has same, and its right or nonassoc.
func (c *checker) checkMarks(rule *Rule, i int, marks []syntax.Name) (same bool, grouping syntax.Name) {
	for _, mark := range marks {
		switch form, isSame := rule.Alternatives[i].Form, mark.Text == syntax.Same; {
		case form == Primary:
			c.list.Errorf(mark.Span, "%s marks an operator, and this alternative is none", mark.Text).
				Notef("an operator starts or ends with %s, in a rule where an alternative starts with it", rule.Name).Fixf("remove the mark")
		case isSame && same, mark.Text == grouping.Text:
			c.list.Errorf(mark.Span, "%s is given twice", mark.Text).Fixf("remove one")
		case isSame && (i == 0 || rule.Alternatives[i-1].Form == Primary):
			c.list.Errorf(mark.Span, "same shares the level of the alternative before, which must be an operator").
				Fixf("move this alternative to just after the operator whose level it shares")
		case isSame:
			same = true
		case form != Infix:
			c.list.Errorf(mark.Span, "%s marks an infix operator, which both starts and ends with %s", mark.Text, rule.Name).
				Fixf("remove the mark")
		case grouping.Text != "":
			c.list.Errorf(mark.Span, "an operator cannot be both right and nonassoc").Fixf("remove one")
		default:
			grouping = mark
		}
	}
	return same, grouping
}
