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

const layoutGrammar = `
	skip Blank = /[ \t]+/;
	token Newline = "\n";
	indentation Newline except "(" ")";
	rule file = stmt*;
	rule stmt = "if" Ident ":" Newline Indent stmt+ Dedent | Ident ("(" (Ident ("," Ident)*)? ")")? Newline;`

// checkNesting returns what is wrong with a tree of all of input: each node but the root's skipped tokens lies within its parent.
func checkNesting(root *interp.Node, input string) error {
	var text strings.Builder
	for n := range root.All() {
		text.WriteString(n.Token.Text)
		for _, child := range n.Children {
			if (child.Start < n.Start || child.End > n.End || child.Start > child.End) && !(child.Skipped && n == root) {
				return fmt.Errorf("a node at %d to %d has a child at %d to %d", n.Start, n.End, child.Start, child.End)
			}
		}
	}
	if input != "" && text.String() != input {
		return fmt.Errorf("the tokens join up to %q", &text)
	}
	return nil
}

func checkTreesOf(t *testing.T, g *language, entry interp.Rule, input string) {
	t.Helper()
	for keepSkipped, text := range map[bool]string{true: input, false: ""} {
		root, _ := g.newParser(entry, input, keepSkipped).Tree()
		if err := checkNesting(root, text); err != nil || root.Rule != entry {
			t.Errorf("%q, KeepSkipped(%t): rule %d, and %v", input, keepSkipped, root.Rule, err)
		}
	}
}

func TestEachNodeLiesWithinItsParent(t *testing.T) {
	forEachCase(t, 5, "  #", func(g *randomGrammar, rule int, input string) {
		checkTreesOf(t, g.language, interp.Rule(rule+1), " "+strings.Join(strings.Split(input, ""), "  ")+" ")
	})
	rng := rand.New(rand.NewPCG(5, 1))
	for grammar, words := range map[string]string{
		operatorGrammar: "a_1_(_)_+_-_<_?_:_,_ _ _#",
		templateGrammar: "a_'_{_}_ _\xff",
		layoutGrammar:   "if a:_\n_\n_ _  _b_(_)_,_#",
		lateGrammar:     "(_)_x_a_b_,_if x_else_ _#",
		`option ordered; skip Space; rule f = s*; rule s = mods Ident ";" mods; rule mods = "pub"*;`: "a_;_\n\n_ pub _#",
	} {
		g, words := mustCompile(t, grammar), strings.Split(words, "_")
		for range 1000 {
			var input strings.Builder
			for range rng.IntN(14) {
				input.WriteString(words[rng.IntN(len(words))])
			}
			checkTreesOf(t, g, 1, input.String())
		}
	}
}

func TestAnEmptyRuleStandsAtItsParent(t *testing.T) {
	root, _ := mustCompile(t, `skip Space; rule f = s*; rule s = mods Ident ";"; rule mods = "pub"*;`).newParser(1, "a;\n\n\nb;", false).Tree()
	if mods := root.Children[1].Children[0]; mods.Start != 5 || mods.End != 5 {
		t.Errorf("got %d to %d", mods.Start, mods.End)
	}
}

func TestNodesKnowTheirPositions(t *testing.T) {
	g := mustCompile(t, jsonGrammar)
	input := "[\n\t\"😀\", 1" + strings.Repeat(",\n2", 400_000) + "]"
	for _, lexer := range []*interp.Lexer{interp.NewLexer(g.Lexer, input), interp.NewReaderLexer(g.Lexer, iotest.HalfReader(strings.NewReader(input)))} {
		lexer.SetPositionStyle(interp.LexerPositionStyle{UTF16: true})
		root, err := interp.NewParser(g.program, lexer, 1).Tree()
		lexer.Reset("")
		one := root.Children[0].Children[3]
		if got := fmt.Sprint(root.EndPosition(), one.Position(), one.EndPosition(), err); got != "400002:3 2:8 2:9 <nil>" {
			t.Errorf("got %s", got)
		}
	}
}

func TestWalkPrunes(t *testing.T) {
	root, _ := mustCompile(t, jsonGrammar).newParser(1, `[1,{"a":2},3]`, false).Tree()
	var texts []string
	root.Walk(func(n *interp.Node) bool {
		texts = append(texts, n.Token.Text)
		return n.Rule != 2
	})
	if got := strings.Join(texts, ""); got != "[1,,3]" {
		t.Errorf("got %s", got)
	}
}

func TestALongChainCanBeWalked(t *testing.T) {
	const operations = 200_000
	root, err := mustCompile(t, operatorGrammar).newParser(1, "1"+strings.Repeat("+1", operations), false).Tree()
	if count := len(slices.Collect(root.All())); err != nil || count != 2+4*operations {
		t.Errorf("got %d nodes and %v", count, err)
	}
}
