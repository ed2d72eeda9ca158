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

// brief puts each state of a dump on one line, without the labels.
func brief(table *Table) string {
	dump := regexp.MustCompile(` *// .*|(?m)(^\d+:) .*`).ReplaceAllString(table.String(), "$1")
	return strings.NewReplacer(":\n    ", ": ", "\n    ", "; ", "\n\n", "\n").Replace(dump)
}

func TestLowering(t *testing.T) {
	for _, test := range []struct {
		rules string
		lower func(*llk.Analysis) *Table
		want  string
	}{
		{`rule r = f+ B; fragment f = A;`, Unfused, `LL(1), 7 states
entry r -> 1
0: End
1: Enter r; Jump 2
2: PushRet 3; Jump 4
3: Jump 5
4: Expect A sync {EOF A B}; Ret
5: Star {A} -> 2 else 6
6: Expect B sync {EOF}; Exit r; Ret
`},
		{`rule r = f+ B; fragment f = A;`, New, `LL(1), 5 states
entry r -> 1
0: End
1: Enter r; PushRet 2; Expect A sync {EOF A B}; Ret
2: Star {A} -> 3 else 4
3: PushRet 2; Expect A sync {EOF A B}; Ret
4: Expect B sync {EOF}; Exit r; Ret
`},
		{`rule r = s A; rule s = (A B)?;`, New, `LL(2), 6 states
entry r -> 1
entry s -> 5
0: End
1: Enter r; PushRet 2; Enter s; Dispatch tree 1 -> [3 4]
2: Expect A sync {EOF}; Exit r; Ret
3: Expect A sync {EOF A}; Expect B sync {EOF A}; Exit s; Ret
4: Exit s; Ret
5: Enter s; Dispatch tree 1 -> [3 4]
tree 0: {B} -> alt0; {EOF} -> alt1, by FOLLOW
tree 1: {EOF} -> alt1, by FOLLOW; {A} -> tree 0
`},
	} {
		if got := brief(test.lower(analyze(t, test.rules))); got != test.want {
			t.Errorf("%s: got\n%swant\n%s", test.rules, got, test.want)
		}
	}
}

func TestLabels(t *testing.T) {
	dump := New(analyze(t, `rule expr = atom | B; rule atom = A;`)).String()
	for _, label := range []string{"expr:enter", "expr:choice", "expr:alt0:call:atom", "expr:alt1:expect:B", "atom:exit"} {
		if !strings.Contains(dump, "// "+label+"\n") {
			t.Errorf("no op is labelled %s in\n%s", label, dump)
		}
	}
}

func TestSetsAreInterned(t *testing.T) {
	seen := map[string]bool{}
	for _, set := range New(analyze(t, `rule r = A* B A? B (A | B); rule s = r r;`)).Program().Table.Sets {
		if seen[set.Key()] {
			t.Errorf("the set %v is there twice", set)
		}
		seen[set.Key()] = true
	}
}
