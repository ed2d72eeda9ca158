package after

var _ = NewLexer
