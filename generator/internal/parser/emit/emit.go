// Package emit prints parsers as Go. The fixed parts are in templates/.
package emit

import (
	"embed"
	"fmt"
	"strings"
	"text/template"

	"github.com/prattail/rules_prattail/generator/internal/gocode"
	"github.com/prattail/rules_prattail/generator/internal/parser/llk"
	"github.com/prattail/rules_prattail/generator/internal/parser/plan"
	"github.com/prattail/rules_prattail/generator/internal/parser/ptable"
	"github.com/prattail/rules_prattail/generator/internal/parser/views"
)

//go:embed templates/*.go.tmpl
var templateFiles embed.FS

var templates = gocode.Templates{Files: templateFiles, Main: "templates/parser.go.tmpl", Functions: functions}

// Parser returns the Go file for p, in the named package.
func Parser(p *plan.Plan, pkg string) ([]byte, error) {
	names := gocode.NamesFor(p.Analysis.Grammar.Options.Prefix)
	names.Private += "p_"
	names.Tables = names.Private
	return templates.Render(names, &parserView{Plan: p, Features: p.Features, Views: views.New(p.Analysis.Grammar), Package: pkg}, p.Arrays())
}

// Interpreter returns the same parser for any grammar: one that reads its tables at run time.
func Interpreter(pkg string) ([]byte, error) {
	all := plan.Features{Predicts: true, HasOperators: true, HasChains: true, HasNames: true, HasLayout: true}
	return templates.Render(gocode.Names{Private: "parse_", Tables: "p.tables."}, &parserView{Features: all, Package: pkg, Interpreted: true}, nil)
}

var functions = template.FuncMap{
	"blockSize":  func() int { return ptable.BlockSize },
	"eventShift": func() int { return ptable.EventShift },
	"maxStack":   func() int { return plan.MaxStack },
}

// A parserView is what the parser's templates see.
type parserView struct {
	*plan.Plan // nil for the interpreter
	plan.Features
	Views       *views.Set // or nil
	Package     string
	Interpreted bool
}

// HasCode reports whether some moves are written as code.
func (v *parserView) HasCode() bool { return !v.Interpreted && v.Code != nil }

// Run returns the name of the method that takes over when a script has ended.
func (v *parserView) Run() string {
	if v.HasCode() {
		return "runCode"
	}
	return "run"
}

// KindConstants lists the constants of some kinds.
func (v *parserView) KindConstants(kinds []int) string {
	var names []string
	for _, kind := range kinds {
		names = append(names, v.Analysis.Grammar.Options.Prefix+"Kind"+v.Kinds[kind].Name)
	}
	return strings.Join(names, ", ")
}

// OpFields returns the fields of an op after its code. A large grammar has too many for a template to be quick.
func (v *parserView) OpFields(i int) string {
	op := v.Ops[i]
	return fmt.Sprintf("%t, %t, %d, %d, %d, %d, %d, %d, %d, %d",
		op.CanEnd, op.Greedy, op.Bracket, op.Rule, op.Closer, op.Arg, op.Next, op.Starters, op.Follow, op.Names)
}

// OpComment says which rule an op is in, and what it does.
func (v *parserView) OpComment(i int) string {
	if i == llk.EndOfInput {
		return "after the entry rule"
	}
	return gocode.Comment(v.Analysis.Rules[v.Analysis.Points[i].Rule].Name + ": " + v.Describe(i))
}

// OutcomeName returns the template's name for the outcome of a branch.
func (v *parserView) OutcomeName(o ptable.Outcome) string {
	return strings.ToLower(o.String()[:1]) + o.String()[1:]
}

// MoveFields returns the fields of a move after its stack.
func (v *parserView) MoveFields(m plan.Move) string {
	return fmt.Sprintf("%d, %#x, %d, %d, %t, %t", m.Growth(), m.First, m.Script, m.Bracket, m.Reads, m.Verifies)
}

// Numbers returns a list with commas.
func (v *parserView) Numbers(numbers []int) string {
	return strings.ReplaceAll(strings.Trim(fmt.Sprint(numbers), "[]"), " ", ", ")
}
