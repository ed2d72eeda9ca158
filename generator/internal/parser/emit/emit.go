// Package emit prints parsers as Go. The fixed parts are in templates/.
package emit

import (
	"embed"
	"fmt"
	"slices"
	"strings"
	"text/template"

	"github.com/prattail/rules_prattail/generator/internal/gocode"
	"github.com/prattail/rules_prattail/generator/internal/model"
	"github.com/prattail/rules_prattail/generator/internal/parser/ptable"
)

//go:embed templates/*.go.tmpl
var templateFiles embed.FS

var templates = gocode.Templates{Files: templateFiles, Main: "templates/parser.go.tmpl", Functions: functions}

// Parser returns the Go file for t, in the named package. prefix is the grammar's option.
func Parser(t *ptable.Table, prefix, pkg string) ([]byte, error) {
	names := gocode.NamesFor(prefix)
	names.Private += "p_"
	names.Tables = names.Private
	v := &parserView{Program: t.Program(), Package: pkg, names: names}
	v.Direct = newDirectParser(v.Program)
	return templates.Render(names, v, v.arrays())
}

// Interpreter returns the same parser for any grammar: one that reads its tables at run time.
func Interpreter(pkg string) ([]byte, error) {
	return templates.Render(gocode.Names{Private: "parse_", Tables: "p.tables."}, &parserView{Package: pkg, Interpreted: true}, nil)
}

var functions = template.FuncMap{
	"numbers": func(numbers []int) string {
		return strings.ReplaceAll(strings.Trim(fmt.Sprint(numbers), "[]"), " ", ", ")
	},
}

// A parserView is what the parser's templates see.
type parserView struct {
	*ptable.Program // nil for the interpreter
	Package         string
	Interpreted     bool
	Direct          *directParser // nil if the parser has no code of its own

	names gocode.Names
}

// RuleConstant returns the Go expression for a rule.
func (v *parserView) RuleConstant(rule int) string {
	if rule == 0 {
		return "0"
	}
	return v.names.Public + "Rule" + model.GoName(v.Table.Rules[rule])
}

// KindConstant returns the Go expression for a kind.
func (v *parserView) KindConstant(kind int) string {
	return v.names.Public + "Kind" + v.Table.Kinds[kind].Name
}

// KindConstants lists the members of a set.
func (v *parserView) KindConstants(set int) string {
	var names []string
	for kind := range v.Table.Sets[set].All() {
		names = append(names, v.KindConstant(kind))
	}
	return strings.Join(names, ", ")
}

// Entry returns the Go expression for an event of a trace, as the queue holds it.
func (v *parserView) Entry(event ptable.Op) string {
	if event.Code == ptable.Expect {
		return v.names.Private + "heldEntry"
	}
	return fmt.Sprintf("%s%s(%s)", v.names.Private, strings.ToLower(event.Code.String()), v.RuleConstant(event.Rule))
}

// Queue returns the Go expression for the events of a trace after the first.
func (v *parserView) Queue(t *trace) string {
	terms := []string{"0"}
	for i, event := range t.Events[1:] {
		terms = append(terms[:i], strings.TrimSuffix(fmt.Sprintf("%s<<%d", v.Entry(event), 16*i), "<<0"))
	}
	return strings.Join(terms, " | ")
}

// TraceView is a trace and the view around it, for the template that prints one.
func (v *parserView) TraceView(t *trace) any {
	return struct {
		Trace *trace
		View  *parserView
	}{t, v}
}

func (v *parserView) arrays() []gocode.Array {
	arrays := []gocode.Array{
		{Name: "entries", Doc: "gives the op that each rule starts at", Values: widen(v.Entries), Size: 4},
		{Name: "targets", Doc: "holds the alternatives of each choice, and a 0 after them", Values: widen(v.Targets), Size: 4},
		{Name: "sets", Doc: "holds sets of kinds, with a bit for each", Values: slices.Concat(v.Table.Sets...), Size: 8, Hex: true},
	}
	if v.Direct != nil {
		doc := "gives, for each op that ends a rule, one more than the rule, which is 0 for a fragment"
		arrays = append(arrays, gocode.Array{Name: "ends", Doc: doc, Values: widen(v.Direct.ends()), Size: 2})
	}
	return arrays
}

func widen(values []int) []uint64 {
	wide := make([]uint64, len(values))
	for i, value := range values {
		wide[i] = uint64(value)
	}
	return wide
}
