package antlr

import (
	"slices"
	"strings"

	"github.com/prattail/rules_prattail/generator/internal/importer/g4"
	"github.com/prattail/rules_prattail/generator/internal/importer/pattern"
	"github.com/prattail/rules_prattail/generator/internal/syntax"
)

// body returns the body of the rule at hand. If its alternatives have names or are operators,
// each stays one alternative, since its place is part of its meaning.
func (b *ruleBuilder) body() *pattern.Node {
	written := b.rule.Body.Args
	leftRecursive := slices.ContainsFunc(written, func(e *g4.Expr) bool { return b.isSelf(e, first) })
	if !leftRecursive && !slices.ContainsFunc(written, func(e *g4.Expr) bool { return e.Label.Text != "" }) {
		return b.nonEmpty(b.node(b.rule.Body))
	}
	var alternatives []*pattern.Node
	for _, e := range written {
		n := b.node(e)
		comments := n.Comments
		var marks []string
		if e.Label.Text != "" {
			marks = append(marks, b.alternativeName(e.Label))
		}
		if e.Right && b.isSelf(e, first) && b.isSelf(e, last) {
			marks = append(marks, syntax.Right)
		}
		if leftRecursive && !b.isSelf(e, last) {
			n = b.withoutOperand(n)
		}
		alternatives = append(alternatives, pattern.Marked(b.nonEmpty(n), strings.Join(marks, ", ")).WithComments(comments))
	}
	return pattern.Ordered(alternatives...)
}

// nonEmpty stands in for an empty sequence, which cannot be written.
func (b *ruleBuilder) nonEmpty(n *pattern.Node) *pattern.Node {
	if n.IsEmpty() {
		return pattern.Repeat(pattern.Optional, b.never())
	}
	return n
}

// The ends of an alternative.
const (
	first = iota
	last
)

// isSelf reports whether an end of the alternative e is a bare call of the rule at hand, and so an operand.
func (b *ruleBuilder) isSelf(e *g4.Expr, end int) bool {
	elements := slices.DeleteFunc(slices.Clone(e.Args), func(e *g4.Expr) bool { return e.Op == g4.Embedded })
	if len(elements) < 2 {
		return false
	}
	element := elements[end*(len(elements)-1)]
	return element.Op == g4.Reference && element.Span.Text() == b.rule.Name.Text
}

// withoutOperand hides in a fragment a last call of the rule at hand that stood in parentheses.
// ANTLR takes no such call for an operand, so all operators bind within it.
func (b *ruleBuilder) withoutOperand(n *pattern.Node) *pattern.Node {
	if n.Op != pattern.Sequence || n.IsEmpty() {
		return n
	}
	name, parts := b.outputName(b.rule.Name.Text), slices.Clone(n.Args)
	end := &parts[len(parts)-1]
	call := *end
	for call.Op == pattern.Labelled {
		call = call.Args[0]
	}
	if call.Op != pattern.Ref || call.Def.Name != name {
		return n
	}
	whole := &pattern.Def{Name: b.names.Unique("whole_" + name), Body: *end}
	*end, b.rule.fragments = pattern.RefTo(whole), append(b.rule.fragments, whole)
	return pattern.Seq(parts...)
}

// alternativeName returns a name that starts with an upper-case letter, as ANTLR's own generated types do.
func (b *ruleBuilder) alternativeName(label g4.Name) string {
	name := capitalized(validName(label.Text))
	if !syntax.IsTokenName(name) {
		return "Alt" + name
	}
	return name
}

// choice keeps the order of alternatives of which some are empty: (a | | b) is (a | b??).
func choice(alternatives []*pattern.Node) *pattern.Node {
	at := slices.IndexFunc(alternatives, (*pattern.Node).IsEmpty)
	if at < 0 {
		return pattern.Ordered(alternatives...)
	}
	later := slices.DeleteFunc(slices.Clone(alternatives[at:]), (*pattern.Node).IsEmpty)
	if len(later) == 0 {
		return pattern.Alt(alternatives...)
	}
	return pattern.Ordered(append(alternatives[:at:at], lazy(pattern.Optional, pattern.Ordered(later...)))...)
}

func lazy(op pattern.Op, body *pattern.Node) *pattern.Node {
	if body.IsEmpty() {
		return body
	}
	return &pattern.Node{Op: op, Lazy: true, Args: []*pattern.Node{body}}
}
