package main

import (
	"fmt"
	"math"
	"strconv"
)

// An evaluator computes as it parses. After a fault it sees only EOF.
type evaluator struct {
	lexer *Lexer
	tok   Token
	err   error
}

func eval(src string) (float64, error) {
	e := evaluator{lexer: NewLexer(src)}
	e.advance()
	value := e.sum()
	if e.tok.Kind != KindEOF {
		e.expected("an operator")
	}
	return value, e.err
}

// sum = product (("+" | "-") product)*
func (e *evaluator) sum() float64 {
	value := e.product()
	for {
		switch {
		case e.accept(KindPlus):
			value += e.product()
		case e.accept(KindMinus):
			value -= e.product()
		default:
			return value
		}
	}
}

// product = power (("*" | "/") power)*
func (e *evaluator) product() float64 {
	value := e.power()
	for {
		switch {
		case e.accept(KindStar):
			value *= e.power()
		case e.accept(KindSlash):
			value /= e.power()
		default:
			return value
		}
	}
}

// power = "-" power | atom ("^" power)?
func (e *evaluator) power() float64 {
	if e.accept(KindMinus) {
		return -e.power()
	}
	value := e.atom()
	if e.accept(KindCaret) {
		return math.Pow(value, e.power())
	}
	return value
}

// atom = Number | "(" sum ")"
func (e *evaluator) atom() float64 {
	if e.accept(KindLParen) {
		value := e.sum()
		if !e.accept(KindRParen) {
			e.expected(`")"`)
		}
		return value
	}
	value, err := strconv.ParseFloat(e.tok.Text, 64)
	switch {
	case e.tok.Kind != KindNumber:
		e.expected("a number")
	case err != nil:
		e.fail(fmt.Errorf("%v: %s is too large", e.lexer.Position(e.tok.Offset), e.tok.Text))
	default:
		e.advance()
	}
	return value
}

func (e *evaluator) accept(kind Kind) bool {
	if e.tok.Kind != kind {
		return false
	}
	e.advance()
	return true
}

func (e *evaluator) advance() {
	if e.tok = e.lexer.Next(); e.tok.Kind == KindError {
		e.fail(e.lexer.Err())
	}
}

func (e *evaluator) expected(what string) {
	found := strconv.Quote(e.tok.Text)
	if e.tok.Kind == KindEOF {
		found = "the end"
	}
	e.fail(fmt.Errorf("%v: expected %s, found %s", e.lexer.Position(e.tok.Offset), what, found))
}

func (e *evaluator) fail(err error) {
	if e.err == nil {
		e.err = err
	}
	e.tok = Token{Kind: KindEOF}
}
