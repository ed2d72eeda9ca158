package cli

import (
	"encoding/json"
	"runtime/debug"
	"slices"
	"strings"
	"testing"

	"github.com/prattail/rules_prattail/generator/internal/cli/command"
)

const lists = `option parser; skip Space; rule list = "[" (item ("," item)*)? "]"; rule item = Integer | list;`

func TestParse(t *testing.T) {
	f := newFolder(t, map[string]string{"g": lists, "lexer": sums,
		"kinds": `option parser; option custom_source; kind A; rule r = A;`, "mixed": `option parser; option custom_source; kind A; rule r = "," | A;`})
	for _, test := range []struct {
		line, stdin    string
		code           int
		stdout, stderr string
	}{
		{"parse @g", "[1]", command.ExitOK, "list\n  LBracket \"[\"\n  item\n    Integer \"1\"\n  RBracket \"]\"\n", ""},
		{"parse -all -rule item @g", "1 22", command.ExitFaults,
			"item\n  Integer \"1\"\n  Space \" \" (skipped)\n  error: 1:3: expected end of input, found Integer \"22\"\n  Integer \"22\" (discarded)\n",
			"<stdin>:1:3: error: expected end of input, found Integer \"22\"\n    1 22\n      ^~\n"},
		{"parse -json @g", "[", command.ExitFaults, `{"rule":"list","children":[{"kind":"LBracket","text":"[","offset":0,"line":1,"column":1},` +
			`{"error":"expected \"[\", \"]\" or Integer, found end of input; \"[\" at 1:1 is not closed","expected":["LBracket","RBracket","Integer"],"offset":1,"line":1,"column":2}]}` + "\n",
			"<stdin>:1:2: error: expected"},
		{"parse -complete 3 @g", "[1,", command.ExitOK, "3\t\"[\"\tlist item list\n3\tInteger\tlist item\n", ""},
		{"parse -json -complete 2 @g", "[]", command.ExitOK, "[]\n", ""},
		{"parse -complete 3 @g", "[]", command.ExitUsage, "", "past the end of the input, which has 2 bytes"},
		{"parse -complete -1 @g", "", command.ExitUsage, "", "an offset is a number of bytes"},
		{"parse -rule iten @g", "", command.ExitUsage, "", "did you mean item?"},
		{"parse -table @g @g", "", command.ExitUsage, "", "-table takes a grammar"},
		{"parse @lexer", "", command.ExitFaults, "", "fix: add option parser;"},
		{"parse @kinds", "a", command.ExitFaults, "", "tokens come from your own source"},
		{"lex @kinds", "a", command.ExitFaults, "", "tokens come from your own source"},
		{"parse @mixed", ",", command.ExitOK, "r\n  Comma \",\"\n", ""},
		{"parse @mixed", "", command.ExitFaults, "r\n  error: 1:1: expected A or \",\", found end of input\n", "warning: A comes from your own source"},
		{"lex @mixed", "a", command.ExitFaults, "1:1\tError\t\"a\"\n", "warning: A comes from your own source"},
		{"generate -only parser @lexer", "", command.ExitFaults, "", "this grammar has no parser"},
		{"generate -parser-o @p.go @lexer", "", command.ExitFaults, "", "this grammar has no parser"},
		{"generate -o @p.go -parser-o @p.go @g", "", command.ExitUsage, "", "cannot both be written to @p.go"},
	} {
		f.stdin = test.stdin
		if code, stdout, stderr := f.run(test.line); code != test.code || stdout != test.stdout || !strings.Contains(stderr, test.stderr) {
			t.Errorf("%s: got exit %d and\n%s%s\nwant exit %d and\n%s%s", test.line, code, stdout, stderr, test.code, test.stdout, test.stderr)
		}
	}
	if got := f.names(); !slices.Equal(got, []string{"g", "kinds", "lexer", "mixed"}) {
		t.Errorf("commands that failed left the files %v", got)
	}
	if got := f.mustRun("parse -table @g"); !strings.HasPrefix(got, "LL(1), ") || !strings.Contains(got, "Call list at 1") {
		t.Errorf("the table is\n%s", got)
	}
}

func TestParseDeepInput(t *testing.T) {
	f := newFolder(t, map[string]string{"g": lists})
	f.stdin = strings.Repeat("[", 2000) + strings.Repeat("]", 2000)
	if got := f.mustRun("parse @g"); len(got) > 500*len(f.stdin) || !strings.Contains(got, " [3998] list\n") {
		t.Errorf("got %d bytes", len(got))
	}
	if !json.Valid([]byte(f.mustRun("parse -json @g"))) {
		t.Error("the tree is not valid JSON")
	}
}

func TestGenerateParser(t *testing.T) {
	for line, want := range map[string][]string{
		"generate @g.prattail":                              {"g.prattail", "g_lexer.go", "g_parser.go"},
		"generate -only lexer @g.prattail":                  {"g.prattail", "g_lexer.go"},
		"generate -only parser -parser-o @p.go @g.prattail": {"g.prattail", "p.go"},
	} {
		f := newFolder(t, map[string]string{"g.prattail": lists})
		if f.mustRun(line); !slices.Equal(f.names(), want) {
			t.Errorf("%s: got the files %v, want %v", line, f.names(), want)
		}
	}
}

const operators = `option parser; rule e = left:e op:"+" mods right:e -> Sum | Integer; rule mods = "!"*;`

func TestParseShowsNamesAndLabels(t *testing.T) {
	f := newFolder(t, map[string]string{"g": operators})
	f.stdin = "1+2"
	for line, want := range map[string]string{
		"parse @g": "e -> Sum\n  left: e\n    Integer \"1\"\n  op: Plus \"+\"\n  mods\n  right: e\n    Integer \"2\"\n",
		"parse -json @g": `{"rule":"e","alt":"Sum","children":[` +
			`{"rule":"e","label":"left","children":[{"kind":"Integer","text":"1","offset":0,"line":1,"column":1}]},` +
			`{"kind":"Plus","text":"+","offset":1,"line":1,"column":2,"label":"op"},{"rule":"mods","children":[]},` +
			`{"rule":"e","label":"right","children":[{"kind":"Integer","text":"2","offset":2,"line":1,"column":3}]}]}` + "\n",
	} {
		if got := f.mustRun(line); got != want {
			t.Errorf("%s: got\n%s\nwant\n%s", line, got, want)
		}
	}
}

func TestParsePrintsLongChainsOnASmallStack(t *testing.T) {
	defer debug.SetMaxStack(debug.SetMaxStack(1 << 20))
	const operations = 20_000
	f := newFolder(t, map[string]string{"g": operators})
	f.stdin = "1" + strings.Repeat("+1", operations)
	for _, line := range []string{"parse @g", "parse -json @g"} {
		if got := strings.Count(f.mustRun(line), "Sum"); got != operations {
			t.Errorf("%s: got %d operations", line, got)
		}
	}
}
