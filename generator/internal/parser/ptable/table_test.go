package ptable

import (
	"regexp"
	"strings"
	"testing"

	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/generator/internal/model"
	"github.com/prattail/rules_prattail/generator/internal/parser/llk"
	"github.com/prattail/rules_prattail/generator/internal/syntax"
)

func analyze(t *testing.T, rules string) *llk.Analysis {
	var list diag.List
	source := &diag.File{Name: "g", Text: "option parser; token A = /a+/; token B = /b+/;" + rules}
	a := llk.Analyze(model.Check(syntax.Parse(source, &list), &list), &list)
	if list.HasErrors() {
		t.Fatal(&list)
	}
	return a
}

func TestLayout(t *testing.T) {
	for rules, want := range map[string]string{
		`rule r = f+ B; fragment f = A;`: `LL(1), 9 ops; entry r -> 1; 0: End; ` +
			`r: 1: Enter r; 2: Call f at 7; 3: Choose A -> 2, else 4; 4: Expect B; 5: Exit r; 6: Return; f: 7: Expect A; 8: Return`,
		`rule r = (A B)? A;`: `LL(2), 8 ops; entry r -> 1; 0: End; ` +
			`r: 1: Enter r; 2: Choose A by up to 2 tokens, else 5; 3: Expect A; 4: Expect B; 5: Expect A; 6: Exit r; 7: Return`,
		`ordered rule r = A* B | A*;`: `LL(3), 10 ops; entry r -> 1; 0: End; r: 1: Enter r; 2: Choose B -> 3, A by up to 3 tokens, else 6; ` +
			`3: Choose A -> 4, else 5; 4: Expect A -> 3; 5: Expect B -> 8; 6: Choose A -> 7, else 8; 7: Expect A -> 6; 8: Exit r; 9: Return`,
		`rule r = "a" | "b" | "c" | A;`: `LL(1), 5 ops; entry r -> 1; 0: End; r: 1: Enter r; 2: Expect {A "a" "b" "c"}; 3: Exit r; 4: Return`,
	} {
		lines := regexp.MustCompile(`\n\s*`).Split(strings.TrimSpace(New(analyze(t, rules)).String()), -1)
		if got := strings.ReplaceAll(strings.Join(lines, "; "), ":; ", ": "); got != want {
			t.Errorf("%s\ngot  %s\nwant %s", rules, got, want)
		}
	}
}

func TestSetsAreInterned(t *testing.T) {
	seen := map[string]bool{}
	for _, set := range New(analyze(t, `rule r = A* B A? B (A | B); rule s = r r;`)).Sets {
		if seen[set.Key()] {
			t.Errorf("the set %v is there twice", set)
		}
		seen[set.Key()] = true
	}
}
