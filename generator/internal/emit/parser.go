package emit

import (
	"fmt"
	"slices"
	"strings"
	"text/template"

	"github.com/prattail/rules_prattail/generator/internal/model"
	"github.com/prattail/rules_prattail/generator/internal/plan"
	"github.com/prattail/rules_prattail/generator/internal/ptable"
)

// maxDirectOps keeps the Go compiler to a few seconds. A larger parser runs from its table alone.
const maxDirectOps = 4000

// Parser returns the Go file for t, in the named package. prefix is the grammar's option.
func Parser(t *ptable.Table, prefix, pkg string) ([]byte, error) {
	names := NamesFor(prefix)
	names.Private += "p_"
	names.Tables = names.Private
	v := &parserView{Program: t.Program(), Package: pkg, prefix: prefix}
	if len(v.Ops) <= maxDirectOps {
		v.Direct = newDirectParser(v.Program)
	}
	source, err := render(parserTemplate, names, v)
	if err != nil {
		return nil, err
	}
	for _, array := range v.arrays() {
		source = appendArray(source, names.Private+array.Name, array)
	}
	return source, nil
}

// ParserInterpreter returns the same parser for any grammar: one that reads its tables at run time.
func ParserInterpreter(pkg string) ([]byte, error) {
	return render(parserTemplate, Names{Private: "parse_", Tables: "p.tables."}, &parserView{Package: pkg, Interpreted: true})
}

var parserFunctions = template.FuncMap{
	"comment": Comment,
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

	prefix string
}

// RuleConstant returns the Go expression for a rule.
func (v *parserView) RuleConstant(rule int) string {
	if rule == 0 {
		return "0"
	}
	return v.prefix + "Rule" + model.GoName(v.Table.Rules[rule])
}

// KindConstant returns the Go expression for a kind.
func (v *parserView) KindConstant(kind int) string {
	return v.prefix + "Kind" + v.Table.Kinds[kind].Name
}

// KindConstants lists the members of a set.
func (v *parserView) KindConstants(set int) string {
	var names []string
	for kind := range v.Table.Sets[set].All() {
		names = append(names, v.KindConstant(kind))
	}
	return strings.Join(names, ", ")
}

func (v *parserView) arrays() []plan.Array {
	return []plan.Array{
		{Name: "entries", Doc: "gives the op that each rule starts at", Values: widen(v.Entries), Size: 4},
		{Name: "targets", Doc: "holds the alternatives of each choice, and a 0 after them", Values: widen(v.Targets), Size: 4},
		{Name: "sets", Doc: "holds sets of kinds, with a bit for each", Values: slices.Concat(v.Table.Sets...), Size: 8, Hex: true},
	}
}

func widen(values []int) []uint64 {
	wide := make([]uint64, len(values))
	for i, value := range values {
		wide[i] = uint64(value)
	}
	return wide
}
