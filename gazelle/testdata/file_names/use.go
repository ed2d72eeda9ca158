package names

var _ = []any{NewMyLexer, NewXLexer, NewWindowsLexer, NewTestLexer, NewFlatLexer, NewDottedLexer}
