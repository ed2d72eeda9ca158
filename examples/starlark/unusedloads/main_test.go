package main

import (
	"flag"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// fixes has texts in which «» mark what must be cut.
var fixes = []string{
	"«load('m', 'a')\n»x = 1\n",
	"«load('m', 'a', b = 'x')»",
	"\uFEFF«load('m', 'a')\n»x\n",
	"# Licence.\n\n«# Why,\n# at length.\nload('m', 'a')  # beside\n»\n# About x.\nx = 1\n",
	"x = 1  # About x.\n«load(\n    'm',  # inside\n    'a',\n)\n»# About y.\ny = 1\n",
	"def f():\n    pass\n    # The end of f.\n«load('m', 'a')\n»",

	// Only some symbols are unused.
	"load('m', «'a', »'b'«, 'c', d = 'b'»)  # shared\nb()\n",
	"load('m', b = 'a'«, 'a'»)\nb()\n",
	"load(\n    'm',  # the module\n«    # above a\n    'a',  # beside a\n»    # above b\n    'b',  # beside b\n«    'c'  # beside c\n»)\nb()\n",
	"load('m', 'b',« 'a',»  # shared\n     «'c', »'d',\n     «'e'»)\nb(d)\n",
	"load('m'«, 'a'»\n    # above b\n    , 'b')\nb()\n",

	// Statements share a line.
	"«load('m', 'a'); »x = 1  # shared\n",
	"x = 1«; load('m', 'a')»  # shared\n",
	"«load('m', 'a'); load('n', 'b');  # both\n»x\n",
	"«load('m', 'a'); \\\n  »x\n",

	// These are no uses.
	"«load('m', 'a')\n»x.a(a = 'a')  # a\nfor x.a in y: pass\ndef f(a): pass\n",
	// These are.
	"load('m', 'a', 'b', 'c', 'd', 'e')\na.x(k = b, *c)\ndef f(p = d):\n    for e[0] in p: pass\n",
	`load("m", r"a", """b""", "\x63", "rule")` + "\n[a, b, c, rule]\n",
}

func withBothLineEnds(texts []string) (all []string) {
	for _, text := range texts {
		all = append(all, text, strings.ReplaceAll(text, "\n", "\r\n"))
	}
	return all
}

var unmark = strings.NewReplacer("«", "", "»", "").Replace

func TestFix(t *testing.T) {
	for _, marked := range withBothLineEnds(fixes) {
		want := ""
		for _, part := range strings.Split(marked, "»") {
			kept, _, _ := strings.Cut(part, "«")
			want += kept
		}
		if got, err := fix(unmark(marked)); got != want || err != nil {
			t.Errorf("%q gives %q, %v", marked, got, err)
		}
	}
}

func TestCheck(t *testing.T) {
	const (
		src    = "load('m', 'a')\nload('n', 'b', c = 'd')\nb()\n"
		report = "F:1:1: nothing of 'm' is used\nF:2:16: c is loaded and never used\n"
		broken = "load('m', 'a')\nx = = a\n"
	)
	for _, test := range []struct {
		src           string
		fixes         bool
		output, after string
	}{
		{src, false, report, src},
		{src, true, report, "load('n', 'b')\nb()\n"},
		{broken, true, "F:2:5: expected an expression, found \"=\"\n", broken},
	} {
		path := filepath.Join(t.TempDir(), "BUILD")
		if err := os.WriteFile(path, []byte(test.src), 0o666); err != nil {
			t.Fatal(err)
		}
		var out strings.Builder
		if _, err := check(&out, path, test.fixes); err != nil {
			printError(&out, path, err)
		}
		after, _ := os.ReadFile(path)
		if output := strings.ReplaceAll(out.String(), path, "F"); output != test.output || string(after) != test.after {
			t.Errorf("%+v: got %q and %q", test, output, after)
		}
	}
}

// TestEachCommentHasOnePlace reads the files that are named after -args, if any. That is how ../oracle runs it on real ones.
func TestEachCommentHasOnePlace(t *testing.T) {
	var texts []string
	for _, path := range flag.Args() {
		src, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		texts = append(texts, string(src))
	}
	if texts == nil {
		for _, marked := range withBothLineEnds(fixes) {
			texts = append(texts, unmark(marked))
		}
	}
	comments := 0
	for _, src := range texts {
		file, _ := parse(src)
		places := map[int]int{} // by offset
		for n := range file.Node().All() {
			if n.Rule() != 0 || n.Skipped() {
				continue
			}
			for token := range n.SkippedBefore() {
				places[token.Start()]++
			}
			for token := range n.SkippedAfter() {
				places[token.Start()]++
			}
		}
		// What is below the last token belongs to the file, which also gives what is beside that token.
		for token := range file.Node().SkippedAfter() {
			places[token.Start()] = max(places[token.Start()], 1)
		}
		lexer := NewLexer(src)
		lexer.KeepSkipped(true)
		for token := range lexer.All() {
			if token.Kind != KindComment {
				continue
			}
			comments++
			if places[token.Offset] != 1 {
				t.Errorf("%q has %d places in %.200q", token.Text, places[token.Offset], src)
			}
		}
	}
	t.Logf("%d comments in %d texts", comments, len(texts))
}
