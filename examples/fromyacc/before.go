package fromyacc

// ParseWithYacc returns the AST of a script, or else its errors.
func ParseWithYacc(src string) ([]Stmt, []Error) {
	l := yaccLexer{scanner: scanner{src: src}}
	yyParse(&l)
	if l.errors != nil {
		return nil, l.errors
	}
	return l.script, nil
}

// A yaccLexer gives the scanner the interface that goyacc wants, and collects the results.
type yaccLexer struct {
	scanner
	latest int // the terminal that Lex returned last
	script []Stmt
	errors []Error
}

func (l *yaccLexer) Lex(value *yySymType) int {
	l.latest = l.scan()
	value.text = l.text()
	return l.latest
}

func (l *yaccLexer) Error(message string) {
	if l.latest == ILLEGAL {
		message = l.message
	}
	line, column := l.lineAndColumn(l.start)
	l.errors = append(l.errors, Error{line, column, message})
}
