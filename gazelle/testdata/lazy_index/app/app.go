package app

import "example.com/consumer/lazy_index/calc"

var _ = calc.NewLexer
