// Package language describes the benchmark's languages in a form that every
// peer's specification is made from, so that all peers lex the same tokens.
package language

import (
	"go/token"
	"regexp"
	"slices"
)

// The kinds that every language has. Rules and literals follow them.
const (
	KindEOF = iota
	KindError
	firstKind
)

// A Language is a set of tokens. The longest match wins, and a literal beats
// a rule of the same length.
type Language struct {
	Name      string
	Operators []string
	Keywords  []string
	FoldCase  bool // keywords match in any ASCII letter case

	// Rules are ordered so that the first match is also the longest, for the
	// sake of peers that stop at the first.
	Rules []Rule
}

// A Rule is a token with an RE2 pattern.
type Rule struct {
	Name    string
	Pattern string
	Skip    bool
}

// RuleKind returns the kind of Rules[i].
func (l Language) RuleKind(i int) int { return firstKind + i }

// OperatorKind returns the kind of Operators[i].
func (l Language) OperatorKind(i int) int { return l.RuleKind(len(l.Rules)) + i }

// KeywordKind returns the kind of Keywords[i].
func (l Language) KeywordKind(i int) int { return l.OperatorKind(len(l.Operators)) + i }

const blockComment = `/\*(?:[^*]|\*+[^*/])*\*+/`

var space = Rule{Name: "Space", Pattern: `[ \t\r\n]+`, Skip: true}

// Go returns the tokens of examples/golang.
func Go() Language {
	const (
		digits   = `[0-9](?:_?[0-9])*`
		hex      = `[0-9a-fA-F](?:_?[0-9a-fA-F])*`
		exponent = `(?:[eE][+-]?` + digits + `)`
		integer  = `0[xX]_?` + hex + `|0[oO](?:_?[0-7])+|0[bB](?:_?[01])+|0(?:_?[0-7])*|[1-9](?:_?[0-9])*`
		float    = `0[xX](?:_?` + hex + `(?:\.(?:` + hex + `)?)?|\.` + hex + `)[pP][+-]?` + digits +
			`|` + digits + `(?:\.(?:` + digits + `)?` + exponent + `?|` + exponent + `)` +
			`|\.` + digits + exponent + `?`
		escape = `\\(?:[abfnrtv\\]|[0-7]{3}|x[0-9a-fA-F]{2}|u[0-9a-fA-F]{4}|U[0-9a-fA-F]{8})`
	)
	lang := Language{Name: "go", Rules: []Rule{
		space,
		{Name: "Ident", Pattern: `[\pL_][\pL\p{Nd}_]*`},
		{Name: "Comment", Pattern: `//[^\n]*|` + blockComment},
		{Name: "String", Pattern: `"(?:[^"\\\n]|` + escape + `|\\")*"|` + "`[^`]*`"},
		{Name: "Char", Pattern: `'(?:[^'\\\n]|` + escape + `|\\')'`},
		{Name: "Imag", Pattern: `(?:` + float + `|` + integer + `|` + digits + `)i`},
		{Name: "Float", Pattern: float},
		{Name: "Int", Pattern: integer},
	}}
	for tok := token.ILLEGAL; tok <= token.TILDE; tok++ {
		switch {
		case tok.IsKeyword():
			lang.Keywords = append(lang.Keywords, tok.String())
		case tok.IsOperator():
			lang.Operators = append(lang.Operators, tok.String())
		}
	}
	return lang
}

// JSON returns the tokens of examples/json.
func JSON() Language {
	return Language{
		Name:      "json",
		Operators: []string{"{", "}", "[", "]", ":", ",", "true", "false", "null"},
		Rules: []Rule{
			space,
			{Name: "String", Pattern: `"(?:[^"\\\x00-\x1f]|\\(?:["\\/bfnrt]|u[0-9a-fA-F]{4}))*"`},
			{Name: "Number", Pattern: `-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)?`},
		},
	}
}

var foldedKeyword = regexp.MustCompile(`"(\w+)"i\b`)

// SQL returns the tokens of examples/sql, given its grammar for the keywords.
func SQL(grammar string) Language {
	lang := Language{
		Name:     "sql",
		FoldCase: true,
		Operators: []string{
			"+", "-", "*", "/", "%", "||", "::", "->", "->>", "=", "<>", "!=", "<", "<=", ">", ">=",
			"(", ")", "[", "]", ",", ";", ".",
		},
		Rules: []Rule{
			space,
			{Name: "BinaryString", Pattern: `[xX]'[0-9a-fA-F]*'|[bB]'[01]*'`},
			{Name: "Ident", Pattern: `[\pL_][\pL\pM\p{Nd}_$]*`},
			{Name: "Number", Pattern: `(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][+-]?[0-9]+)?`},
			{Name: "String", Pattern: `'(?:[^']|'')*'`},
			{Name: "QuotedIdent", Pattern: `"(?:[^"]|"")+"`},
			{Name: "Parameter", Pattern: `\$[0-9]+|\?`},
			{Name: "Comment", Pattern: `--[^\n]*|` + blockComment, Skip: true},
		},
	}
	for _, match := range foldedKeyword.FindAllStringSubmatch(grammar, -1) {
		if !slices.Contains(lang.Keywords, match[1]) { // the rules name them again
			lang.Keywords = append(lang.Keywords, match[1])
		}
	}
	return lang
}
