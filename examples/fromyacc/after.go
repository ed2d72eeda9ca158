package fromyacc

// A Frontend parses one script after another in the same memory. It is not safe for concurrent use.
type Frontend struct {
	source tokenSource
	parser *Parser
}

// NewFrontend returns a Frontend that stops at a script's error number maxErrors. With 0, it reports them all.
func NewFrontend(maxErrors int) *Frontend {
	f := &Frontend{source: tokenSource{messages: map[int]string{}}}
	f.parser = NewParserFrom(&f.source, RuleScript)
	f.parser.SetMaxErrors(maxErrors)
	// The AST holds no node of the tree, so the next parse may overwrite it.
	f.parser.ReuseTree(true)
	return f
}

// Parse returns the AST of a script, or else its errors.
func (f *Frontend) Parse(src string) ([]Stmt, []Error) {
	f.source.reset(src)
	f.parser.Reset(RuleScript)
	tree, err := f.parser.Tree()
	if err != nil {
		return nil, f.errorsIn(tree)
	}
	return buildAll(tree.AsScript().Stmts(), buildStmt), nil
}

// errorsIn lists the error nodes of a tree. Where the scanner has found the mistake, its message is kept.
func (f *Frontend) errorsIn(tree Node) (errors []Error) {
	for node := range tree.All() {
		err := node.Err()
		if err == nil {
			continue
		}
		message := err.Message
		if err.Found.Kind == KindError {
			message = f.source.messages[err.Found.Offset]
		}
		errors = append(errors, Error{err.Position.Line, err.Position.Column, message})
	}
	return errors
}

// kinds maps the scanner's terminals to the kinds of script.prattail.
var kinds = map[int]Kind{
	0: KindEOF, ILLEGAL: KindError,
	NAME: KindName, NUMBER: KindNumber, STRING: KindString, IF: KindKwIf, ELSE: KindKwElse,
	'(': KindLParen, ')': KindRParen, '{': KindLBrace, '}': KindRBrace, ',': KindComma, ';': KindSemi, '=': KindEq,
	'<': KindLt, EQ: KindEqEq, '+': KindPlus, '-': KindMinus, '*': KindStar, '/': KindSlash, '^': KindCaret,
}

// A tokenSource makes the scanner a [ParserSource].
type tokenSource struct {
	scanner
	// messages holds the scanner's messages by offset, because the parser reads ahead of the errors that it reports.
	messages map[int]string
}

func (s *tokenSource) reset(src string) {
	s.scanner = scanner{src: src}
	clear(s.messages)
}

func (s *tokenSource) Next() Token {
	kind := kinds[s.scan()]
	if kind == KindError {
		s.messages[s.start] = s.message
	}
	return Token{Kind: kind, Offset: s.start, Text: s.text()}
}

func (s *tokenSource) Position(offset int) Position {
	line, column := s.lineAndColumn(offset)
	return Position{Offset: offset, Line: line, Column: column}
}
