package calc_test

import calc "example.com/consumer/neighbours/external_tests"

var _ = calc.NewLexer
