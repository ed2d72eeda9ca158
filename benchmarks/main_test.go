package main

import (
	"errors"
	"strings"
	"testing"

	"github.com/prattail/rules_prattail/benchmarks/internal/measure"
	"github.com/prattail/rules_prattail/benchmarks/internal/workspace"
)

// TestSections runs the benchmark on small inputs. A section fails when its
// lexers disagree. Peers that are slow to compile for a language are left out.
func TestSections(t *testing.T) {
	dir := t.TempDir()
	for _, test := range []struct {
		section, inputs, peers string
		want                   string
	}{
		{"agree", "go", "go/scanner participle", "go: 3 lexers agree"},
		{"agree", "json sql", "participle", "sql: 2 lexers agree"},
		{"agree", "go sql", "re2go-bits", "sql: 2 lexers agree, and 2 on damaged input"},
		{"agree", "json", "re2go unsafe-re2go", "twitter_status: 9 lexers agree, and 6 on damaged input"},
		{"agree", "go json", "ragel", "go: 2 lexers agree, and 2 on damaged input"},
		{"speed", "json", "participle", "JSON, geometric mean"},
		{"workloads", "go", "go/scanner", "| a first file "},
		{"strategies", "citm_catalog", "", "| comb "},
		{"reader", "sql", "", "| sql "},
		{"stream", "sql", "", "peak memory"},
		{"parser", "twitter_status", "participle", "| twitter_status "},
		{"trees", "sql", "", "| calc "},
		{"growth", "sql", "", "| dangling "},
		{"context", "go", "", "| go.starlark.net/syntax "},
		{"linear", "go", "", "| position "},
	} {
		t.Run(strings.Join([]string{test.section, test.inputs, test.peers}, " "), func(t *testing.T) {
			var out strings.Builder
			b := bench{
				out:        &out,
				opts:       measure.Options{Inputs: strings.Fields(test.inputs), InputBytes: 200_000, StreamBytes: 1e6, Rounds: 1},
				peers:      strings.Fields(test.peers),
				strategy:   "auto",
				strategies: strategyNames,
			}
			err := b.run(dir, false, []string{test.section})
			if errors.Is(err, workspace.ErrNotInstalled) {
				t.Skip(err)
			}
			if err != nil {
				t.Fatal(err)
			}
			if !strings.Contains(out.String(), test.want) {
				t.Errorf("the report lacks %q:\n%s", test.want, &out)
			}
		})
	}
}
