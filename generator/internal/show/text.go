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

// TreeLines returns a line for each node, indented by its depth.
func (r *Runner) TreeLines(root *interp.Node) iter.Seq[string] {
	return func(yield func(string) bool) { r.walk(root, 0, yield) }
}

func (r *Runner) walk(n *interp.Node, depth int, yield func(string) bool) bool {
	indent := strings.Repeat("  ", min(depth, maxIndent))
	if depth > maxIndent {
		indent += fmt.Sprintf("[%d] ", depth)
	}
	if !yield(indent + r.node(n)) {
		return false
	}
	for _, child := range n.Children {
		if !r.walk(child, depth+1, yield) {
			return false
		}
	}
	return true
}

func (r *Runner) node(n *interp.Node) string {
	switch {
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
