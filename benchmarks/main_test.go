package main

import (
	"errors"
	"os"
	"path/filepath"
	"regexp"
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
		{"context", "go", "", "| starlark "},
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

// TestParserRows runs a row of each kind on small inputs. A row fails when its parsers disagree.
func TestParserRows(t *testing.T) {
	dir, outside := t.TempDir(), t.TempDir()
	for name, text := range map[string]string{
		"Words.g4":  "lexer grammar Words; options { superClass = Base; } WORD: [a-z]+ {count++;}; OPEN: '{'; CLOSE: '}'; SPACE: ' ' -> skip;",
		"Nested.g4": "parser grammar Nested; options { tokenVocab = Words; } item: WORD | '{' item* '}'; range: {isOn()}? item+ EOF;",
		"good.txt":  "a {b {c}}",
		"bad.txt":   "a }",
	} {
		if err := os.WriteFile(filepath.Join(outside, name), []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	for _, test := range []struct{ section, rows, want string }{
		{"parse", "go-walk", `go-walk +\| \d+ +\|.* go/parser +\| [\d.]+x`},
		{"parse", "go-mistake", `go/parser +\| [\d.]+x`},
		{"parse", "starlark", `go.starlark.net +\| [\d.]+x`},
		{"parse", "ecmascript", `tdewolff/parse +\| [\d.]+x|ecmascript is skipped`},
		{"parse", "python", `\| python +\| \d+ +\||python is skipped`},
		{"parse", "javascript", `\| javascript +\| \d|javascript is skipped`},
		{"parse", "query|query-mistake", `(?s)goyacc.*goyacc.*query 0, query-mistake`},
		{"parse", "calc", `(?s)goyacc.*calc 0\.\n`},
		{"parse", "sql-short", `ANTLR +\| [\d.]+x`},
		{"parse", "json-first", `ANTLR +\| [\d.]+x`},
		{"parse", "g4-Nested", `g4-Nested +\| 1 of 2 .* ANTLR`},
		{"parse", "json-events", `json-events .* baseline +\| [\d.]+x`},
		{"growth", "errors", `(?s)\| flat .*\| nodes `},
	} {
		t.Run(test.rows, func(t *testing.T) {
			var out strings.Builder
			b := bench{out: &out, opts: measure.Options{InputBytes: 50_000, Rounds: 1}, strategy: "auto", rows: regexp.MustCompile("^(" + test.rows + ")$")}
			if strings.HasSuffix(test.rows, "-events") {
				b.baseline = filepath.Join(dir, "bin", "prattail") // the one that the run builds
			}
			if err := b.addOutsideGrammar(filepath.Join(outside, "Nested.g4") + ",range," + filepath.Join(outside, "*.txt")); err != nil {
				t.Fatal(err)
			}
			err := b.run(dir, false, []string{test.section})
			if errors.Is(err, workspace.ErrNotInstalled) {
				t.Skip(err)
			}
			if err != nil {
				t.Fatal(err)
			}
			if !regexp.MustCompile(test.want).MatchString(out.String()) {
				t.Errorf("the report does not match %s:\n%s", test.want, &out)
			}
		})
	}
}

func TestMissingInputsAreSkipped(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	var out strings.Builder
	b := bench{out: &out, rows: regexp.MustCompile("^(python|javascript)$")}
	if err := b.parse(); err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{"python is skipped: no input: python3", "javascript is skipped: no input: npm"} {
		if !strings.Contains(out.String(), want) {
			t.Errorf("the report lacks %q:\n%s", want, &out)
		}
	}
}
