package app

import "example.com/consumer/grammar_only/calc"

var _ = calc.NewLexer
