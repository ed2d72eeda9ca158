package conformance

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/prattail/rules_prattail/generator/internal/lexer/plan"
)

// A form feed at the start of a line, with any blanks before it, must change no token.
func TestFormFeedsLeaveTheLevels(t *testing.T) {
	t.Parallel()
	m, r := newModule(t), rand.New(rand.NewPCG(*seed, 9))
	x := mustCompile(t, indentedCode+`skip Page = "\f";`)
	strategies := []plan.Strategy{plan.Auto, plan.Vector, plan.Table}
	for _, strategy := range strategies {
		m.add(x, strategy)
	}
	plain := codeInput(r, 20_000, false)
	lines := strings.SplitAfter(plain, "\n")
	for i := range lines {
		lines[i] = pick(r, "", "\f", " \f", "\f\f", "   \f \f") + lines[i]
		if i%100 == 99 { // more than a reader keeps of the text before a token
			lines[i] = strings.Repeat(" \f", 20_000) + lines[i]
		}
	}
	run, want := m.start(), interpret(x, plain, false)
	for lexer, strategy := range strategies {
		for _, q := range []request{{}, {Chunk: 7}, {Chunk: 5000}, {Rewind: 5}, {Chunk: 100, Rewind: 40}} {
			q.Lexer, q.Input = lexer, strings.Join(lines, "")
			got := run(q)
			if got.Err != "" || !slices.EqualFunc(got.Tokens, want.Tokens, func(a, b token) bool { return a.Kind == b.Kind && a.Text == b.Text }) {
				t.Errorf("%s gives other tokens with form feeds, and the error %q, in %s", strategy, got.Err, q)
			}
		}
	}
}
