package antlr

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// randomComparisons returns grammars of many small lexers, each a mode that an input enters by its number.
// Their rules are thick with non-greedy loops, EOF and ties, over just three letters.
func randomComparisons(t *testing.T, random *rand.Rand) []comparison {
	const grammars, modes, inputsPerMode = 3, 50, 100
	var comparisons []comparison
	for i := range grammars {
		c := comparison{path: filepath.Join(t.TempDir(), fmt.Sprintf("Random%d.g4", i))}
		var entries, bodies strings.Builder
		for m := range modes {
			fmt.Fprintf(&entries, "ENTER%d: '%[1]d:' -> skip, mode(M%[1]d);\n", m)
			fmt.Fprintf(&bodies, "mode M%d;\n%s", m, exactRandomRules(random, m))
			for range inputsPerMode {
				c.inputs = append(c.inputs, fmt.Sprintf("%d:%s", m, joinRandom(random, []string{"a", "b", "c", "é"}, 10)))
			}
		}
		text := fmt.Sprintf("lexer grammar Random%d;\ntokens { SHARED }\n%s%s", i, &entries, &bodies)
		if err := os.WriteFile(c.path, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
		comparisons = append(comparisons, c)
	}
	return comparisons
}

// exactRandomRules tries again in the rare case that the importer says it cannot be exact.
func exactRandomRules(random *rand.Rand, mode int) string {
	for {
		rules := randomRules(random, mode)
		if _, list := importText("lexer grammar G;\n" + rules); strings.Contains(summary(list), "too intricate") {
			continue
		}
		if mode%5 == 4 {
			return rules + fmt.Sprintf("LEAVE%d: -> skip, mode(M%d);\n", mode, mode-1)
		}
		return rules + fmt.Sprintf("ANY%d: .;\n", mode)
	}
}

func randomRules(random *rand.Rand, mode int) string {
	g := ruleMaker{random: random}
	fragment := fmt.Sprintf("F%d", mode)
	rules := fmt.Sprintf("fragment %s: %s;\n", fragment, g.sequence(1))
	g.names = []string{fragment}
	for i := range 1 + random.IntN(4) {
		name, body := fmt.Sprintf("T%d_%d", mode, i), g.choice(2)
		switch random.IntN(10) {
		case 0, 1:
			body += g.pick(" EOF", " ('a' | EOF)", " EOF? 'b'*", " .*? ('ab' | EOF)")
		case 2:
			body += g.pick(" |", " | 'c'* 'a'?", " | EOF")
		default:
			g.names = append(g.names, name)
		}
		command := g.pick("", "", "", "", " -> skip", " -> channel(HIDDEN)", " -> type(SHARED)")
		rules += fmt.Sprintf("%s: (%s)%s;\n", name, body, command)
	}
	return rules
}

// A ruleMaker writes patterns that cannot match the empty string, since ANTLR refuses those in a loop.
type ruleMaker struct {
	random *rand.Rand
	names  []string
}

func (g ruleMaker) pick(options ...string) string { return options[g.random.IntN(len(options))] }

func (g ruleMaker) choice(depth int) string {
	text := g.sequence(depth)
	for g.random.IntN(3) == 0 {
		text += " | " + g.sequence(depth)
	}
	return text
}

func (g ruleMaker) sequence(depth int) string {
	items := make([]string, 1+g.random.IntN(3))
	required := g.random.IntN(len(items))
	for i := range items {
		if items[i] = g.atom(depth); i == required {
			items[i] += g.pick("", "", "", "", "+", "+?")
		} else {
			items[i] += g.pick("", "", "?", "*", "+", "??", "*?", "*?", "+?")
		}
	}
	return strings.Join(items, " ")
}

func (g ruleMaker) atom(depth int) string {
	switch n := g.random.IntN(10); {
	case n < 2 && depth > 0:
		return "(" + g.choice(depth-1) + ")"
	case n == 2 && len(g.names) > 0:
		return g.pick(g.names...)
	}
	return g.pick("'a'", "'b'", "'c'", "'ab'", "'ba'", "'aa'", "[ab]", "~'a'", ".")
}

var tangles = flag.Int("tangles", 100, "how many grammars TestTangledGrammars tries")

// TestTangledGrammars reaches what a fuzzer's changes of bytes seldom do: well-formed grammars
// in which recursion, empty matches, commands, comments and clashing names all meet.
func TestTangledGrammars(t *testing.T) {
	random := rand.New(rand.NewPCG(*seed, 1))
	for range *tangles {
		text := tangledGrammar(random)
		if checkAnyInput(t, text); t.Failed() {
			t.Fatalf("in the grammar:\n%s", text)
		}
	}
}

func tangledGrammar(random *rand.Rand) string {
	names := []string{"A", "A_Text", "Error", "KwA", "Ident"}
	g := ruleMaker{random: random}
	text := "grammar G;" + g.pick("", "", "options { caseInsensitive = true; }", "tokens { A, Never }")
	g.names = append([]string{"r", "rule", "'k'", "'A'", "EOF"}, names...)
	for _, name := range []string{"r", "rule"} {
		text += name + ": " + strings.ReplaceAll(g.choice(1), "[ab]", "~A") + g.pick(";", " {x};", " |;", " // c\n;", " # L;") + "\n"
	}
	for i, name := range names {
		g.names = append([]string{"EOF", "'k'", "'\\uD800'", "('a' /* c */ | // d\n)"}, names[i+1:]...)
		body := g.pick(g.sequence(1), g.sequence(0), "'a'", "", "("+g.choice(1)+")", g.pick(names...),
			"'a' ("+name+" | .)*? 'b'", "'a' ("+name+" | ~[ab])* 'b'", "'c' "+g.pick(names...)+"? "+g.pick("", "'c'"))
		command := g.pick("", "", "", "-> skip", "-> more", "-> type("+g.pick(names...)+")", "-> pushMode(M)", "-> skip, popMode", "-> skip, mode(0)")
		if i == 3 {
			text += "mode M;\n"
		}
		text += g.pick("", "", "", "fragment ") + name + ": " + body + command + g.pick(";\n", "; // e\n", " /* f */;")
	}
	return text
}
