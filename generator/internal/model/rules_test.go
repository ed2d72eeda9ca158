package model

import (
	"fmt"
	"strings"
	"testing"

	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/generator/internal/syntax"
)

func mustCheck(t *testing.T, grammar string) *Grammar {
	t.Helper()
	var list diag.List
	g := Check(syntax.Parse(&diag.File{Text: grammar}, &list), &list)
	if list.String() != "" {
		t.Fatalf("%s:\n%s", grammar, &list)
	}
	return g
}

func TestOperators(t *testing.T) {
	for body, want := range map[string]string{
		`"n" | "-" e -> Neg | "(" e ")"`: "primary Neg:primary primary",
		`("a" | "b") -> Both`:            "Both:primary",
		`"n" | l:e "(" ")" -> Call | e "^" e -> Pow, right | "-" x:e | e e`: "primary Call:postfix4 Pow:infix3right prefix2 infix1",
		`e "*" e | "n" | e "+" e | e "-" e -> same | e "<" e -> nonassoc`:   "infix3 primary infix2 infix2 infix1nonassoc",
		`"-" e | e "=" e -> same, right | e "!" -> same | e "+=" e -> same`: "prefix1 infix1right postfix1 infix1right",
	} {
		g := mustCheck(t, "rule e = "+body+";")
		var got []string
		for _, a := range g.Rules[0].Alternatives {
			got = append(got, strings.TrimPrefix(fmt.Sprintf("%s:%s%.0d%s", g.AltNames[a.Name],
				[]string{"primary", "prefix", "infix", "postfix"}[a.Form], a.Level, []string{"", "right", "nonassoc"}[a.Assoc]), ":"))
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s:\n got %s\nwant %s", body, got, want)
		}
	}
}

// leaves lists the terminals and calls of each rule, with their labels. A call shows the index of its rule.
func leaves(g *Grammar) string {
	var parts []string
	for _, rule := range g.Rules {
		parts = append(parts, rule.Name+" =")
		rule.Body.Walk(func(n *Node) {
			label := strings.TrimPrefix(g.Labels[n.Label]+":", ":")
			if n.Op == Terminal {
				parts = append(parts, label+g.Kinds[n.Kind].Name)
			} else if n.Op == Call {
				parts = append(parts, fmt.Sprint(label, n.Rule))
			}
		})
	}
	return strings.Join(parts, " ")
}

func TestLabels(t *testing.T) {
	for grammar, want := range map[string]string{
		`rule r = op:("*" | "/") all:("+" inner:r)* "-";`:          "r = op:Star op:Slash all:Plus inner:0 Minus",
		`rule r = a:f b:f a:f; fragment f = "+" sep:"," f?;`:       "r = 1 2 1 f = a:Plus sep:Comma 1 f = b:Plus sep:Comma 2",
		`rule r = f a:f; fragment f = g; fragment g = "+" rule:r;`: "r = 1 2 f = 3 f = 4 g = Plus rule:0 g = a:Plus rule:0",
	} {
		if got := leaves(mustCheck(t, grammar)); got != want {
			t.Errorf("%s:\n got %s\nwant %s", grammar, got, want)
		}
	}
}

func TestOrderedAndLazy(t *testing.T) {
	g := mustCheck(t, `ordered rule a = "a"*? f; rule b = "b"*; ordered fragment f = "c"??;`)
	if a, b, f := g.Rules[0], g.Rules[1], g.Rules[2]; !a.Ordered || !a.Body.Args[0].Lazy || b.Ordered || b.Body.Lazy || !f.Ordered || !f.Body.Lazy {
		t.Errorf("got %+v, %+v and %+v", a, b, f)
	}
	for _, rule := range mustCheck(t, `option ordered; rule a = f; fragment f = "c"+?;`).Rules {
		if !rule.Ordered {
			t.Errorf("%s is not ordered", rule.Name)
		}
	}
}

func TestTextsForMessages(t *testing.T) {
	g := mustCheck(t, `option parser; option custom_source; token Ident as "a name" "+" as "plus" Integer; kind Own as "mine";
		token Hex as "a number" = /0x./; token Bad = "0b" -> error("no binary"); rule r as "a thing" = Own;`)
	var got []string
	for _, kind := range g.Kinds[KindError+1:] {
		got = append(got, kind.Display)
	}
	bad := g.Tokens[len(g.Tokens)-1]
	got = append(got, bad.Message, g.Kinds[bad.Kind].Name, g.Rules[0].Display)
	if want := "a name,plus,,mine,a number,no binary,Error,a thing"; strings.Join(got, ",") != want {
		t.Errorf("got %q, want %s", got, want)
	}
}

func TestContext(t *testing.T) {
	g := mustCheck(t, `token Ident "(" ")"; token Newline = "\n"; kind Indent as "an indent"; indentation Newline except "(" RParen;
		fragment Ends = Ident | ")"; token Semi = ";" not_after(Dedent | Ends | Ident) -> push(m);
		mode m { token Long = "[" level:/=/* "[" until("]" level "]" "]"); token Close = ")"; otherwise -> pop, push(n); } mode n { include m; }`)
	semi, long := g.Tokens[4], g.Tokens[5]
	d := long.Delimiter
	got := fmt.Sprint(g.Indentation.Newline, g.Indentation.Indent, g.Indentation.Dedent, g.Indentation.Pairs, " ", semi.After.Kinds, semi.After.Negate,
		long.Pattern, d.Before, d.Part, d.After, " ", d.ClosePrefix, " ", d.CloseSuffix, g.Modes[1].Otherwise, g.Modes[2].Otherwise)
	if want := `5 6 7 [[3 4]] [2 4 7 10] true "[" /=/* "[" "[" /=/* "[" ] ]][{pop 0} {push 2}] []`; got != want {
		t.Errorf(" got %s\nwant %s", got, want)
	}
}

// Words that came after the first release are names wherever they were names then.
func TestLaterWordsAreContextual(t *testing.T) {
	words := "as after not_after ordered import error right nonassoc same otherwise indentation except library custom_source soft gap line_break until_line"
	const grammar = `fragment WORD = "w"; token A = WORD ("a") WORD
		WORD "b" WORD("c") WORD priority 3 -> push(WORD); mode WORD { token B = "b" WORD("(") -> pop; }`
	const rules = `rule r = WORD "x" WORD
		WORD (WORD) WORD; rule WORD = "y" | WORD r; rule s = token WORD "z"; rule token = WORD;`
	describe := func(word string) string {
		tokens, rules := mustCheck(t, strings.ReplaceAll(grammar, "WORD", word)), mustCheck(t, strings.ReplaceAll(rules, "WORD", word))
		a, b := tokens.Tokens[0], tokens.Tokens[1]
		return strings.ReplaceAll(fmt.Sprint(a.Pattern, a.After, a.Priority, a.Actions, b.Pattern, b.After, leaves(rules)), word, "WORD")
	}
	for _, word := range strings.Fields(words) {
		if got, want := describe(word), describe("plain"); got != want {
			t.Errorf("%s:\n got %s\nwant %s", word, got, want)
		}
	}
}

func TestEachRuleHasAGoNameOfItsOwn(t *testing.T) {
	var got []string
	for _, rule := range mustCheck(t, `option parser; rule a_b = "x"; rule aB = "x"; rule a__b = "x"; rule aB_ = "x"; rule c_ = "x"; rule c = "x";`).Rules {
		got = append(got, rule.GoName)
	}
	if want := "AB AB_ A__b AB__ C C_"; strings.Join(got, " ") != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
