package other

var _ = NewLexer
