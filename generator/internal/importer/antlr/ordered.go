package antlr

import (
	"cmp"
	"slices"
	"strings"

	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/generator/internal/model"
	"github.com/prattail/rules_prattail/generator/internal/parser/llk"
	"github.com/prattail/rules_prattail/generator/internal/syntax"
)

// A draftRule is a rule of the output, as it is parsed back.
type draftRule struct {
	*syntax.Rule
	lazy []*syntax.Expr
}

// withOrder returns the text of a parser's grammar with the word ordered on the rules that LL(k) cannot settle.
// In the others no two ways fit one input, so their lazy loops become plain ones.
// If the rules have a fault that no order mends, that is returned instead.
func withOrder(text string) (_ string, fault *diag.Message) {
	var faults diag.List
	file := syntax.Parse(&diag.File{Text: text}, &faults)
	if faults.HasErrors() {
		return text, nil // draft.Finish reports it
	}
	var rules []*draftRule
	for _, decl := range file.Decls {
		if rule, ok := decl.(*syntax.Rule); ok {
			rules = append(rules, newDraftRule(rule))
		}
	}
	for {
		errs := parserErrors(file)
		if len(errs) == 0 {
			return rewrite(text, rules), nil
		}
		progress := false
		for _, m := range errs {
			at, _ := slices.BinarySearchFunc(rules, m.Span.Start, func(r *draftRule, place int) int { return cmp.Compare(r.Name.Span.Start, place+1) })
			if at > 0 && !rules[at-1].Ordered {
				progress = true
				rules[at-1].setOrdered(true)
			}
		}
		if !progress {
			return "", errs[0]
		}
	}
}

func newDraftRule(rule *syntax.Rule) *draftRule {
	r := &draftRule{Rule: rule}
	rule.Body.Walk(func(e *syntax.Expr) {
		if e.Lazy {
			r.lazy = append(r.lazy, e)
		}
	})
	slices.SortFunc(r.lazy, func(a, b *syntax.Expr) int { return a.Span.End - b.Span.End })
	r.setOrdered(false)
	return r
}

func (r *draftRule) setOrdered(ordered bool) {
	r.Ordered = ordered
	for _, e := range r.lazy {
		e.Lazy = ordered
	}
}

func parserErrors(file *syntax.File) []*diag.Message {
	var faults diag.List
	if g := model.Check(file, &faults); !faults.HasErrors() {
		llk.Analyze(g, &faults)
	}
	return slices.DeleteFunc(faults.Messages(), func(m *diag.Message) bool { return m.Warning })
}

// rewrite makes text say what has been settled about its rules.
func rewrite(text string, rules []*draftRule) string {
	var out strings.Builder
	done := 0
	for _, r := range rules {
		if r.Ordered {
			start := r.Name.Span.Start - len("rule ")
			out.WriteString(text[done:start] + "ordered ")
			done = start
			continue
		}
		for _, e := range r.lazy {
			out.WriteString(text[done : e.Span.End-len("?")])
			done = e.Span.End
		}
	}
	return out.String() + text[done:]
}
