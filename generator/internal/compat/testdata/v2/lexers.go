package main

import (
	goerrors "errors"
	"fmt"
	goos "os"
	gostrings "strings"

	"github.com/prattail/rules_prattail/automata"
	"github.com/prattail/rules_prattail/generator/grammar"
)

func useLexers() {
	fmt.Printf("%d %[1]v\n", []Kind{KindBlank, KindName, KindNumber, KindNewline, KindIndent, KindDedent, KindLong, KindText, KindKwIf, KindLt})
	fmt.Printf("%q\n", fmt.Sprint(must(WordsLex("@__ \U00010D50a\n1PX 2 <<E\nx\nE b"))))

	for _, input := range []string{"?", "[[ a", "\"\xff\"", "007", "}", "\"a", "(", "if a:\n    b\n  c", "\"${\"${1"} {
		l := NewLexer(input)
		l.SetMaxModeDepth(3)
		l.SetMaxLayoutDepth(10)
		for l.Next().Kind != KindEOF && l.Faults() == 0 {
		}
		f := l.Fault()
		var placed *LexError
		show(uint8(f.Cause), f.Cause.Stops(), l.Stopped(), f.Token.Offset, f.Meant, goerrors.As(f.Err, &placed), placed.Position)
	}

	l := NewReaderLexer(gostrings.NewReader("a \"b\"\n\n\t😀"))
	l.SetPositionStyle(LexerPositionStyle{UTF16: true, TabWidth: 4, LoneCR: true})
	l.KeepSkipped(true)
	l.Retain(0)
	show(l.Streaming())
	l.Next()
	c := l.Checkpoint()
	for t := range l.All() {
		fmt.Print(t.Kind, " ", l.Position(t.End()), " ", l.SkippedNewline(), "; ")
	}
	show(l.KeepsSkipped(), l.Positions().Position(6), l.Faults() > 0)
	l.Restore(c)
	show(c.Offset(), l.Checkpoint() == c, l.Err(), l.Next(), l.Next(), l.Mode(), l.CheckpointBefore().Offset())
	l.Retract()
	show(l.Mode(), l.Assume(KindOpen), l.Mode() == ModeText, l.Assume(KindName), l.Next())
}

func usePackages() {
	for _, name := range []string{"script", "lib/core"} {
		var header grammar.Header = must(grammar.Read(must(goos.ReadFile(name + ".prattail"))))
		show(header.Parser, header.Options.Library, header.Imports, header.Places[0] == grammar.Place{header.Places[0].Line, 8})
	}
	newer, ok := automata.UnicodeVersion("17.0")
	for _, u := range []automata.Unicode{{}, newer} {
		d := must(automata.Compile(automata.Limits{}, []automata.Rule{{Pattern: must(u.Regexp(`\pL+`))}}))
		show(d.Match(d.Start(0), "a\U00010D50"))
	}
	show(ok)
}
