package interp

import (
	"flag"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/prattail/rules_prattail/generator/internal/compile"
	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/generator/internal/parser/plan"
)

var costRounds = flag.Int("cost-rounds", 150, "how many inputs the search for costly ones tries, for each grammar and size")

// A costMeter counts work in the units of recovery's budget.
type costMeter struct {
	*compile.Result
	program *Program
	// validPerByte is the work of parsing a valid input.
	validPerByte float64
}

func newCostMeter(t *testing.T, example, valid string) *costMeter {
	path := "../../../examples/" + example + "/" + example + ".prattail"
	grammar, err := os.ReadFile(path)
	if err != nil && os.Getenv("TEST_SRCDIR") != "" {
		t.Skip("needs files from outside Bazel's sandbox")
	}
	var list diag.List
	m := &costMeter{Result: new(compile.Resolver).Grammar(path, grammar, &list)}
	if m.Result == nil {
		t.Fatal(err, &list)
	}
	m.program = NewProgram(plan.New(m.Rules))
	// Without moves, each call of advance is one op. The lexer's part is counted as recovery counts it.
	p := NewParser(NewProgram(plan.WithoutMoves(m.Rules)), NewLexer(m.Lexer, valid), 1)
	work := len(valid)/2 + parse_tokenWork*len(slices.Collect(NewLexer(m.Lexer, valid).All()))
	for p.advance() {
		work++
	}
	if p.errors > 0 {
		t.Fatalf("the sample has %d errors", p.errors)
	}
	m.validPerByte = float64(work) / float64(len(valid))
	return m
}

// cost returns the work of recovery, as a multiple of that of a valid input which is 2 KB longer.
func (m *costMeter) cost(input string, maxErrors int) float64 {
	p := NewParser(m.program, NewLexer(m.Lexer, input), 1)
	p.SetMaxErrors(maxErrors)
	parseAll(p)
	return float64(p.recovery.spent) / (m.validPerByte * float64(len(input)+2048))
}

// A costlyShape is an input of any size: a start, and two stretches of words that are each repeated.
type costlyShape [3][]string

func (s costlyShape) input(size int) string {
	text := strings.Join(s[0], "")
	for i, words := range s[1:] {
		unit := strings.Join(words, "")
		text += strings.Repeat(unit, max(0, size*(i+1)/2-len(text))/max(1, len(unit)))
	}
	return text
}

// mutated returns s with one word added, changed or dropped.
func (s costlyShape) mutated(rng *rand.Rand, words []string) costlyShape {
	part := rng.IntN(len(s))
	at := rng.IntN(len(s[part]) + 1)
	end, added := min(at+rng.IntN(2), len(s[part])), []string{words[rng.IntN(len(words))]}[:min(1, rng.IntN(4))]
	s[part] = slices.Concat(s[part][:at], added, s[part][end:])
	return s
}

// The search climbs towards the costliest shape at the two smaller sizes, and tries what it finds at the largest too.
func TestNoInputMakesRecoveryCostly(t *testing.T) {
	for example, valid := range map[string]string{
		"calc":     "(1.5 + 20) * -3 ^ 2 / (400 - 5)",
		"json":     `{"name": "value", "list": [1, 2.5, true, null], "inner": {"a": []}}`,
		"toml":     "[table]\nname = \"value\"\nlist = [1, 2.5, true]\ninner = {a.b = 1}\n",
		"sql":      "select a, count(*) from t join u on t.id = u.id where b in (1, 2) and c like 'x' order by a;",
		"starlark": "def f(a, b = [1, 2]):\n    if a:\n        return {\"k\": g(x, y = 1)} if c else b[0]\n",
		"gosyntax": "package p\nfunc f(a int, b []T) error {\n\tif x := g(a); x != nil {\n\t\treturn T{k: b[0].c}\n\t}\n}\n",
	} {
		t.Run(example, func(t *testing.T) {
			t.Parallel()
			m, rng := newCostMeter(t, example, valid), rand.New(rand.NewPCG(1, 1))
			words := []string{"$", "\"", "'", "\n", "\n  ", "\xff"}
			for token := range NewLexer(m.Lexer, valid).All() {
				words = append(words, token.Text, token.Text+" ")
			}
			check := func(shape costlyShape, size int) float64 {
				input := shape.input(size)
				cost, firstCost := m.cost(input, 0), m.cost(input, 1)
				if cost > 40 || firstCost > 1 {
					t.Fatalf("%d bytes of %q cost %.1f valid parses, and %.2f up to the first error", size, shape, cost, firstCost)
				}
				return cost
			}
			var worst costlyShape
			var costs []float64
			for _, size := range []int{100, 10_000} {
				most := check(worst, size)
				for range *costRounds / (1 + size/2000) {
					shape := worst.mutated(rng, words).mutated(rng, words)
					if cost := check(shape, size); cost > most {
						worst, most = shape, cost
					}
				}
				costs = append(costs, most)
			}
			t.Logf("%q costs %.1f valid parses", worst, append(costs, check(worst, 1_000_000)))
		})
	}
}
