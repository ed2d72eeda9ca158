package conformance

import (
	"flag"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/prattail/rules_prattail/generator/internal/compile"
	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/generator/internal/interp"
	"github.com/prattail/rules_prattail/generator/internal/lexer/lower"
	"github.com/prattail/rules_prattail/generator/internal/lexer/plan"
)

var seed = flag.Uint64("seed", 1, "chooses the random grammars")

var refusal = regexp.MustCompile(`^token (\w+) (can never win|matches nothing|matches the empty string|is too large)`)

// unclearLabel starts the refusal of an until_line whose label has several places in a line.
const unclearLabel = "it is not clear where the label starts"

// acceptedGrammar returns a random grammar without the tokens that the checker refuses.
// On the way it has the oracle confirm that none said never to win does so.
func acceptedGrammar(t *testing.T, r *rand.Rand, plain bool) (*randomGrammar, *lower.Lexer) {
	t.Helper()
	for g := newRandomGrammar(r, plain); ; {
		var list diag.List
		if result := compile.Grammar("random.prattail", []byte(g.String()), &list); result != nil {
			return g, result.Lexer
		}
		if messages := list.String(); strings.Contains(messages, "the grammar has no tokens") || strings.Contains(messages, unclearLabel) {
			g = newRandomGrammar(r, plain)
			continue
		}
		var refused []string
		for _, message := range list.Messages() {
			match := refusal.FindStringSubmatch(message.Text)
			switch {
			case message.Warning:
			case match == nil:
				t.Fatalf("%s\n%s", g, message)
			default:
				// A token that loses in its own mode may still win where it is included.
				if len(g.modes) == 1 && match[2] == "can never win" && !strings.Contains(list.String(), "empty string") {
					input := g.input(30)
					if g.lex(request{Input: input}).won[match[1]] {
						t.Fatalf("%s\n%s\nbut it wins in %q", g, message, input)
					}
				}
				refused = append(refused, match[1])
			}
		}
		for _, name := range refused {
			g.remove(name)
		}
	}
}

// checkAgainstOracle checks the interpreter on input, and returns its result.
func checkAgainstOracle(t *testing.T, g *randomGrammar, x *lower.Lexer, input string, keepSkipped bool) response {
	t.Helper()
	got := interpret(x, input, keepSkipped)
	g.check(t, request{Input: input, KeepSkipped: keepSkipped}, got)
	return got
}

// check compares a result with the oracle's.
func (g *randomGrammar) check(t *testing.T, q request, got response) {
	t.Helper()
	want := g.lex(q)
	if d := difference(got, response{Tokens: want.tokens, Err: got.Err, Faults: got.Faults}); d != "" || want.faulty != (got.Err != "") {
		t.Fatalf("%s\nin %s: %s; the error is %q, and the oracle's verdict %t", g, q, d, got.Err, want.faulty)
	}
}

// assumable returns kinds on which the oracle knows what Assume does.
func (g *randomGrammar) assumable() (kinds []string) {
	for _, t := range slices.Concat(g.tokens...) {
		if t.more {
			return nil
		} else if !t.rejected {
			kinds = append(kinds, t.kind)
		}
	}
	return kinds
}

func (g *randomGrammar) inputSize() int {
	if g.plain {
		return g.r.IntN(16) // its oracle takes cubic time
	}
	return pick(g.r, 3, 10, 10, 30, 30, 120)
}

func TestInterpreterAgreesWithOracle(t *testing.T) {
	t.Parallel()
	r := rand.New(rand.NewPCG(*seed, 1))
	for i := range 800 {
		g, x := acceptedGrammar(t, r, i%4 == 0)
		for range 12 {
			input := g.input(g.inputSize())
			want := checkAgainstOracle(t, g, x, input, false)
			if d := difference(drain(x, interp.NewReaderLexer(x, oneByteReader(input))), want); d != "" {
				t.Fatalf("%s\non %q from a reader: %s", g, input, d)
			}
		}
	}
}

func TestCompiledAgreesWithOracle(t *testing.T) {
	t.Parallel()
	type subject struct {
		g      *randomGrammar
		x      *lower.Lexer
		lexers []int // one with lanes, and another strategy
	}
	m, r := newModule(t), rand.New(rand.NewPCG(*seed, 2))
	var subjects []subject
	for i := range 40 {
		g, x := acceptedGrammar(t, r, i%4 == 0)
		other := pick(r, plan.Direct, plan.Table, plan.Comb, plan.Bitmap, plan.Compact)
		subjects = append(subjects, subject{g, x, []int{m.add(x, pick(r, plan.Auto, plan.Vector)), m.add(x, other)}})
	}
	run := m.start()
	for _, s := range subjects {
		check := func(q request, want response, chunks ...int) {
			t.Helper()
			for _, q.Lexer = range s.lexers {
				for _, q.Chunk = range chunks {
					if d := difference(run(q), want); d != "" {
						t.Fatalf("%s\n%s\nin %s", s.g, d, q)
					}
				}
			}
		}
		for i := range 20 {
			q := request{Input: s.g.input(s.g.inputSize()), KeepSkipped: i%2 == 0}
			q.Rewind = i % 5
			check(q, checkAgainstOracle(t, s.g, s.x, q.Input, q.KeepSkipped), 0, 1, 3)
		}

		for i := 0; i < 8 && !s.g.plain && s.g.assumable() != nil; i++ {
			q := request{Lexer: s.lexers[0], Input: s.g.input(300), AssumeEvery: 1 + r.IntN(30), Assumed: s.g.assumable()}
			got := run(q)
			s.g.check(t, q, got)
			check(q, got, 0, 2)
		}

		// The oracle is too slow for inputs that fill lanes and buffers. There the interpreter, which it vouches for, stands in.
		q := request{Input: s.g.input(40_000), KeepSkipped: r.IntN(2) == 0}
		want := interpret(s.x, q.Input, q.KeepSkipped)
		check(q, want, 0, 5000)
		q.ByAll, q.Kernel = true, atMostAVX2
		check(q, want, 0)
		q.ByAll, q.Rewind = false, 1+r.IntN(200)
		check(q, want, 0, 5000)

		// Limits, read errors and calls between tokens must not depend on the strategy or the reads either.
		for _, q := range []request{
			{Input: s.g.input(9000), Meddle: 1 + r.IntN(40)},
			{Input: s.g.input(9000), Limit: pick(r, 3, 30, 5000)},
			{Input: s.g.input(pick(r, 20, 9000)), ReadError: true},
		} {
			q.Lexer, q.Chunk = s.lexers[1], 1
			want := run(q)
			if q.ByAll = r.IntN(2) == 0; q.Meddle == 0 {
				q.Rewind = pick(r, 0, 1, 7)
			}
			if q.ReadError {
				check(q, want, 7, 1<<20)
			} else {
				check(q, want, 0, 1<<20)
			}
		}
	}
}
