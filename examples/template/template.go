// Package template fills in text with nested string interpolation:
//
//	Dear ${name ?? "friend of ${shop | upper}"}, that is \$5.
//
// An expression is a variable or a string, then any number of steps: "| filter"
// applies upper, lower or trim, and "?? other" replaces an empty value. A
// backslash makes the next character plain text.
package template

//go:generate go run ../../generator/cmd/prattail generate template.prattail

import (
	"fmt"
	"strings"
)

var filters = map[string]func(string) string{
	"lower": strings.ToLower,
	"trim":  strings.TrimSpace,
	"upper": strings.ToUpper,
}

// maxDepth bounds the lexer's modes, and so the renderer's recursion.
const maxDepth = 200

// Render returns src with its expressions replaced by their values. A variable
// that is not in vars is empty.
func Render(src string, vars map[string]string) (string, error) {
	r := renderer{lexer: NewLexer(src), vars: vars}
	r.lexer.SetMaxModeDepth(maxDepth)
	return r.text(KindEOF)
}

type renderer struct {
	lexer *Lexer
	vars  map[string]string
}

// text = (Text | Escape | Open expression)* end
func (r *renderer) text(end Kind) (string, error) {
	var b strings.Builder
	for {
		switch tok := r.lexer.Next(); tok.Kind {
		case KindText:
			b.WriteString(tok.Text)
		case KindEscape:
			b.WriteString(tok.Text[1:])
		case KindOpen:
			value, err := r.expression()
			if err != nil {
				return "", err
			}
			b.WriteString(value)
		default:
			if tok.Kind != end || r.lexer.Err() != nil {
				return "", r.expected("text", tok)
			}
			return b.String(), nil
		}
	}
}

// expression = operand ("|" filter | "??" operand)* Close
func (r *renderer) expression() (string, error) {
	value, err := r.operand()
	for err == nil {
		switch tok := r.lexer.Next(); tok.Kind {
		case KindClose:
			return value, nil
		case KindPipe:
			value, err = r.filter(value)
		case KindQuestionQuestion:
			var other string
			if other, err = r.operand(); value == "" {
				value = other
			}
		default:
			err = r.expected(`"|", "??" or "}"`, tok)
		}
	}
	return "", err
}

// operand = Ident | OpenQuote text
func (r *renderer) operand() (string, error) {
	switch tok := r.lexer.Next(); tok.Kind {
	case KindIdent:
		return r.vars[tok.Text], nil
	case KindOpenQuote:
		return r.text(KindCloseQuote)
	default:
		return "", r.expected("a variable or a string", tok)
	}
}

// filter = Ident
func (r *renderer) filter(value string) (string, error) {
	tok := r.lexer.Next()
	apply, ok := filters[tok.Text]
	if !ok {
		return "", r.expected("a filter", tok)
	}
	return apply(value), nil
}

// expected prefers the lexer's fault, which is the cause if there is one.
func (r *renderer) expected(what string, found Token) error {
	if err := r.lexer.Err(); err != nil {
		return err
	}
	return fmt.Errorf("%v: expected %s, found %q", r.lexer.Position(found.Offset), what, found.Text)
}
