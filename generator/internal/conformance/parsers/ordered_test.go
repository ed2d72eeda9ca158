package parsers

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/prattail/rules_prattail/generator/internal/interp"
)

// In lateGrammar, only the token after a bracket tells which rule it belongs to.
const lateGrammar = `
	option ordered;
	skip Space;
	rule all = (item | stmt)*;
	rule item = one | two | "x";
	rule one = "(" item ("," item)* ")" "a";
	rule two = "(" item ("," item)* ")" "b";
	rule stmt = "if" "x" (stmt | item) ("else" (stmt | item))?;`

// checkTrees compares the sketch of each input, without its skipped tokens.
func checkTrees(t *testing.T, grammar string, sketches map[string]string) {
	t.Helper()
	g := mustCompile(t, grammar)
	for input, want := range sketches {
		events := g.events(1, input, false)
		if got := g.sketch(events); got != want {
			t.Errorf("%s: %s\ngot  %s\nwant %s\n%s", grammar, input, got, want, messagesOf(events))
		}
	}
}

func TestOrderedRules(t *testing.T) {
	for grammar, sketches := range map[string]map[string]string{
		`ordered rule r = a* "a"; rule a = "a";`:                        {"a": "r<a>", "aaa": "r<a<a> a<a> a>"},
		`ordered rule r = a*? b*; rule a = "a"; rule b = "a";`:          {"aa": "r<b<a> b<a>>"},
		`ordered rule r = a+? b?; rule a = "a"; rule b = "a";`:          {"aaa": "r<a<a> a<a> b<a>>"},
		`ordered rule r = a?? b?; rule a = "a"; rule b = "a";`:          {"a": "r<b<a>>", "aa": "r<a<a> b<a>>"},
		`ordered rule r = w+; ordered rule w = "a"+ | "b";`:             {"aabaa": "r<w<a a> w<b> w<a a>>"},
		`ordered rule r = a "x" | b "y"; rule a = "a"*; rule b = "a"*;`: {"aaaaaaaaaay": "r<b<a a a a a a a a a a> y>"},
		`ordered rule s = "i" s ("e" s)? | "x";`:                        {"iixex": "s<i s<i s<x> e s<x>>>"},
		// The inner "e" must be left for the outer rule, which needs one.
		`ordered rule s = "i" s ("e" s)? | "c" s "e" "." | "x";`: {"cixe.": "s<c s<i s<x>> e .>", "cixexe.": "s<c s<i s<x> e s<x>> e .>"},
		`ordered rule e = e "b" e "&" e | e "&" e | "x";`:        {"xbx&x&x": "e<x> ^<b e<x> ^<& e<x>> & e<x>>"},
	} {
		checkTrees(t, grammar, sketches)
	}
}

// The first alternative passes over "e" and calls o again. The second shares that call, and must still be offered the "e".
func TestASharedCallOffersWhatOneCallerHasDeclined(t *testing.T) {
	// The third alternative keeps the tables from settling the choice of "e".
	checkTrees(t, `ordered rule r = "p"* o o "x" | "p"* "a" o "y" | "c" o "e" "."; ordered rule o = "a"? "e"?;`, map[string]string{
		"pppppppppaey": "r<p p p p p p p p p a o<e> y>",
	})
}

// firstParse finds the first way on by plain backtracking, and returns its sketch. It gives up after many steps.
func (g *randomGrammar) firstParse(rule int, input string) (sketch string, found, gaveUp bool) {
	var parts []string
	steps := 0
	var match func(symbols []symbol, at int, then func(at int) bool) bool
	with := func(part string, rest func() bool) bool {
		parts = append(parts, part)
		if rest() {
			return true
		}
		parts = parts[:len(parts)-1]
		return false
	}
	match = func(symbols []symbol, at int, then func(int) bool) bool {
		steps++
		switch {
		case steps > 200_000:
			return false
		case len(symbols) == 0:
			return then(at)
		case symbols[0] == endMark:
			return at == len(input) && with("", func() bool { return match(symbols[1:], at, then) })
		case symbols[0] >= 0:
			return at < len(input) && symbol(input[at]) == symbols[0] && with(input[at:at+1], func() bool { return match(symbols[1:], at+1, then) })
		}
		rest := func(at int) bool { return match(symbols[1:], at, then) }
		head := int(^symbols[0])
		for _, body := range g.productions[head] {
			if head >= g.rules && match(body, at, rest) || head < g.rules && with(fmt.Sprint("r", head, "<"), func() bool {
				return match(body, at, func(at int) bool { return with(">", func() bool { return rest(at) }) })
			}) {
				return true
			}
		}
		return false
	}
	found = match([]symbol{^symbol(rule)}, 0, func(at int) bool { return at == len(input) })
	return strings.NewReplacer("< ", "<", " >", ">").Replace(strings.Join(parts, " ")), found, steps > 200_000
}

func TestOrderedRulesAgreeWithBacktracking(t *testing.T) {
	rng, parsed := rand.New(rand.NewPCG(7, 1)), 0
	for range 3 * *grammarCount {
		g := newRandomGrammar(rng, ordered)
		for n := range 30 {
			rule := n % g.rules
			input := g.sentence(rule)
			want, found, gaveUp := g.firstParse(rule, input)
			events := g.events(interp.Rule(rule+1), input, false)
			if gaveUp {
				continue
			} else if got := g.sketch(events); found && got != want || !found && errorsOf(events) == nil {
				t.Fatalf("for %q as r%d in\n%s\ngot  %s\nwant %s", input, rule, g.text, got, want)
			} else if found {
				parsed++
			}
		}
	}
	if parsed < 30**grammarCount {
		t.Errorf("only %d inputs had a tree", parsed)
	}
}

func TestTooMuchAmbiguityIsAnError(t *testing.T) {
	g := mustCompile(t, `ordered rule r = s "x" | s "y"; ordered rule s = "a" s? s? "a"? | "a" s "a" s;`)
	input := strings.Repeat("a", 3000) + "y"
	events := g.events(1, input, true)
	if messages := messagesOf(events); !strings.HasSuffix(messages, ": the input is too ambiguous: the choice at 1:1 takes too long to settle") {
		t.Errorf("got %.200s", messages)
	}
	if err := checkWhole(events, 1, input); err != nil {
		t.Error(err)
	}
}

func TestDepthLimitInALookAhead(t *testing.T) {
	// The look-ahead may go somewhat past the limit, and leaves the exact place to the parser. Far past it, it stops by itself.
	for brackets, want := range map[int]string{30: "1:10", 5000: "1:52"} {
		p := mustCompile(t, lateGrammar).newParser(1, strings.Repeat("(", brackets)+"x"+strings.Repeat(")b", brackets), false)
		p.SetMaxDepth(20)
		if _, err := p.Tree(); err == nil || err.Error() != want+": rules are nested more than 20 deep" {
			t.Errorf("%d brackets: got %v", brackets, err)
		}
	}
}
