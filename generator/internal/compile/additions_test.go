package compile

import (
	"slices"
	"strings"
	"testing"

	"github.com/prattail/rules_prattail/generator/internal/model"
)

const baseLibrary = `option library; skip Space;
rule stmt = "say" e -> Say;
rule e = Ident | e "*" e -> Product;
fragment word = "a" | "b" | "c";
fragment Letter = /[x-z]/;`

// alternativesOf lists the alternatives of a rule or a fragment, each as it is written and with its level.
func alternativesOf(g *model.Grammar, name string) string {
	rule := g.Rules[slices.IndexFunc(g.Rules, func(r *model.Rule) bool { return r.Name == name })]
	var parts []string
	for _, a := range rule.Alternatives {
		parts = append(parts, a.Span.Text()+strings.Repeat("'", a.Level))
	}
	return strings.Join(parts, " | ")
}

func TestAdditions(t *testing.T) {
	for _, test := range []struct{ name, main, rule, want string }{
		{"after the imported ones", `import "./base.p"; rule stmt |= "ask" | "tell" -> Tell;`, "stmt", `"say" e | "ask" | "tell"`},
		{"from several files, imports first", `rule stmt |= "ask"; import "./one.p"; import "./two.p";`, "stmt", `"say" e | "one" | "two" | "ask"`},
		{"twice in a file", `import "./base.p"; rule stmt |= "p"; rule stmt |= "q";`, "stmt", `"say" e | "p" | "q"`},
		{"operators bind less tightly", `import "./base.p"; rule e |= e "/" e -> same | e "+" e@Product;`, "e", `Ident | e "*" e'' | e "/" e'' | e "+" e@Product'`},
		{"a fragment", `import "./base.p"; fragment word |= "d" | "e"; rule stmt |= word;`, "word", `"a" | "b" | "c" | "d" | "e"`},
		{"a replacement drops its imports' additions", `import "./one.p"; rule stmt = "own";`, "stmt", `"own"`},
		{"but not those of other files", `import "./one.p"; import "./other.p";`, "stmt", `"other" | "one"`},
		{"ordered holds for the whole", `import "./base.p"; ordered rule stmt |= "say" e "!";`, "stmt", `"say" e | "say" e "!"`},
	} {
		result, messages := files{
			"g/main.p":  "option parser; " + test.main,
			"g/base.p":  baseLibrary,
			"g/one.p":   `import "./base.p"; rule stmt |= "one";`,
			"g/two.p":   `import "./base.p"; rule stmt |= "two";`,
			"g/other.p": `import "./base.p"; rule stmt = "other";`,
		}.compile(t, "")
		if messages != "" {
			t.Errorf("%s: %s", test.name, messages)
		} else if got := alternativesOf(result.Grammar, test.rule); got != test.want || result.Grammar.Start != 0 {
			t.Errorf("%s: the start is %d, and\n got %s\nwant %s", test.name, result.Grammar.Start, got, test.want)
		}
	}
}

func TestAdditionToAPattern(t *testing.T) {
	result, messages := files{"g/main.p": `import "./base.p"; fragment Letter |= "_"; token T = Letter+ "!";`, "g/base.p": baseLibrary}.compile(t, "")
	if messages != "" {
		t.Fatal(messages)
	}
	if got := result.Grammar.Definitions["Letter"].String(); got != `/[x-z]/ | "_"` {
		t.Errorf("got %s", got)
	}
}

func TestAdditionFaults(t *testing.T) {
	for main, want := range map[string]string{
		`rule stnt |= "x"; rule r = stnt;`:                  "no import of this file declares stnt & did you mean stmt?",
		`rule own = "x"; rule own |= "y";`:                  "this file declares own itself",
		`rule word |= "x";`:                                 "word is a fragment & write fragment word |=",
		`fragment Space |= "x";`:                            "Space is a token",
		`token Space |= "x";`:                               "only a rule or a fragment can be added to",
		`rule stmt as "a statement" |= "x";`:                "it takes no as",
		`rule stmt |= "say" e;`:                             "error: conflict in rule stmt & g/base.p:2:13: note",
		`rule stmt |= "x" |;`:                               "an alternative cannot be empty",
		`rule stmt = stmt | "ask";`:                         "not the imported one & write rule stmt |=",
		`rule e = e "+" e;`:                                 "not the imported one & write rule e |=",
		`fragment word = "d" | word; rule r = word;`:        "not the imported one & write fragment word |=",
		`fragment Letter = Letter | "_"; token T = Letter;`: "refers to itself & write fragment Letter |=",
	} {
		_, messages := files{"g/main.p": `option parser; import "./base.p"; ` + main, "g/base.p": baseLibrary}.compile(t, "")
		lacks := func(part string) bool { return !strings.Contains(messages, part) }
		if strings.Count(messages, " error: ") != 1 || slices.ContainsFunc(strings.Split(want, " & "), lacks) {
			t.Errorf("%s: want %s, got\n%s", main, want, messages)
		}
	}
}
