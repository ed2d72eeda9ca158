package llk

import (
	"fmt"
	"strings"
	"testing"

	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/generator/internal/model"
	"github.com/prattail/rules_prattail/generator/internal/syntax"
)

const tokens = `option parser; token A = "a"; token B = /b+/; token C = /c+/;` + "\n"

func analyze(rules string) (*Analysis, string) {
	var list diag.List
	source := &diag.File{Name: "g", Text: tokens + rules}
	a := Analyze(model.Check(syntax.Parse(source, &list), &list), &list)
	return a, list.String()
}

func TestLeastK(t *testing.T) {
	for rules, want := range map[string]int{
		`rule r = A B;`:                               1,
		`rule r = (A | B)* C?;`:                       1,
		`rule r = (A B)? A C;`:                        2,
		`rule r = (A B)* A C;`:                        2,
		`rule r = (A B)+ A;`:                          2,
		`rule r = A | A B;`:                           2,
		`rule r = s A B; rule s = (A C)?;`:            2,
		`rule r = A A A A B | A A A A C;`:             5,
		`rule r = s B | s C; rule s = A A A A A A A;`: MaxK,
		`rule r = A (B | EOF) | A C;`:                 2,
		// FOLLOW alone cannot tell these apart, at any k.
		`rule r = s B; rule s = A B?;`:                       2,
		`rule r = A f B | C f A B; fragment f = A?;`:         2,
		`rule r = s B; rule s = t; rule t = u; rule u = B?;`: 2,
	} {
		if a, messages := analyze(rules); a == nil || a.K != want {
			t.Errorf("%s: got %+v, want k = %d\n%s", rules, a, want, messages)
		}
	}
}

func TestFollow(t *testing.T) {
	a, messages := analyze(`rule r = s t C; rule s = A f; rule t = B?; fragment f = "(" s ")" | "x";`)
	if a == nil {
		t.Fatal(messages)
	}
	for i, want := range []string{`EOF`, `EOF B C ")"`, `EOF C`, `EOF B C ")"`} {
		var names []string
		for kind := range a.Follow[i].All() {
			names = append(names, KindName(a.Grammar.Kinds[kind]))
		}
		if got := strings.Join(names, " "); got != want {
			t.Errorf("%s is followed by %s, want %s", a.Rules[i].Name, got, want)
		}
	}
}

func TestSuggestedRewritesAreAccepted(t *testing.T) {
	for body, want := range map[string]string{
		`(r A s | r B s | s)`: `s (A s | B s)*`,
		`(r A r | r B r | s)`: `s (A s | B s)*`,
		`r? A`:                `A A*`,
		`(r | A | s) B`:       `(A | s) B B*`,
	} {
		const others = "; rule s = C;"
		if _, messages := analyze("rule r = " + body + others); !strings.Contains(messages, "fix: use a loop: r = "+want+";") {
			t.Errorf("%s: want %s, got\n%s", body, want, messages)
		}
		if a, messages := analyze("rule r = " + want + others); a == nil {
			t.Error(messages)
		}
	}
}

func TestRewritesThatWouldBeRefusedAreNotSuggested(t *testing.T) {
	for _, rules := range []string{
		`rule e = (e "*" e | e "+" e | "-" e | A);`,
		`rule r = A s C | A t "d"; rule s = B*; rule t = B*;`,
		`rule r = (A? B*)* B; rule s = r B*;`,
	} {
		if a, messages := analyze(rules); a != nil || strings.Contains(messages, "use a loop") || strings.Contains(messages, "share once") || strings.Contains(messages, "token: ") {
			t.Errorf("%s: got\n%s", rules, messages)
		}
	}
}

func TestOperatorsAreStrict(t *testing.T) {
	for rules, want := range map[string]string{
		`rule e = e "*" e | e "+" e | "-" e | e "!" | e "?" e ":" e | A;`: "",
		`rule e = e "is" A | e "is" B | e e | C;`:                         "",
		`rule r = e*; rule e = "-" e | e "-" e | A;`:                      `both taking this operator and going on fit "-"`,
		`rule e = e "in" e "and" e | e "and" e | A;`:                      `both taking this operator and going on fit "and"`,
		`rule e = e A? | B;`:                                              "this operator can match nothing",
		`rule e = e A | f; rule f = e B | C;`:                             "(e -> f -> e)",
		`rule e = e A;`:                                                   "left-recursive",
	} {
		if a, messages := analyze(rules); (a != nil) != (want == "") || !strings.Contains(messages, want) {
			t.Errorf("%s: want %q, got\n%s", rules, want, messages)
		}
	}
}

