package parsers

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/prattail/rules_prattail/generator/internal/compile"
	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/generator/internal/parser/plan"
)

// A symbol is a letter, endMark, or the complement of the index of a nonterminal.
type symbol int

const endMark symbol = '$'

// A randomGrammar is made twice over: as text, and as plain productions for the oracle.
type randomGrammar struct {
	*language
	rng     *rand.Rand
	letters string
	// productions starts with the rules, and then the fragments.
	productions      [][][]symbol
	rules, fragments int
	text             string
	ordered          int // 1 if it is
}

// ordered stands for a k that no number of tokens reaches.
const ordered = 4

// newRandomGrammar tries grammars until one has a parser with a choice that takes at least minK tokens, or an ordered one.
func newRandomGrammar(rng *rand.Rand, minK int) *randomGrammar {
	for {
		g := &randomGrammar{rng: rng, letters: "abcdefg"[:3+rng.IntN(5)], rules: 1 + rng.IntN(4), fragments: rng.IntN(2)}
		g.productions = make([][][]symbol, g.rules+g.fragments)
		g.text = "option parser; skip Space;\n"
		if minK == ordered {
			g.ordered, g.letters, g.text = 1, g.letters[:2+rng.IntN(2)], g.text+"option ordered;"
		}
		for _, letter := range g.letters {
			g.text += fmt.Sprintf("token %q;", string(letter))
		}
		for i := range g.rules + g.fragments {
			word := "rule"
			if i >= g.rules {
				word = "fragment"
			}
			text, body := g.part(1 + rng.IntN(3))
			g.productions[i] = [][]symbol{body}
			g.text += fmt.Sprintf("\n%s r%d = %s;", word, i, text)
		}
		var list diag.List
		result := compile.Grammar("g", []byte(g.text), &list)
		if result == nil || strings.Contains(list.String(), "never finish") {
			continue
		}
		if g.ordered == 0 && result.Rules.K >= minK || slices.Contains(result.Rules.NeedsOrder(), true) {
			g.language = newLanguage(result, plan.New(result.Rules))
			return g
		}
	}
}

func (g *randomGrammar) define(productions ...[]symbol) []symbol {
	g.productions = append(g.productions, productions)
	return []symbol{^symbol(len(g.productions) - 1)}
}

func (g *randomGrammar) part(depth int) (text string, symbols []symbol) {
	switch n := g.rng.IntN(10); {
	case depth == 0 || n == 0:
		return g.leaf()
	case n < 5:
		for range 2 + g.rng.IntN(3) {
			partText, part := g.part(g.rng.IntN(depth))
			text, symbols = text+" "+partText, append(symbols, part...)
		}
		return "(" + text + ")", symbols
	case n < 7:
		var texts []string
		var alternatives [][]symbol
		for range 2 + g.rng.IntN(2) {
			partText, part := g.part(depth - 1)
			texts, alternatives = append(texts, partText), append(alternatives, part)
		}
		return "(" + strings.Join(texts, " | ") + ")", g.define(alternatives...)
	}
	// The productions are in the order in which an ordered rule prefers them.
	text, body := g.part(depth - 1)
	lazy := strings.Repeat("?", g.rng.IntN(4)/3*g.ordered)
	prefer := func(more, less []symbol) []symbol {
		if lazy != "" {
			return g.define(less, more)
		}
		return g.define(more, less)
	}
	again := append(slices.Clone(body), ^symbol(len(g.productions)))
	switch g.rng.IntN(3) {
	case 0:
		return "(" + text + "?" + lazy + ")", prefer(body, nil)
	case 1:
		return "(" + text + "*" + lazy + ")", prefer(again, nil)
	}
	return "(" + text + "+" + lazy + ")", append(slices.Clone(body), prefer(again, nil)...)
}

func (g *randomGrammar) leaf() (string, []symbol) {
	switch n := g.rng.IntN(100); {
	case n == 0:
		return "EOF", []symbol{endMark}
	case n < 30:
		rule := g.rng.IntN(g.rules + g.fragments)
		return fmt.Sprint("r", rule), []symbol{^symbol(rule)}
	}
	letter := g.letters[g.rng.IntN(len(g.letters))]
	return `"` + string(letter) + `"`, []symbol{symbol(letter)}
}

// sentence returns a text that the rule derives, or the start of one if that gets long.
func (g *randomGrammar) sentence(rule int) string {
	var text []byte
	for todo, steps := []symbol{^symbol(rule)}, 0; len(todo) > 0 && len(text) < 16 && steps < 200; steps++ {
		s := todo[0]
		if todo = todo[1:]; s < 0 {
			choices := g.productions[^s]
			todo = append(append([]symbol(nil), choices[g.rng.IntN(len(choices))]...), todo...)
		} else if s != endMark {
			text = append(text, byte(s))
		}
	}
	return string(text)
}

// input returns a sentence with up to three changes, which may bring in any of extra.
func (g *randomGrammar) input(rule int, extra string) string {
	text := g.sentence(rule)
	for range g.rng.IntN(4) {
		at, alphabet := g.rng.IntN(len(text)+1), g.letters+extra
		added := alphabet[g.rng.IntN(len(alphabet)):][:min(1, g.rng.IntN(3))]
		text = text[:at] + added + text[min(len(text), at+g.rng.IntN(2)):]
	}
	return text
}
