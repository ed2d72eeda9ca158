package main

import (
	goerrors "errors"
	"fmt"
	goio "io"
	goiter "iter"
	gostrings "strings"
	"testing/iotest"
)

// The exact types, and the structs that could be written without keys or compared.
var (
	_ func(string) *Lexer               = NewLexer
	_ func(goio.Reader) *Lexer          = NewReaderLexer
	_ func(string) ([]Token, error)     = Lex
	_ func(*Lexer, Rule) *Parser        = NewParser
	_ func(Rule, string) (*Node, error) = Parse
	_ func(*Lexer) goiter.Seq[Token]    = (*Lexer).All
	_ func(*Parser) goiter.Seq[Event]   = (*Parser).All
	_ func(*Node) goiter.Seq[*Node]     = (*Node).All
	_ func(*Parser) (Event, bool)       = (*Parser).Next
	_ func(*Parser) (*Node, error)      = (*Parser).Tree
	_ func(*TextLexer, TextMode)        = (*TextLexer).PushMode
	_ *uint16                           = (*uint16)(new(Kind))
	_ *uint16                           = (*uint16)(new(Rule))
	_ *uint8                            = (*uint8)(new(TextMode))
	_ *uint8                            = (*uint8)(new(EventKind))
	_                                   = Token{KindEOF, 0, ""} == Token{}
	_                                   = LexError{Position{0, 1, 1}, ""} == LexError{}
	_                                   = Event{} == Event{}
	_                                   = Node{Rule: RuleList, Skipped: false, Discarded: false, Token: Token{}, Err: nil, Children: []*Node{}, Start: 0, End: 0}
	_                                   = ParseError{Position: Position{}, Message: "", Found: Token{}, Expected: []Kind{}}
)

func useLexers() {
	fmt.Printf("%d %[1]v\n", []Kind{KindEOF, KindError, KindSpace, KindLBracket, KindComma, KindRBracket, KindInteger})
	fmt.Printf("%d %[1]v\n", []TextMode{TextModeMain, TextModeEscapes, TextModeQuoted, TextModeTag})
	show(TextLex("# c\n(* (* *) *) SELECT f(é1) 0..1. 0XfF 1.5 \"s\" 'a\\'b' → \\ <a b>+"))
	raw, err := RawLex("\x89PNGoK\xff\xfe")
	fmt.Printf("%q %v\n", fmt.Sprint(raw), err)

	l := NewLexer("[1,\n 22 ?]")
	l.KeepSkipped(true)
	for t := range l.All() {
		show(t.Kind, t.Offset, fmt.Sprintf("%q", t.Text), l.Position(t.Offset))
	}
	var fault *LexError
	show(goerrors.As(l.Err(), &fault), fault.Position.Offset, fault.Position.Line, fault.Position.Column, fault.Message, fault.Error())
	l.Reset("1 2 3")
	l.SkipTo(2)
	show(l.Next(), l.Err())

	l = NewReaderLexer(iotest.OneByteReader(gostrings.NewReader("1 22222")))
	l.SetMaxTokenSize(3)
	show(l.Next(), l.Next().Kind, l.Err() != nil)

	modal := NewTextLexer("a>")
	modal.SetMaxModeDepth(4)
	modal.PushMode(TextModeTag)
	show(modal.Mode(), modal.Next())
	modal.PopMode()
	show(modal.Mode())
}

func useParsers() {
	fmt.Printf("%d %[1]v\n", []Rule{RuleList, RuleItem})
	fmt.Printf("%d %[1]v\n", []EventKind{EventEnter, EventExit, EventToken, EventError})
	show(WordsParse(WordsRuleImport, "<a1n3sex > right SAME <px ; f()"))

	root, err := Parse(RuleList, " [1, [22]] ")
	show(root, err, root.Child(RuleItem), root.Child(RuleList).Child(RuleItem) == nil)
	for n := range root.All() {
		show(n.Rule, n.Token.Kind, n.Start, n.End, len(n.Children), n.Skipped, n.Discarded, n.Err == nil)
	}

	l := NewLexer("[ 1]")
	l.KeepSkipped(true)
	p := NewParser(l, RuleList)
	for e := range p.All() {
		show(e, e.Kind(), e.Rule(), e.Token(), e.Skipped(), e.Discarded(), e.Err() == nil)
	}
	l.Reset("1 2")
	p.Reset(RuleItem)
	_, err = p.Tree()
	var fault *ParseError
	show(goerrors.As(err, &fault), fault.Position, fault.Found, fault.Expected, fault.Message != "", fault.Unwrap(), p.Position(2))

	_, err = Parse(RuleList, "[?]")
	show(goerrors.As(err, new(*LexError)))
	p = NewParser(NewLexer("[[[[1]]]]"), RuleList)
	p.SetMaxDepth(3)
	show(p.Next())
	_, err = p.Tree()
	show(err != nil)
}
