package calc

var _ = NewLexer
