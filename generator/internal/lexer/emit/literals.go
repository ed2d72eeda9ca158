package emit

import (
	"fmt"
	"strings"

	"github.com/prattail/rules_prattail/generator/internal/lexer/lower"
	"github.com/prattail/rules_prattail/generator/internal/model"
	"github.com/prattail/rules_prattail/generator/internal/syntax"
	"github.com/prattail/rules_prattail/internal/ucd"
)

// This file prints the grammar's data as Go values, of the types in tables.go.tmpl.

// A constant is a line of the generated file's block of constants.
type constant struct {
	Name  string
	Value any
	Doc   string
}

// Constants returns the t_ names that are constants. The interpreter has a field for each that it needs.
func (v *view) Constants() []constant {
	constants := []constant{
		{"utf8", !v.Grammar.Options.Bytes, "false if the grammar matches raw bytes"},
		{"firstSpecial", v.FirstSpecial, "the first outcome that is more than a kind"},
		{"firstPaired", v.FirstPaired, "the first outcome that has an opener among its choices"},
		{"classes", v.DFA.NumClasses(), "how many classes of bytes the DFA tells apart"},
	}
	if v.HasModes {
		constants = append(constants, constant{"endInAnyMode", v.Grammar.Options.EndInAnyMode, "whether the input may end while a push is open"})
	}
	if k := v.KeywordTable; k != nil {
		constants = append(constants, constant{"identOutcome", k.Ident, "the outcome that may be a keyword"})
	}
	if d := v.Grammar.Indentation; d != nil {
		constants = append(constants,
			constant{"hasLayout", true, "the grammar has indentation"},
			constant{"newline", v.kindConstant(d.Newline), "ends a line"},
			constant{"indent", v.kindConstant(d.Indent), "opens a level"},
			constant{"dedent", v.kindConstant(d.Dedent), "closes a level"})
	}
	return constants
}

// fields are those of a composite literal, less any that have their zero value.
type fields []string

func (f *fields) add(isSet bool, name string, value any) {
	if isSet {
		*f = append(*f, fmt.Sprint(name, ": ", value))
	}
}

func (f fields) String() string { return "{" + strings.Join(f, ", ") + "}" }

// list returns the elements of a literal, in braces.
func list[T any](items []T, format func(T) string) string {
	var texts fields
	for _, item := range items {
		texts = append(texts, format(item))
	}
	return texts.String()
}

func plain[T any](value T) string { return fmt.Sprint(value) }

// OutcomeLiteral returns o as an x_outcome.
func (v *view) OutcomeLiteral(o lower.Outcome) string {
	var f fields
	if token := o.Token; token != nil {
		f.add(true, "kind", v.kindConstant(token.Kind))
		f.add(token.Skip, "skip", true)
		f.add(token.More, "more", true)
		f.add(token.Message != "", "message", ucd.Quote(token.Message))
		v.addActions(&f, token.Actions)
	}
	f.add(o.Name != "", "name", ucd.Quote(o.Name))
	f.add(o.Open != "", "open", ucd.Quote(o.Open))
	f.add(o.Open != "", "close", ucd.Quote(o.Close))
	if d := o.Delimiter; d != nil {
		parts, line := "[3]int"+list(d.Parts[:], plain), "[2]int"+list(d.Line[:], plain)
		f.add(true, "delimiter", "&"+v.private("delimiter")+fields{parts, ucd.Quote(d.Prefix), ucd.Quote(d.Suffix), line}.String())
	}
	conditions := v.conditions(o)
	f.add(v.HasChoices && len(conditions) > 0, v.private("conditions"), v.private("conditions")+conditions.String())
	return f.String()
}

func (v *view) conditions(o lower.Outcome) (f fields) {
	lookaheads := list(o.Lookaheads, func(l lower.Lookahead) string { return fields{plain(l.Start), plain(l.Negate)}.String() })
	f.add(len(o.Choices) > 0, "choices", "[]int"+list(o.Choices, plain))
	f.add(o.After != "", "after", ucd.Quote(o.After))
	f.add(len(o.Lookaheads) > 0, "lookaheads", "[]"+v.private("lookahead")+lookaheads)
	f.add(o.AtLineStart, "atLineStart", true)
	f.add(o.IsKeyword, "isKeyword", true)
	f.add(o.Paired(), "paired", true)
	return f
}

// KindRangeLiterals returns the elements of a slice of x_kindRange.
func (v *view) KindRangeLiterals(ranges []lower.KindRange) string {
	var literals []string
	for _, r := range ranges {
		f := fields{"first: " + v.kindConstant(r.First), "last: " + v.kindConstant(r.Last)}
		v.addActions(&f, r.Actions)
		literals = append(literals, f.String())
	}
	return elements(literals)
}

// Otherwise returns the elements of x_otherwise.
func (v *view) Otherwise() string {
	var f fields
	for i, mode := range v.Grammar.Modes {
		f.add(mode.Otherwise != nil, v.modeConstant(i), v.actionList(mode.Otherwise))
	}
	return elements(f)
}

func (v *view) addActions(f *fields, actions []model.Action) {
	f.add(len(actions) > 0, v.private("modeActions"), v.private("modeActions")+v.actionList(actions))
}

func (v *view) actionList(actions []model.Action) string {
	return list(actions, func(a model.Action) string {
		f := fields{"op: " + v.private(a.Op+"Op")}
		f.add(syntax.TakesMode(a.Op), "mode", v.modeConstant(a.Mode))
		return f.String()
	})
}

// KindNames returns the names of all kinds, as the elements of a literal.
func (v *view) KindNames() string {
	var names []string
	for _, kind := range v.Grammar.Kinds {
		names = append(names, ucd.Quote(kind.Name))
	}
	return elements(names)
}

func (v *view) private(name string) string { return v.names.Private + name }

func (v *view) kindConstant(kind int) string { return v.names.Public + "Kind" + v.KindName(kind) }

func (v *view) modeConstant(mode int) string {
	return v.names.Public + "Mode" + model.GoName(v.Grammar.Modes[mode].Name)
}
