package app

import "example.com/consumer/lazy_index_existing/calc"

var _ = calc.NewLexer
