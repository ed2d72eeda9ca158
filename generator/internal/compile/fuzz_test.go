package compile

import (
	"bytes"
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/prattail/rules_prattail/generator/internal/diag"
	lexeremit "github.com/prattail/rules_prattail/generator/internal/lexer/emit"
	"github.com/prattail/rules_prattail/generator/internal/lexer/plan"
	"github.com/prattail/rules_prattail/generator/internal/syntax"
)

func addSeeds(f *testing.F) {
	files, _ := filepath.Glob("testdata/*.faults")
	for _, file := range files {
		data, err := os.ReadFile(file)
		if err != nil {
			f.Fatal(err)
		}
		for _, line := range strings.Split(string(data), "\n") {
			if !marker.MatchString(line) && !strings.Contains(line, "Bomb") {
				f.Add(line)
			}
		}
	}
	f.Add("// a\noption prefix = \"P\"; /* b */ skip Space;\n\n\ntoken A = (\"a\"i | /b+/) - `c` // d\n not_followed_by(\"x\" | EOF) priority 3;")
	f.Add(`kind K; token "(" -> push(m), more; mode m { include main; token C = nested("<", ">") at_line_start -> type(K), pop; }`)
	f.Add(`option parser; fragment f = "," r; rule r = Ident f* | "(" r? ")"; token U = "*/\n" until("\"");`)
	f.Add(`option parser; ordered rule e as "x" = n:Integer -> N | l:e "+" r:e -> Add, right | e f*? "!" -> same; fragment f = x:",";`)
	f.Add(`option parser; token "a" -> soft(Ident); rule e = Ident -> N | e !gap "+" e@N &("," "a" | EOF) -> S | "-" e; rule r = x:e@S*; rule s |= e;`)
	f.Add(`token Nl = "\n"; indentation Nl except "(" ")"; token "(" ")" after(Nl); token L = "[" n:/=*/ "[" until("]" n); otherwise -> pop;`)
}

func generate(t *testing.T, result *Result) []byte {
	source, err := lexeremit.Lexer(plan.New(result.Lexer, plan.Auto), "p")
	if err != nil {
		t.Fatal(err)
	}
	return source
}

// FuzzGrammar checks that any text gives placed errors or Go, and that nothing in a grammar becomes code.
func FuzzGrammar(f *testing.F) {
	addSeeds(f)
	f.Fuzz(func(t *testing.T, grammar string) {
		var list diag.List
		result := Grammar("g", []byte(grammar), &list)
		if report := list.String(); (result == nil) != list.HasErrors() || result == nil && !strings.HasPrefix(report, "g:") {
			t.Fatalf("the result is %v, and the messages are %q", result, report)
		}
		if result == nil {
			return
		}
		file, err := parser.ParseFile(token.NewFileSet(), "", generate(t, result), parser.ParseComments)
		if err != nil {
			t.Fatal(err)
		}
		for _, group := range file.Comments {
			if slices.ContainsFunc(group.List, func(c *ast.Comment) bool { return c.Text != "//" && !strings.HasPrefix(c.Text, "// ") }) {
				t.Fatalf("a comment may be a directive: %s", group.Text())
			}
		}
	})
}

// FuzzFormat checks that formatting keeps all the text, is idempotent, and does not change the Go.
func FuzzFormat(f *testing.F) {
	addSeeds(f)
	format := func(grammar string) (text, formatted string, ok bool) {
		var list diag.List
		source := diag.Decode("g", []byte(grammar), &list)
		if source == nil {
			return "", "", false
		}
		if file := syntax.Parse(source, &list); !list.HasErrors() {
			return source.Text, syntax.Format(file), true
		}
		return "", "", false
	}
	squeeze := func(text string) string { return strings.Join(strings.Fields(text), "") }
	f.Fuzz(func(t *testing.T, grammar string) {
		text, once, ok := format(grammar)
		if !ok {
			return
		}
		if _, twice, _ := format(once); twice != once || squeeze(once) != squeeze(text) {
			t.Fatalf("formatted once:\n%s\ntwice:\n%s", once, twice)
		}
		before, after := Grammar("g", []byte(grammar), new(diag.List)), Grammar("g", []byte(once), new(diag.List))
		if (before == nil) != (after == nil) || before != nil && !bytes.Equal(generate(t, before), generate(t, after)) {
			t.Fatalf("the meaning changed:\n%s", once)
		}
	})
}
