package prattail

import (
	_ "embed"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/prattail/rules_prattail/generator/grammar"
)

//go:embed prattail.prattail
var self string

func ExampleOutline() {
	rules, err := Outline("rule a = (b | ;\nrule b = \"x\" ) \"y\";\nrule c = a;")
	fmt.Println(rules, err != nil)
	// Output: [a b c] true
}

// check wants the generated parser to accept a text exactly if the generator's own, hand-written parser does.
func check(t *testing.T, name, text string) (wellFormed bool) {
	t.Helper()
	_, got := Parse(RuleFile, text)
	if _, want := grammar.ReadOptions([]byte(text)); (got == nil) != (want == nil) {
		t.Errorf("%s: got %v, but the generator has %v", name, got, want)
	}
	return got == nil
}

// Under Bazel, this sees the grammars that are among the test's data.
func TestEveryGrammarInTheRepository(t *testing.T) {
	if !check(t, "itself", self) {
		t.Error("the grammar is not well formed")
	}
	counts := map[bool]int{}
	err := filepath.WalkDir("../..", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || filepath.Ext(path) != ".prattail" {
			return err
		}
		data, err := os.ReadFile(path)
		counts[check(t, path, string(data))]++
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	t.Logf("%d grammars are well formed, and %d are not", counts[true], counts[false])
}

func TestEveryForm(t *testing.T) {
	for _, text := range []string{
		`import "./a.prattail"; option library; kind A as "an a" B;`,
		`token Ident as "a name" "+" as "plus" after(A) priority 3; token N as "n" = "n" not_after(A | ")") -> error("no"), pop;`,
		`token L = "[" level:/=*/ "[" until("]" level "]") at_line_start after(A);`,
		`token H = "<<" mark:Ident "\n" until_line(/ */ mark); fragment until_line = until_line "a";`,
		`indentation Newline; indentation "\n" except "(" ")" A B; mode m { otherwise -> pop, push(m); }`,
		`ordered rule e as "x" = n:N -> Num | l:e op:("*" | "/") r:e -> Product, right, same | e "!"*?; ordered fragment f = a??;`,
		`token "a" -> soft(Ident); rule soft |= !("{" | "let" "[") x:e@Sum* &line_break -> A; fragment f |= !gap | soft;`,
		`rule as = import ordered:error after (right) otherwise as; fragment after = "a"; token A = after("b") "c";`,
	} {
		if !check(t, text, text) {
			t.Errorf("%s is refused", text)
		}
	}
	for _, text := range []string{
		`import a;`, `ordered token A = "a";`, `rule r = (a -> A);`, `fragment f = a -> A;`, `rule r = a:b:c;`, `rule r as = a;`,
		`rule r = !a*;`, `rule r = x:!a;`, `rule r = "a"@B;`, `rule r as "r" |= a;`, `token A |= "a";`,
		`otherwise;`, `indentation;`, `indentation N except;`, `token A = "a" -> error(no);`, `mode m { import "a"; }`,
	} {
		if check(t, text, text) {
			t.Errorf("%s is accepted", text)
		}
	}
}

func TestPatternsEndWhereTheGeneratorEndsThem(t *testing.T) {
	for _, pattern := range []string{`/[/]/`, `/[]/]/`, `/[^]/]/`, `/[^][]/`, `/[[:alpha:]/]/`, `/\Q[\E/`, `/\Q[/`, `/\//`, `/[/`, `/a`} {
		check(t, pattern, "token A = "+pattern+";")
		if text := "token A = " + pattern + " /]/;"; check(t, text, text) {
			if tokens, _ := Lex(text); pattern != `/[/` && tokens[3].Text != pattern {
				t.Errorf("%s: the pattern is %s", text, tokens[3].Text)
			}
		}
	}
}

func TestLostPunctuationIsNoticedAlike(t *testing.T) {
	tokens, _ := Lex(self)
	for _, token := range tokens {
		if strings.Contains("= ; ) , ->", token.Text) {
			check(t, fmt.Sprint("without offset ", token.Offset), self[:token.Offset]+" "+self[token.Offset+len(token.Text):])
		}
	}
}
