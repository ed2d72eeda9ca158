package compile

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/prattail/rules_prattail/generator/internal/diag"
)

// A marker is a comment whose caret points into the last line of grammar above it.
// The message there must hold each part between the bars.
var marker = regexp.MustCompile(`^(// *)\^ (error|warning): (.*)`)

func TestFaultsAreMarkedInPlace(t *testing.T) {
	files, _ := filepath.Glob("testdata/*.faults")
	if len(files) == 0 {
		t.Fatal("no files")
	}
	for _, file := range files {
		data, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		var list diag.List
		if result := Grammar(file, data, &list); (result == nil) != strings.Contains(string(data), "^ error") {
			t.Errorf("%s: got the result %v", file, result)
		}
		unexpected, markedLine := slices.Clone(list.Messages()), 0
		for i, line := range strings.Split(strings.ReplaceAll(string(data), "\r", ""), "\n") {
			match := marker.FindStringSubmatch(line)
			if match == nil {
				markedLine = i + 1
				continue
			}
			place := fmt.Sprintf("%s:%d:%d: %s: ", file, markedLine, len(match[1])+1, match[2])
			at := slices.IndexFunc(unexpected, func(m *diag.Message) bool {
				lacks := func(part string) bool { return !strings.Contains(m.String(), part) }
				return strings.HasPrefix(m.String(), place) && !slices.ContainsFunc(strings.Split(match[3], " | "), lacks)
			})
			if at < 0 {
				t.Errorf("missing: %s%s", place, match[3])
				continue
			}
			unexpected = slices.Delete(unexpected, at, at+1)
		}
		for _, m := range unexpected {
			t.Errorf("unexpected: %s", m)
		}
	}
}

// Carrying out a fix must end its fault, and bring no new error.
func TestEditsMendTheirFaults(t *testing.T) {
	faultsOf := func(text string) []*diag.Message {
		var list diag.List
		Grammar("g", []byte(text), &list)
		return list.Messages()
	}
	for grammar, want := range map[string]string{
		`token A = 'a';`:                                                              `token A = "a";`,
		`token A = /a/i; # note`:                                                      `token A = /(?i)a/; // note`,
		"token A : \"a\"\ntoken B = (\"b\";":                                          "token A = \"a\";\ntoken B = (\"b\");",
		"token A = \"a\"\ntoken B = \"b\"":                                            "token A = \"a\";\ntoken B = \"b\";",
		`tokn Idnet; option bytes = "yes";`:                                           `token Ident; option bytes;`,
		`token a as "x"i = "a" -> psh(mian);`:                                         `token A as "x" = "a" -> push(main);`,
		`option parser; rule e = Ident | e "between" e "and" e | e "and" e;`:          `option parser; rule e = Ident | e "between" e@Tight "and" e -> Tight | e "and" e;`,
		`option parser; rule r = e "," e; rule e = Ident | e "+" e -> Sum | e "," e;`: `option parser; rule r = e@Sum "," e; rule e = Ident | e "+" e -> Sum | e "," e;`,
		`option parser; rule e = Ident | e "^" e -> right | e ".." e? | e "=" e;`:     `option parser; rule e = Ident | e "^" e -> right, Tight | e ".." e@Tight? | e "=" e;`,
		`option parser; rule r = e "," e; rule e = Ident -> N | e &gap "," e;`:        `option parser; rule r = e@N "," e; rule e = Ident -> N | e &gap "," e;`,
		`option flat_tree; f = String -> name;`:                                       `option parser; option flat_tree; rule f = StringLit -> Name;`,
		`rule r = "a"*? "a" -> many;`:                                                 `ordered rule r = "a"*? "a" -> Many;`,
		`token "a" -> push(m); mode m { token "b" ;`:                                  "token \"a\" -> push(m); mode m { token \"b\" ;\n}",
	} {
		text := grammar
		for faults := faultsOf(text); len(faults) > 0; faults = faultsOf(text) {
			at := slices.IndexFunc(faults, func(m *diag.Message) bool { return len(m.Edits) > 0 })
			if at < 0 || len(text) > 200 {
				t.Errorf("%s: no edit mends %s", grammar, faults[0])
				break
			}
			for _, edit := range slices.Backward(faults[at].Edits) {
				text = text[:edit.Span.Start] + edit.Text + text[edit.Span.End:]
			}
		}
		if text != want {
			t.Errorf("%s becomes %s, want %s", grammar, text, want)
		}
	}
}

func TestHugeGrammarsAreRefused(t *testing.T) {
	lines := func(n int, format string) string {
		var b strings.Builder
		for i := range n {
			fmt.Fprintf(&b, format+"\n", i, i+1)
		}
		return b.String()
	}
	for want, grammar := range map[string]string{
		"the grammar has no tokens":            "// Nothing.",
		"larger than the limit of 8 MiB":       strings.Repeat(" ", 9<<20),
		"parentheses are nested more than 200": "token A = " + strings.Repeat("(", 1_000_000),
		"fragments are nested more than 200":   "token A = F0;" + lines(20_000, "fragment F%d = F%d;") + `fragment F20000 = "a";`,
		"fragments are nested more than 200 ":  `fragment F0 = "a";` + lines(500, "token T%[2]d = F%[1]d; fragment F%[2]d = F%[1]d;"),
		"token A is too large":                 "token A = F0;" + lines(60, "fragment F%d = F%d F%[2]d;") + `fragment F60 = "a";`,
		"at most 256 modes":                    lines(300, `mode m%d { token "a%d"; }`),
		"more messages are not shown":          lines(50_000, "token T%d = U%d;"),
	} {
		var list diag.List
		if result := Grammar("g", []byte(grammar), &list); result != nil || !strings.Contains(list.String(), want) {
			t.Errorf("want %q, got %.300s", want, &list)
		}
	}
}

func TestFlatTreeInALibraryIsPointedOut(t *testing.T) {
	var list diag.List
	new(Resolver).Check("g", []byte("option library; option flat_tree;"), &list)
	if got := list.String(); len(list.Messages()) != 1 || !strings.Contains(got, "warning: option flat_tree has no effect in a library") {
		t.Errorf("got %s", got)
	}
}
