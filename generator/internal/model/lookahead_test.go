package model

import (
	"fmt"
	"strings"
	"testing"
)

func kindNames(g *Grammar, kinds []int) (names []string) {
	for _, kind := range kinds {
		names = append(names, g.Kinds[kind].Name)
	}
	return names
}

func TestTestsInRules(t *testing.T) {
	for test, want := range map[string]string{
		`&"a"`:                       "false false false [[KwA]]",
		`!line_break`:                "true true false []",
		`x:(!gap "a")`:               "true false true []",
		`&("}" | EOF | line_break)`:  "false true false [[RBrace] [EOF]]",
		`!("{" | ("let" "[") Ident)`: "true false false [[LBrace] [KwLet LBracket Ident]]",
	} {
		g, got := mustCheck(t, `rule r = `+test+` "z";`), ""
		g.Rules[0].Body.Walk(func(n *Node) {
			if n.Op != Test {
				return
			}
			var sequences [][]string
			for _, kinds := range n.Test.Sequences {
				sequences = append(sequences, kindNames(g, kinds))
			}
			got = fmt.Sprint(n.Test.Negated, n.Test.LineBreak, n.Test.Gap, sequences, g.Labels[n.Label])
		})
		if got != want {
			t.Errorf("%s:\n got %s\nwant %s", test, got, want)
		}
	}
}

func TestTestsLeaveOperatorsAsTheyAre(t *testing.T) {
	g := mustCheck(t, `rule e = !"a" Ident | e !line_break "++" | e ">" !gap ">" e | !gap "-" e !"*" | e "+" e &gap;`)
	for i, want := range []Form{Primary, Postfix, Infix, Prefix, Infix} {
		if a := g.Rules[0].Alternatives[i]; a.Form != want {
			t.Errorf("%s has the form %d, want %d", a.Written, a.Form, want)
		}
	}
}

func TestSoftKeywords(t *testing.T) {
	g := mustCheck(t, `token "match" "case" -> soft(Ident); token "if"; token A = "/" after(Ident); token B = "%" not_after("case");
		rule r = Ident "match";`)
	var got []string
	for _, kind := range g.Kinds {
		if kind.SoftHost != 0 {
			got = append(got, kind.Name+":"+g.Kinds[kind.SoftHost].Name)
		}
	}
	got = append(got, fmt.Sprint(kindNames(g, g.Tokens[3].After.Kinds), kindNames(g, g.Tokens[4].After.Kinds)))
	if want := "KwMatch:Ident KwCase:Ident [KwMatch KwCase Ident] [KwCase]"; strings.Join(got, " ") != want {
		t.Errorf(" got %s\nwant %s", got, want)
	}
}
