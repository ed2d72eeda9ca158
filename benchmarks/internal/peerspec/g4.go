package peerspec

import (
	"regexp"
	"strings"
)

// g4Part matches the parts of an ANTLR grammar that WithoutCode looks at. The first three kinds may hold braces
// that mean nothing: comments, literals and sets. Then come the blocks that are not code, and the start of one that is.
var g4Part = regexp.MustCompile(`//.*|(?s:/\*.*?\*/)|'(?:\\.|[^'\\])*'|\[(?:\\.|[^\]\\])*\]` +
	`|\b(?:options|tokens|channels)\s*\{[^}]*\}` +
	`|(?:@[\w:]+\s*)?\{`)

var targetOption = regexp.MustCompile(`\b(?:superClass|contextSuperClass|language)\s*=[^;]*;`)

// WithoutCode returns an ANTLR grammar less its actions, predicates and base classes. An import leaves those out too,
// so both parsers then have the same rules, and ANTLR's compiles whatever language the code was in.
func WithoutCode(grammar string) string {
	var b strings.Builder
	for {
		at := g4Part.FindStringIndex(grammar)
		if at == nil {
			return b.String() + grammar
		}
		b.WriteString(grammar[:at[0]])
		part := grammar[at[0]:at[1]]
		grammar = grammar[at[1]:]
		switch {
		case strings.HasPrefix(part, "options"):
			b.WriteString(targetOption.ReplaceAllString(part, ""))
		case strings.HasSuffix(part, "{") && !strings.HasPrefix(part, "//"):
			grammar = strings.TrimPrefix(afterCode(grammar), "?")
		default:
			b.WriteString(part)
		}
	}
}

// codePart matches a brace in code, and the literals in which one does not count.
var codePart = regexp.MustCompile(`[{}]|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])'`)

// afterCode returns what follows the brace that closes the block in which text starts.
func afterCode(text string) string {
	for depth := 1; depth > 0; {
		at := codePart.FindStringIndex(text)
		if at == nil {
			return ""
		}
		switch text[at[0]] {
		case '{':
			depth++
		case '}':
			depth--
		}
		text = text[at[1]:]
	}
	return text
}
