package antlr

import (
	"slices"
	"strings"

	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/generator/internal/model"
	"github.com/prattail/rules_prattail/generator/internal/parser/llk"
	"github.com/prattail/rules_prattail/generator/internal/syntax"
)

const allOrdered = "option parser;\noption ordered;\n"

// withOrder returns the declarations of a parser, with the word ordered on the rules that LL(k) does not settle.
// In the others no two ways fit one input, so their lazy loops become plain ones.
// If the rules have a fault that no order mends, that is returned instead.
func withOrder(body string) (_ string, fault *diag.Message) {
	var faults diag.List
	text := allOrdered + body
	file := syntax.Parse(&diag.File{Text: text}, &faults)
	g := model.Check(file, &faults)
	if faults.HasErrors() {
		return body, nil // the check of the whole output reports it
	}
	analysis := llk.Analyze(g, &faults)
	if analysis == nil {
		messages := faults.Messages()
		return "", messages[slices.IndexFunc(messages, func(m *diag.Message) bool { return !m.Warning })]
	}
	needsOrder := analysis.NeedsOrder()
	var out strings.Builder
	done := len(allOrdered)
	for i, rule := range g.Rules {
		switch {
		case rule.Fragment: // a list of tokens, or one call
		case needsOrder[i]:
			out.WriteString(text[done:rule.Keyword.Start] + "ordered ")
			done = rule.Keyword.Start
		default:
			for _, end := range lazyEnds(rule.Body) {
				out.WriteString(text[done : end-len("?")])
				done = end
			}
		}
	}
	return out.String() + text[done:], nil
}

// lazyEnds returns the offsets after the lazy loops of a rule, in order.
func lazyEnds(body *model.Node) (ends []int) {
	body.Walk(func(n *model.Node) {
		if n.Lazy {
			ends = append(ends, n.Span.End)
		}
	})
	slices.Sort(ends)
	return ends
}
