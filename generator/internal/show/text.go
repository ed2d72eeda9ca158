package show

import (
	"fmt"
	"iter"
	"strings"

	"github.com/prattail/rules_prattail/generator/internal/interp"
	"github.com/prattail/rules_prattail/internal/ucd"
)

// maxIndent keeps a tree's text linear in the input. Deeper lines give their depth as a number.
const maxIndent = 100

// Token returns a token's kind and quoted text.
func (r *Runner) Token(token interp.Token) string {
	return r.KindName(token.Kind) + " " + ucd.Quote(token.Text)
}

// Nodes returns the nodes of a tree with their depths, parents first.
// It does not recurse, since a chain of operators makes a tree as deep as it is long.
func Nodes(root *interp.Node) iter.Seq2[*interp.Node, int] {
	return func(yield func(*interp.Node, int) bool) {
		var due []int // for each open node, how many of its children have not begun
		for n := range root.All() {
			for len(due) > 0 && due[len(due)-1] == 0 {
				due = due[:len(due)-1]
			}
			if len(due) > 0 {
				due[len(due)-1]--
			}
			if !yield(n, len(due)) {
				return
			}
			due = append(due, len(n.Children))
		}
	}
}

// TreeLines returns a line for each node, indented by its depth. Labels and names stand as in a grammar: "left: expr -> Sum".
func (r *Runner) TreeLines(root *interp.Node) iter.Seq[string] {
	return func(yield func(string) bool) {
		for n, depth := range Nodes(root) {
			line := strings.Repeat("  ", min(depth, maxIndent))
			if depth > maxIndent {
				line += fmt.Sprintf("[%d] ", depth)
			}
			if label := r.Label(n); label != "" {
				line += label + ": "
			}
			if !yield(line + r.node(n)) {
				return
			}
		}
	}
}

func (r *Runner) node(n *interp.Node) string {
	switch {
	case r.Alt(n) != "":
		return r.RuleName(n.Rule) + " -> " + r.Alt(n)
	case n.Rule != 0:
		return r.RuleName(n.Rule)
	case n.Err != nil:
		return "error: " + Error(n.Err)
	case n.Skipped:
		return r.Token(n.Token) + " (skipped)"
	case n.Discarded:
		return r.Token(n.Token) + " (discarded)"
	}
	return r.Token(n.Token)
}

// Error returns an error's place and message, on one line.
func Error(err error) string {
	return strings.TrimSpace(ucd.Escape(strings.NewReplacer("\n", `\n`, "\r", `\r`).Replace(err.Error())))
}
