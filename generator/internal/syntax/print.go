package syntax

import (
	"strings"

	"github.com/prattail/rules_prattail/internal/ucd"
)

// String returns e on one line, with no comments and only the parentheses it needs.
func (e *Expr) String() string {
	var b strings.Builder
	e.write(&b, 0)
	return b.String()
}

// operators gives the spelling of each operator and how tightly it binds.
var operators = map[Op]struct {
	text    string
	binding int
}{
	Choice: {" | ", 1}, Difference: {" - ", 2}, Sequence: {" ", 3},
	Labelled: {":", 4}, Optional: {"?", 5}, Star: {"*", 5}, Plus: {"+", 5}, Test: {"", 5},
}

// write writes e as an operand of an operator that binds as tightly as outer.
func (e *Expr) write(b *strings.Builder, outer int) {
	operator, isOperator := operators[e.Op]
	if isOperator && operator.binding <= outer {
		b.WriteByte('(')
		defer b.WriteByte(')')
	}
	switch e.Op {
	case Literal:
		b.WriteString(ucd.Quote(e.Text))
		if e.Fold {
			b.WriteByte('i')
		}
	case Regexp:
		b.WriteString("/" + e.Text + "/")
	case Reference:
		b.WriteString(e.Text)
	case AtLevel:
		b.WriteString(e.Args[0].Text + "@" + e.Text)
	case Choice, Difference, Sequence:
		e.writeArgs(b, operator.text, operator.binding)
	case Optional, Star, Plus:
		e.Args[0].write(b, operator.binding)
		b.WriteString(operator.text)
		if e.Lazy {
			b.WriteByte('?')
		}
	case Labelled, Test:
		b.WriteString(e.Text + operator.text)
		e.Args[0].write(b, operator.binding)
	case Until, UntilLine, Nested:
		b.WriteString(map[Op]string{Until: "until(", UntilLine: "until_line(", Nested: "nested("}[e.Op])
		e.writeArgs(b, ", ", 0)
		b.WriteByte(')')
	}
}

func (e *Expr) writeArgs(b *strings.Builder, separator string, binding int) {
	for i, arg := range e.Args {
		if i > 0 {
			b.WriteString(separator)
		}
		arg.write(b, binding)
	}
}