func TestNeedsOrder(t *testing.T) {
	a, messages := analyze(`option ordered; rule k5 = A A A A B | A A A A C; rule e = e "+" e | e "*" e | B;
		rule dangling = "if" dangling ("else" dangling)? | A; rule far = A* B | A* C; rule twice = A | B | A C?;`)
	if got := fmt.Sprint(a.NeedsOrder()); got != "[false false true true true]" || messages != "" {
		t.Errorf("got %s\n%s", got, messages)
	}
}

func TestShadowedAlternatives(t *testing.T) {
	for body, want := range map[string]string{
		`A | B | A`:         "2:26: warning",
		`s | B`:             "2:22: warning",
		`B | s`:             "",
		`A B? | A`:          "2:25: warning",
		`s* C | B | s* C`:   "2:29: warning",
		`A* B | A* C | A A`: "",
	} {
		_, messages := analyze("ordered rule r = " + body + "; rule s = B | A s;")
		if !strings.Contains(messages, want) || strings.Count(messages, "never taken") != min(1, len(want)) {
			t.Errorf("%s: want %q, got\n%s", body, want, messages)
		}
	}
}

func numbered(n int, format string) string {
	var b strings.Builder
	for i := range n {
		fmt.Fprintf(&b, format, i, i+1)
	}
	return b.String()
}

// Each of these has more prefixes, or longer chains, than could be listed in a test's time.
func TestLargeGrammars(t *testing.T) {
	word := "rule w = " + numbered(200, `"w%[1]d" | `) + `"w";`
	for _, test := range []struct{ name, rules, want string }{
		{"wide prefixes", `rule r = w w w w w w B | w w w w w w C;` + word, ""},
		{"many wide choices", numbered(500, `rule r%d = "r" (w "=")? w (w w B)? C;`) + word, ""},
		{"wide conflict", `rule r = w* B | w* C;` + word, "two alternatives both fit"},
		{"long stateList", numbered(20_000, "rule r%d = r%d;") + "rule r20000 = A;", ""},
		{"long cycle", numbered(20_000, "rule r%d = r%d;") + "rule r20000 = r0;", "r9 -> ... -> r0"},
		{"doubling", numbered(40, "rule r%d = r%d r%[2]d;") + "rule r40 = A?;", "error"},
		{"distinct prefixes", `rule r = p B | p C; rule p = ` + numbered(30, `"w%[1]d" p? "w%[1]d" | `) + "A;", "error"},
		{"exploding prefixes", `rule r = p1 B | p1 C; fragment p4 = A;` + exploding(3, 60), "too many sequences"},
		{"too large", "rule r = " + strings.Repeat("A ", maxStates) + ";", "too large for a parser"},
	} {
		t.Run(test.name, func(t *testing.T) {
			a, messages := analyze(test.rules)
			if (a != nil) != (test.want == "") || !strings.Contains(messages, test.want) {
				t.Errorf("want %q, got %.500s", test.want, messages)
			}
		})
	}
}

// exploding returns rules in which each prefix leaves another stack, though the analysis would end in success.
func exploding(depth, width int) (rules string) {
	for i := 1; i <= depth; i++ {
		alternatives := numbered(width, fmt.Sprintf(`"w%%[1]d" p%d "." | `, i+1))
		rules += fmt.Sprintf("fragment p%d = %s A;", i, alternatives)
	}
	return rules
}

// FuzzAnalyze spells rules with a byte for each word, so that most inputs get past the syntax.
func FuzzAnalyze(f *testing.F) {
	words := []string{
		"A", "B", "C", "EOF", "r", "s", "t", "f", "|", "| A", "A?", "B*", "r?", "s*", "t+", "f?", "(", ")", ")?", ")*", ")+", "Unknown", "",
	}
	f.Add([]byte{0, 5, 22, 1, 9, 7, 22, 11, 2, 22, 16, 0, 6, 18})
	f.Add([]byte{4, 8, 13, 22, 15, 4, 22, 6, 22, 3})
	f.Fuzz(func(t *testing.T, data []byte) {
		rules, heads := "rule r =", []string{"; rule s =", "; rule t =", "; fragment f ="}
		for _, b := range data {
			word := words[int(b)%len(words)]
			if word == "" && len(heads) > 0 {
				word, heads = heads[0], heads[1:]
			}
			rules += " " + word
		}
		for _, head := range heads {
			rules += head + " C"
		}
		if a, messages := analyze(rules + ";"); a == nil && !strings.Contains(messages, "error") || a != nil && a.K > MaxK {
			t.Fatalf("%s: got %+v and %q", rules, a, messages)
		}
	})
}
