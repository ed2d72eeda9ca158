package parsers

import (
	"flag"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/prattail/rules_prattail/generator/internal/interp"
	"github.com/prattail/rules_prattail/generator/internal/parser/plan"
)

var grammarCount = flag.Int("grammars", 120, "how many random grammars each property is checked on")

// forEachCase runs check on inputs for every rule of many grammars.
func forEachCase(t *testing.T, seed uint64, extra string, check func(g *randomGrammar, rule int, input string)) {
	rng := rand.New(rand.NewPCG(seed, 1))
	for i := range *grammarCount {
		g := newRandomGrammar(rng, 1+i%ordered)
		for n := range 40 {
			input := g.input(n%g.rules, extra)
			if check(g, n%g.rules, input); t.Failed() {
				t.Fatalf("for %q as r%d in\n%s", input, n%g.rules, g.text)
			}
		}
	}
}

func TestParsersAgreeWithEarley(t *testing.T) {
	accepted, refused := 0, 0
	forEachCase(t, 1, "", func(g *randomGrammar, rule int, input string) {
		want, errs := g.recognise(rule, input), errorsOf(g.events(interp.Rule(rule+1), input, false))
		if want.accepted != (errs == nil) {
			t.Errorf("got the errors %v, want %+v", errs, want)
		}
		if errs == nil {
			accepted++
			return
		}
		refused++
		// The first error is at the first token that no sentence has there, and lists exactly those that some have.
		got := verdict{read: errs[0].Position.Offset}
		for _, kind := range errs[0].Expected {
			got.expected += strings.ToLower(strings.NewReplacer("Kw", "", "EOF", "$").Replace(g.table.Kinds[kind].Name))
		}
		if got != want && !strings.Contains(g.text, "EOF") {
			t.Errorf("got %+v, want %+v", got, want)
		}
	})
	if 4*min(accepted, refused) < accepted+refused {
		t.Errorf("the inputs are one-sided: %d accepted, %d refused", accepted, refused)
	}
}

func TestMovesKeepTheEvents(t *testing.T) {
	forEachCase(t, 2, " #", func(g *randomGrammar, rule int, input string) {
		stepped := newLanguage(g.Result, plan.WithoutMoves(g.Rules))
		got, want := g.events(interp.Rule(rule+1), input, true), stepped.events(interp.Rule(rule+1), input, true)
		if spell(got) != spell(want) {
			t.Errorf("moved: %s\nstepped: %s", g.sketch(got), g.sketch(want))
		}
	})
}

func TestDamagedInputIsBalancedAndLossless(t *testing.T) {
	forEachCase(t, 3, "  ##\xff", func(g *randomGrammar, rule int, input string) {
		entry := interp.Rule(rule + 1)
		for _, input := range []string{input, strings.Join(strings.Split(input+g.input(rule, "#")+input, ""), " ")} {
			all := g.events(entry, input, true)
			if err := checkWhole(all, entry, input); err != nil {
				t.Errorf("%v: %s", err, g.sketch(all))
			}
			if strings.Contains(input, "#") && errorsOf(all) == nil {
				t.Error("a fault of the lexer is lost")
			}
			kept := slices.DeleteFunc(all, func(e interp.Event) bool { return e.Skipped() || e.Discarded() })
			if plain := g.events(entry, input, false); spell(plain) != spell(kept) {
				t.Errorf("with KeepSkipped: %s\nwithout: %s", g.sketch(kept), g.sketch(plain))
			}
			shallow := g.newParser(entry, input, true)
			shallow.SetMaxDepth(1 + g.rng.IntN(3))
			if err := checkWhole(slices.Collect(shallow.All()), entry, input); err != nil {
				t.Errorf("with a low depth limit, %v", err)
			}
		}
	})
}
