package model

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/prattail/rules_prattail/generator/internal/syntax"
)

var wholeNames = map[string]string{"{}": "EmptyBraces", "->": "Arrow", "=>": "FatArrow", "<-": "LArrow"}

var partNames = map[rune]string{
	'+': "Plus", '-': "Minus", '*': "Star", '/': "Slash", '%': "Percent", '!': "Bang", '?': "Question",
	'@': "At", '.': "Dot", ',': "Comma", '|': "Pipe", ':': "Colon", ';': "Semi", '^': "Caret", '~': "Tilde",
	'#': "Hash", '&': "Amp", '=': "Eq", '<': "Lt", '>': "Gt", '(': "LParen", ')': "RParen", '{': "LBrace",
	'}': "RBrace", '[': "LBracket", ']': "RBracket", '$': "Dollar", '\\': "Backslash", '"': "Quote",
	'\'': "Apostrophe", '`': "Backtick", '_': "Underscore", ' ': "Space", '\t': "Tab", '\n': "Newline",
}

// LiteralName returns the name of the token for a literal that names itself.
func LiteralName(text string) string {
	if name, found := wholeNames[text]; found {
		return name
	}
	if strings.TrimFunc(text, syntax.IsNamePart) == "" && strings.Trim(text, "_") != "" {
		return "Kw" + syntax.Capitalize(text)
	}
	var name strings.Builder
	for text != "" {
		r, size := utf8.DecodeRuneInString(text)
		switch part, found := partNames[r]; {
		case found:
			name.WriteString(part)
		case syntax.IsNamePart(r):
			size = len(text) - len(strings.TrimLeftFunc(text, func(r rune) bool { return r != '_' && syntax.IsNamePart(r) }))
			name.WriteString(syntax.Capitalize(text[:size]))
		case r == utf8.RuneError && size == 1:
			fmt.Fprintf(&name, "X%02X", text[0])
		default:
			fmt.Fprintf(&name, "U%04X", r)
		}
		text = text[size:]
	}
	return name.String()
}

// GoName returns what follows Mode or Rule in the constant for a name: in_text gives InText.
func GoName(name string) string {
	var b strings.Builder
	for _, part := range strings.Split(name, "_") {
		b.WriteString(syntax.Capitalize(part))
	}
	if b.Len() == 0 {
		return name
	}
	return b.String()
}
