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

// render runs the templates. Besides the view they get the type of a node, which the views' own templates need too.
func render(names gocode.Names, view *parserView, arrays []gocode.Array) ([]byte, error) {
	node := "*" + names.Public + "Node"
	if view.IsFlat {
		node = names.Public + "Node"
	}
	constant := func(value any) func() any { return func() any { return value } }
	functions := template.FuncMap{
		"node": constant(node), "maxK": constant(llk.MaxK), "blockSize": constant(ptable.BlockSize),
		"symbolShift": constant(plan.SymbolShift), "noMove": constant(plan.NoMove), "maxStack": constant(plan.MaxStack), "maxSteps": constant(plan.MaxSteps),
	}
	return gocode.Templates{Files: templateFiles, Main: "templates/parser.go.tmpl", Functions: functions}.Render(names, view, arrays)
}

// Parser returns the Go file for p, in the named package.
func Parser(p *plan.Plan, pkg string) ([]byte, error) {
	g := p.Analysis.Grammar
	names := gocode.NamesFor(g.Options.Prefix)
	names.Private += "p_"
	names.Tables = names.Private
	view := &parserView{Plan: p, Features: p.Features, Views: views.New(g), Package: pkg, IsFlat: g.Options.FlatTree}
	arrays := p.Arrays(names.Private + "step")
	if view.IsFlat {
		arrays = append(arrays, childKeys(view.Views, p.Layout(), names.Private+"step"))
	}
	return render(names, view, arrays)
}

// childKeys returns the table from which the methods of a flat tree's views know their children.
func childKeys(set *views.Set, layout plan.Layout, stepType string) gocode.Array {
	keys := gocode.Array{Name: "childKeys", Doc: "holds the keys of each view's children, with a 0 after them", Type: stepType, Hex: true}
	for _, key := range set.Keys {
		var step ptable.Step
		switch {
		case key == nil:
		case key.Label != 0:
			step.Label = key.Label
		case key.Rule != 0:
			step.Event, step.Symbol = llk.Exit, key.Rule
		default:
			step.Event, step.Symbol = llk.Token, key.Kind
		}
		keys.Values = append(keys.Values, layout.Pack(step))
	}
	return keys
}

// Interpreter returns the same parser for any grammar: one that reads its tables at run time.
func Interpreter(pkg string) ([]byte, error) {
	all := plan.Features{Predicts: true, HasOperators: true, HasChains: true, HasNames: true, HasLayout: true, HasTests: true, HasSoft: true}
	names := gocode.Names{Private: "parse_", Tables: ".tables.", InReceiver: true}
	return render(names, &parserView{Features: all, Package: pkg, Interpreted: true}, nil)
}

// A parserView is what the parser's templates see.
type parserView struct {
	*plan.Plan // nil for the interpreter
	plan.Features
	Views       *views.Set // or nil
	Package     string
	Interpreted bool
	IsFlat      bool
}

// Imports returns the packages that the file needs.
func (v *parserView) Imports() []string {
	imports := []string{"errors", "fmt", "iter", "math", "math/bits", "slices", "strconv", "strings", "sync", "unicode"}
	if v.Predicts {
		imports = append(imports, "cmp")
	}
	if v.IsFlat {
		imports = append(imports, "sync/atomic")
	}
	return imports
}

// HasFlatRows reports whether it is known that no row is cut into blocks.
func (v *parserView) HasFlatRows() bool { return !v.Interpreted && v.Rows.Flat }

// Layout returns that of a step.
func (v *parserView) Layout() plan.Layout {
	if v.Interpreted {
		return plan.WidestLayout
	}
	return v.Plan.Layout()
}

// OpFields returns the fields of an op after its code. A large grammar has too many for a template to be quick.
func (v *parserView) OpFields(i int) string {
	op := v.Ops[i]
	return fmt.Sprintf("%t, %t, %t, %t, %d, %d, %d, %d, %d, %d, %d, %d",
		op.CanEnd, op.Greedy, op.Tested, op.Implicit, op.Bracket, op.Rule, op.Completion, op.Arg, op.Next, op.First, op.Follow, op.Names)
}

// OpComment says which rule an op is in, and what it does.
func (v *parserView) OpComment(i int) string {
	if i == llk.EndOfInput {
		return "after the entry rule"
	}
	return gocode.Comment(v.Analysis.Rules[v.Analysis.States[i].Rule].Name + ": " + v.Describe(i))
}

// OutcomeName returns the template's name for the outcome of a branch.
func (v *parserView) OutcomeName(o ptable.Outcome) string {
	return strings.ToLower(o.String()[:1]) + o.String()[1:]
}

// MoveFields returns the fields of a move after its stack.
func (v *parserView) MoveFields(m plan.Move) string {
	return fmt.Sprintf("%d, prattail%s_p_moveRow{%d, %d}, %d, %d, %d, %d, %t", m.Growth(), v.Analysis.Grammar.Options.Prefix, v.NextRow(m).Row, v.NextRow(m).Moves, m.Script, m.Reads, m.Bracket, m.Implicit, m.ChecksFollow)
}

// Numbers returns a list with commas.
func (v *parserView) Numbers(numbers []int) string {
	return strings.ReplaceAll(strings.Trim(fmt.Sprint(numbers), "[]"), " ", ", ")
}
