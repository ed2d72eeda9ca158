package model

import (
	"maps"
	"slices"
	"strings"

	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/generator/internal/syntax"
)

// The priorities of tokens that do not set one.
const (
	literalPriority = 10
	usualPriority   = 2
)

var builtins = map[string]struct {
	regexp   string
	priority int
}{
	"Ident":     {`[a-zA-Z_][a-zA-Z0-9_]*`, 1},
	"Integer":   {`[0-9]+`, usualPriority},
	"Float":     {`[0-9]+\.[0-9]+([eE][+-]?[0-9]+)?`, 3},
	"StringLit": {`"([^"\\]|\\.)*"`, usualPriority},
	"Space":     {`[ \t\r\n]+`, usualPriority},
}

var builtinNames = slices.Sorted(maps.Keys(builtins))

// builtinSynonyms gives the built-in for each name, in lower case, that other grammars commonly have for it.
var builtinSynonyms = map[string]string{
	"identifier": "Ident", "id": "Ident", "name": "Ident",
	"number": "Integer", "num": "Integer", "int": "Integer",
	"double": "Float", "real": "Float",
	"string": "StringLit", "str": "StringLit", "stringliteral": "StringLit",
	"whitespace": "Space", "ws": "Space",
}

// offerBuiltin gives m a better fix if name is a synonym of a built-in.
func offerBuiltin(m *diag.Message, name string) *diag.Message {
	if builtin := builtinSynonyms[strings.ToLower(name)]; builtin != "" && syntax.IsTokenName(name) {
		m.Fixf("write the built-in %s, or declare %s with a pattern", builtin, name).Replace(m.Span, builtin)
	}
	return m
}

// builtinPattern returns the pattern of a built-in, placed at its name, or nil if there is none.
func builtinPattern(name syntax.Name) *syntax.Expr {
	builtin, found := builtins[name.Text]
	if !found {
		return nil
	}
	return &syntax.Expr{Op: syntax.Regexp, Span: name.Span, Text: builtin.regexp}
}

func (t *Token) priority() int {
	switch {
	case t.decl.HasPriority:
		return t.decl.Priority
	case t.decl.Pattern == nil:
		return builtins[t.Name].priority
	case t.OnlyLiterals:
		return literalPriority
	}
	return usualPriority
}
