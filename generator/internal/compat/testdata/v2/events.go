package main

import (
	goerrors "errors"
	"fmt"
	"hash/crc32"
	goio "io"
	goslices "slices"
	gostrings "strings"
	"testing/iotest"
)

func useEvents() {
	fmt.Printf("%d %[1]v\n", []EventKind{EventEnter, EventExit, EventToken, EventError, EventWrap})
	fmt.Printf("%d %[1]v\n", []Rule{RuleExpr, RuleFile, RuleStmt, RuleBlock, RuleString})
	l := NewReaderLexer(iotest.OneByteReader(gostrings.NewReader("1 +2*3\n\n")))
	l.KeepSkipped(true)
	p := NewParser(l, RuleFile)
	for e := range p.All() {
		show(e, e.Rule(), e.Token().Offset, e.Skipped(), e.Discarded(), e.Err() == nil)
	}
	show(p.Position(3))

	// Where one token settles each choice, the lexer can be moved right after a token's event.
	list := NewListLexer("[?? 1]")
	moved := NewListParser(list, ListRuleList)
	for e, ok := moved.Next(); ok; e, ok = moved.Next() {
		if e.Token().Kind == ListKindLBracket {
			list.SkipTo(3)
		}
		fmt.Print(e, "; ")
	}
	show()
}

// withoutTodo is a filter that embeds a lexer.
type withoutTodo struct{ *Lexer }

func (f withoutTodo) Next() Token {
	for {
		if token := f.Lexer.Next(); token.Text != "todo" {
			return token
		}
	}
}

// replayed has only the two methods that a source needs.
type replayed []ListToken

func (r *replayed) Next() (token ListToken) {
	if len(*r) > 0 {
		token, *r = (*r)[0], (*r)[1:]
	}
	return token
}

func (r *replayed) Position(offset int) ListPosition { return ListPosition{offset, 7, offset + 1} }

func useSources() {
	l := NewLexer("a = todo 1 # c\n")
	l.KeepSkipped(true)
	var source ParserSource = withoutTodo{l}
	root := must(NewParserFrom(source, RuleFile).Tree())
	show(root, root.Child(RuleStmt).EndPosition())
	_, err := NewParserFrom(withoutTodo{NewLexer("a = todo ?1\n")}, RuleFile).Tree()
	show(firstError(err), goerrors.As(err, new(*LexError)))

	show(NewListParserFrom(&replayed{{ListKindLBracket, 0, "["}, {ListKindHole, 1, "_"}, {ListKindRBracket, 2, "]"}}, ListRuleList).Tree())
	_, err = NewListParserFrom(&replayed{{ListKindInteger, 0, "1"}, {ListKindComma, 4, ","}}, ListRuleItem).Tree()
	var fault *ListParseError
	show(goerrors.As(err, &fault), fault.Position, fault.Found, fault.Expected)
}

func firstError(err error) string {
	var e *ParseError
	if !goerrors.As(err, &e) {
		return fmt.Sprint("no ParseError: ", err)
	}
	placed := e.Message != "" && e.Error() == e.Position.String()+": "+e.Message
	return fmt.Sprintf("%v %v %q %v %v", e.Position, e.Found.Kind, e.Found.Text, goslices.Sorted(goslices.Values(e.Expected)), placed)
}

// checkRecovery parses a faulty input, and shows what holds whichever repair is chosen.
func checkRecovery(input string) {
	l := NewLexer(input)
	l.KeepSkipped(true)
	root, err := NewParser(l, RuleFile).Tree()
	text, nodes := "", 0
	for n := range root.All() {
		text += n.Token.Text
		if v, ok := n.View().(ErrorView); ok && v.Err() == n.Err {
			nodes++
		}
	}

	l = NewReaderLexer(iotest.OneByteReader(gostrings.NewReader(input)))
	depth, events := 0, 0
	for e := range NewParser(l, RuleFile).All() {
		switch e.Kind() {
		case EventEnter, EventWrap:
			depth++
		case EventExit:
			depth--
		case EventError:
			events++
		}
	}
	joined := err.(interface{ Unwrap() []error }).Unwrap()
	show(firstError(err), goerrors.As(err, new(*LexError)), text == input, nodes == len(joined), depth == 0, events > 0)
}

func useErrors() {
	for _, input := range []string{
		"f(a b)\n", "a = 1 +\nb\n", "a = \"x${b\"\nc\n", "if a\n  b\n", "a < b < c\n", "a = ? 1\n", "if a:\n    b\n  c\n", "a = \xff\n",
	} {
		checkRecovery(input)
	}
	root, err := Parse(RuleFile, "a = * 1\nb = 2\nc = 3\nd = 4 4\n")
	show(len(err.(interface{ Unwrap() []error }).Unwrap()), root.AsFile().Stmts()[2].(AssignNode).Value().Text())
	_, err = Parse(RuleExpr, "007")
	show(gostrings.Contains(err.Error(), "octal numbers start with 0o"))
	_, err = Parse(RuleStmt, "a = ")
	show(gostrings.Contains(err.Error(), "an expression"))
	_, err = NewParser(NewReaderLexer(goio.MultiReader(gostrings.NewReader("a = "), iotest.ErrReader(goio.ErrClosedPipe))), RuleFile).Tree()
	show(goerrors.Is(err, goio.ErrClosedPipe))

	list := NewListLexer("[1 ] ]")
	list.KeepSkipped(true)
	tree, _ := NewListParser(list, ListRuleList).Tree()
	last := tree.Children[len(tree.Children)-1]
	show(last.Token, last.Discarded, last.Skipped)

	for _, depth := range []int{5, 100} {
		p := NewParser(NewLexer("(((((((((1)))))))))"), RuleExpr)
		p.SetMaxDepth(depth)
		root, err := p.Tree()
		var limit *ParseError
		show(root.Rule, err == nil, goerrors.As(err, &limit) && limit.Expected == nil)
	}
}

// useLongInput gives the lexer enough text for its fast paths, which the parser then leans on.
func useLongInput() {
	var long gostrings.Builder
	lines := []string{program, "a = b\n", "g(1, h(2)) + 3\n", "k: t\n", "if u:\n  v / w.x\n", "/re/\n", "(y *\n z)\n"}
	for i := uint32(1); long.Len() < 100_000; i = i*1664525 + 1013904223 {
		long.WriteString(lines[int(i>>16)%len(lines)])
	}
	input := long.String()
	for _, keep := range []bool{false, true} {
		for _, l := range []*Lexer{NewLexer(input), NewReaderLexer(gostrings.NewReader(input))} {
			l.KeepSkipped(keep)
			sum := crc32.NewIEEE()
			for e := range NewParser(l, RuleFile).All() {
				fmt.Fprint(sum, e, e.Token().Offset)
			}
			show(sum.Sum32())
		}
	}
	show(crc32.ChecksumIEEE([]byte(must(Parse(RuleFile, input)).String())))
	root, err := Parse(RuleFile, input+"f(a b)\n"+input)
	show(firstError(err), len(root.AsFile().Stmts()))

	// Upcoming need not know the next kind, but it is never wrong.
	l, wrong := NewLexer(input), 0
	for kind := KindError; kind != KindEOF; {
		upcoming := l.Upcoming()
		if kind = l.Next().Kind; upcoming != KindError && upcoming != kind {
			wrong++
		}
	}
	show(wrong, l.Err())
}
