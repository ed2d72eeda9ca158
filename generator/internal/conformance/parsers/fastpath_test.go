package parsers

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/prattail/rules_prattail/generator/internal/interp"
)

// spellTree writes out all that a tree holds, as the driver in testdata does.
func spellTree(root *interp.Node, _ error) string {
	var b strings.Builder
	for n := range root.All() {
		fmt.Fprintln(&b, int(n.Rule), n.Start, n.End, int(n.Token.Kind), n.Token.Offset, n.Token.Text, n.Skipped, n.Discarded, len(n.Children), n.Err)
	}
	return b.String()
}

func spellNames(root *interp.Node) (names []int) {
	for n := range root.All() {
		alt, label := n.Names()
		names = append(names, alt, label)
	}
	return names
}

// outline gives the rules, the errors and the tokens that are not skipped, with a Wrap put where its operand starts.
// Where a skipped token goes is the one thing in which trees and events may differ.
func outline(events []interp.Event) []string {
	var parts []string
	var starts []int // of the open rules
	lastStart := 0   // of the rule that has just ended
	for _, e := range events {
		switch e.Kind() {
		case interp.EventEnter:
			starts, parts = append(starts, len(parts)), append(parts, fmt.Sprint("(", e.Rule()))
		case interp.EventWrap:
			starts, parts = append(starts, lastStart), slices.Insert(parts, lastStart, fmt.Sprint("(", e.Rule()))
		case interp.EventExit:
			lastStart, starts, parts = starts[len(starts)-1], starts[:len(starts)-1], append(parts, ")")
		case interp.EventError:
			parts = append(parts, e.Err().Error())
		default:
			if !e.Skipped() {
				parts = append(parts, fmt.Sprint(e.Token(), e.Discarded()))
			}
		}
	}
	return parts
}

func appendOutline(parts []string, n *interp.Node) []string {
	switch {
	case n.Err != nil:
		return append(parts, n.Err.Error())
	case n.Skipped:
		return parts
	case n.Rule == 0:
		return append(parts, fmt.Sprint(n.Token, n.Discarded))
	}
	parts = append(parts, fmt.Sprint("(", n.Rule))
	for _, child := range n.Children {
		parts = appendOutline(parts, child)
	}
	return append(parts, ")")
}

// checkFastPath compares the tree with that of the machine alone and with the events, for one of several sources and settings.
func checkFastPath(t *testing.T, g *language, entry interp.Rule, input string, variant int) {
	t.Helper()
	newParser := func() *interp.Parser {
		lexer := interp.NewLexer(g.Lexer, input)
		if variant%3 == 1 {
			lexer = interp.NewReaderLexer(g.Lexer, iotest.HalfReader(strings.NewReader(input)))
		}
		lexer.KeepSkipped(variant%2 == 1)
		p := interp.NewParser(g.program, lexer, entry)
		if variant%3 == 2 {
			p = interp.NewParser(g.program, filter{lexer, lexer.Next}, entry)
		}
		p.SetMaxErrors(variant % 5 / 3 * (1 + variant%2))
		return p
	}
	got, gotErr := newParser().Tree()
	want, wantErr := newParser().TreeByMachine()
	if strings.Contains(fmt.Sprint(wantErr), "too ambiguous") {
		return // The backtracker can take some inputs that are beyond the look-ahead's limits.
	}
	if spellTree(got, nil) != spellTree(want, nil) || !slices.Equal(spellNames(got), spellNames(want)) {
		t.Errorf("variant %d of %q\ngot  %s\n%v\nwant %s\n%v", variant, input, bracketed(got), gotErr, bracketed(want), wantErr)
	}
	if events := slices.Collect(newParser().All()); !slices.Equal(appendOutline(nil, got), outline(events)) {
		t.Errorf("variant %d of %q\nthe tree is %s\nthe events are %s", variant, input, bracketed(got), g.sketch(events))
	}
}

func TestTheFastPathKeepsTheTree(t *testing.T) {
	variant := 0
	forEachCase(t, 8, "  #", func(g *randomGrammar, rule int, input string) {
		variant++
		checkFastPath(t, g.language, interp.Rule(rule+1), input, variant)
	})
}

// Only in a long input does the machine take over in the middle, and hand back.
func TestTheFastPathKeepsTheTreeOfALongInput(t *testing.T) {
	rng := rand.New(rand.NewPCG(9, 1))
	for i := range *grammarCount {
		g := newRandomGrammar(rng, ordered-i%2*(1+i%3))
		long := mustCompile(t, strings.Replace(g.text, "option parser;", "", 1)+`ordered rule all = (";" r0)*;`)
		for variant := range 6 {
			var input strings.Builder
			for range 120 {
				sentence := g.sentence(0)
				if rng.IntN(200) == 0 {
					sentence = g.input(0, " #")
				} else if !g.recognise(0, sentence).accepted {
					continue
				}
				input.WriteString(" ;" + sentence)
			}
			if checkFastPath(t, long, interp.Rule(g.rules+1), input.String(), i+variant); t.Failed() {
				t.Fatal(g.text)
			}
		}
	}
}

func TestTheFastPathKeepsTheTreeOfAnEditedFile(t *testing.T) {
	const examples, edits = "../../../../examples/", "testdata/edits/"
	for _, test := range [][2]string{
		{examples + "toml/toml.prattail", edits + "config.toml"},
		{edits + "braces.prattail", edits + "program.braces"},
		{examples + "starlark/starlark.prattail", "../../../../rules/private/generate.bzl"},
		{examples + "gosyntax/gosyntax.prattail", "../../parser/ebnf/operators.go"},
	} {
		g, text := mustCompileFile(t, test[0]), readFile(t, test[1])
		rng, tokens := rand.New(rand.NewPCG(*editSeed, 3)), slices.Collect(interp.NewLexer(g.Lexer, text).All())
		for variant := 0; variant < *editCount/8 && !t.Failed(); variant++ {
			first, _ := editOneToken(rng, text, tokens)
			second, _ := editOneToken(rng, text, tokens)
			// Half of the inputs start as one edit and end as another.
			checkFastPath(t, g, 1, first[:len(first)>>(variant/6%2)]+second[len(second)>>(variant/6%2):], variant)
		}
	}
}

func TestATreeOfTheRestOfTheEvents(t *testing.T) {
	g := mustCompile(t, operatorGrammar)
	for taken, want := range []string{"[[1 * 2] + 3]", "[[1 * 2] + 3]", "[[* 2] + 3]", "[[* 2] + 3]", "[* [2 + 3]]"} {
		p := g.newParser(1, "1*2+3", false)
		for range taken {
			p.Next()
		}
		if root, err := p.Tree(); err != nil || bracketed(root) != want {
			t.Errorf("after %d events: got %s and %v", taken, bracketed(root), err)
		}
	}
}
