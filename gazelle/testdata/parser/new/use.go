package calc

var _ = NewParser
