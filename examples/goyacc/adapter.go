package goyacc

import "fmt"

// terminals maps the lexer's kinds to the terminals of parser.y. goyacc takes 0
// for the end of the input.
var terminals = [...]int{
	FilterKindEOF:     0,
	FilterKindError:   '?', // not in the grammar, so the parser stops
	FilterKindIdent:   IDENT,
	FilterKindNumber:  NUMBER,
	FilterKindCompare: COMPARE,
	FilterKindKwAnd:   AND,
	FilterKindKwOr:    OR,
	FilterKindKwNot:   NOT,
	FilterKindLParen:  '(',
	FilterKindRParen:  ')',
}

// An adapter gives the generated lexer the interface that goyacc wants.
type adapter struct {
	lexer  *FilterLexer
	last   FilterToken
	result Filter
	err    error
}

func (a *adapter) Lex(value *yySymType) int {
	a.last = a.lexer.Next()
	value.text = a.last.Text
	return terminals[a.last.Kind]
}

func (a *adapter) Error(message string) {
	place := a.lexer.Position(a.last.Offset)
	switch a.last.Kind {
	case FilterKindError:
		a.err = a.lexer.Err()
	case FilterKindEOF:
		a.err = fmt.Errorf("%v: %s at the end", place, message)
	default:
		a.err = fmt.Errorf("%v: %s at %q", place, message, a.last.Text)
	}
}
