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

// offered returns the letters of the kinds that are candidates, in order.
func (g *language) offered(candidates []interp.ParserCandidate) string {
	var letters []string
	for _, c := range candidates {
		letters = append(letters, strings.ToLower(strings.TrimPrefix(g.table.Kinds[c.Kind].Name, "Kw")))
	}
	slices.Sort(letters)
	return strings.Join(slices.Compact(letters), "")
}

func TestCompleteAgreesWithEarley(t *testing.T) {
	checked := 0
	forEachCase(t, 12, "", func(g *randomGrammar, rule int, input string) {
		spaced := strings.Join(strings.Split(input, ""), " ") + " "
		for offset := range min(len(spaced), 2*g.recognise(rule, input).read+2) {
			// At the end of a letter, which is a word, the candidates are those for its own place.
			want := strings.TrimPrefix(g.recognise(rule, input[:offset/2]).expected, "$")
			candidates := g.newParser(interp.Rule(rule+1), spaced, offset%3 == 0).Complete(offset)
			if got := g.offered(candidates); got != want && !strings.Contains(g.text, "EOF") {
				t.Errorf("at offset %d: got %q, want %q", offset, got, want)
			}
			for _, c := range candidates {
				if checked++; input != "" && c.Start != offset/2*2 || c.Rules[0] != interp.Rule(rule+1) {
					t.Errorf("at offset %d: got %+v", offset, c)
				}
			}
		}
	})
	if checked < 100**grammarCount {
		t.Errorf("there were only %d candidates", checked)
	}
}

// The oracle tries each letter, with each two more after it, since a test can look so far.
func TestCompleteHeedsTests(t *testing.T) {
	rng, checked := rand.New(rand.NewPCG(13, 1)), 0
	for i := range 3 * *grammarCount {
		g := newTestedGrammar(rng, i%3 != 0, false)
		for range 6 {
			input := g.input()
			prefix := input[:rng.IntN(len(input)+1)] + " "
			count, want, gaveUp := len(strings.Join(strings.Fields(prefix), "")), "", false
			for _, letter := range []string{"a", "b", "c"} {
				for _, rest := range strings.Split(",a,b,c,aa,ab,ac,ba,bb,bc,ca,cb,cc", ",") {
					// The "x" keeps any path from finishing, so all are tried.
					m := g.newMatcher(prefix + letter + rest + strings.Repeat("x", len(rest)/2))
					m.match(&part{op: 'r'}, 0, func(int) bool { return false })
					if gaveUp = gaveUp || m.steps > 100_000; m.furthest > count && !strings.Contains(want, letter) {
						want += letter
					}
				}
			}
			got := g.offered(g.newParser(1, prefix, false).Complete(len(prefix)))
			if g.isSoft && strings.Contains(got+want, "c") && !strings.Contains(got, "c") {
				want = strings.TrimSuffix(want, "c") // It may only have been a name.
			}
			if gaveUp || want == "" {
				continue // There is an error in the prefix, or nothing can come after it.
			}
			if checked++; got != want {
				t.Fatalf("after %q: got %q, want %q, in\n%s", prefix, got, want, g.text)
			}
		}
	}
	if checked < 3**grammarCount {
		t.Errorf("only %d prefixes were valid", checked)
	}
}

func TestCompleteCases(t *testing.T) {
	const query = `skip Space; token Ident as "a name"; token "top" -> soft(Ident);
		ordered rule query = "select" ("top" Integer)? item ("," item)* "from" table;
		ordered rule item = table "." column | column;
		rule table = Ident; rule column = Ident;`
	for _, test := range []struct{ grammar, input, want string }{
		{query, "|", `0 select query`},
		{query, "sel|ect a", `0 select query`},
		{query, "select |", `7 a name query/item/table & 7 a name query/item/column & 7 top query`},
		{query, "select a, t.| from t", `12 a name query/item/column`},
		{query, "select a fr|", `9 , query & 9 from query & 9 . query/item`},
		{query, "select a,, b from |", `18 a name query/table`},
		{query, "select a b from |", `16 a name query/table`},
		{query, "select # |", `9 a name query/item/table & 9 a name query/item/column & 9 top query`},
		{jsonGrammar, `{"a" tr|`, `5 : v/o/m`},
		{jsonGrammar, `{"a": 1 |} junk`, `8 , v/o & 8 } v/o`},
		{templateGrammar, `a '{b}|'`, `6 Text items/string & 6 { items/string & 6 ' items/string`},
		{`token "a" -> switch(other); token "b"; mode other { token "c"; skip Space; } rule r = "a" ("b" | "c");`, "a |", `2 c r`},
		{layoutGrammar, "if a:\n  |", `8 if file/stmt/stmt & 8 Ident file/stmt/stmt`},
		{layoutGrammar, "if a:\n  b\n  |\nc\n", `12 if file/stmt/stmt & 12 Ident file/stmt/stmt`},
		{layoutGrammar, "if a:\n  b\n|", `10 if file/stmt & 10 Ident file/stmt`},
		{layoutGrammar, "if a:\n  b\nc|", `10 if file/stmt & 10 Ident file/stmt`},
		{layoutGrammar, "if a:\n  b |", "10 \n file/stmt/stmt & 10 ( file/stmt/stmt"},
		{scriptGrammar, "return\n|", `7 a name file/stmt/expr & 7 let file/stmt & 7 return file/stmt & 7 { file/stmt & 7 ; file/stmt & 7 ++ file/stmt/expr`},
		{scriptGrammar, "let |", `4 [ file/stmt & 4 ; file/stmt & 4 ++ file/stmt/expr & 4 > file/stmt/expr`},
	} {
		g, offset := mustCompile(t, test.grammar), strings.Index(test.input, "|")
		input := strings.Replace(test.input, "|", "", 1)
		for _, lexer := range []*interp.Lexer{interp.NewLexer(g.Lexer, input), interp.NewReaderLexer(g.Lexer, iotest.OneByteReader(strings.NewReader(input)))} {
			var got []string
			for _, c := range interp.NewParser(g.program, lexer, 1).Complete(offset) {
				var rules []string
				for _, rule := range c.Rules {
					rules = append(rules, g.table.Rules[rule])
				}
				name := c.Literal
				if name == "" {
					name = c.Description
				}
				got = append(got, fmt.Sprint(c.Start, " ", name, " ", strings.Join(rules, "/")))
			}
			if want := strings.Split(test.want, " & "); !slices.Equal(slices.Sorted(slices.Values(got)), slices.Sorted(slices.Values(want))) {
				t.Errorf("%q\ngot  %q\nwant %q", test.input, got, want)
			}
		}
	}
}

func TestCompleteNeverPanics(t *testing.T) {
	g, text := mustCompileFile(t, "../../../../examples/starlark/starlark.prattail"), readFile(t, "../../../../rules/private/generate.bzl")
	rng, offered := rand.New(rand.NewPCG(*editSeed, 4)), 0
	for i := range *editCount {
		input := damage(rng, text)
		lexer := interp.NewLexer(g.Lexer, input)
		p := interp.NewParser(g.program, []interp.ParserSource{lexer, filter{lexer, lexer.Next}}[i%2], 1)
		if offset := rng.IntN(len(input)+3) - 1; len(p.Complete(offset)) > 0 {
			offered++
		}
	}
	if offered < *editCount*95/100 {
		t.Errorf("there were candidates for only %d of %d damaged inputs", offered, *editCount)
	}
}
