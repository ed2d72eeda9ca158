package lsp

import (
	"slices"
	"strings"
	"testing"
)

// extended has a core with operators, and two dialects that add to it and name its levels.
func extended(t *testing.T) *client {
	c := newClient(t, map[string]string{
		core: `option library; token "match" -> soft(Ident);
rule e = Ident -> Name | e "+" e -> Sum | "not" e -> Not | e "or" e;
rule other = "sum" -> Sum;`,
		two: "import \"core.prattail\";\nrule top = e@Sum;",
	})
	c.edit(one, `import "../core.prattail";
rule e |= e "in" e@Sum -> In;
rule limit = !line_break "match" e@Sum;`)
	return c
}

func TestNamesOfAlternativesReachThroughLevels(t *testing.T) {
	c := extended(t)
	for _, test := range []struct{ method, at, want string }{
		{"definition", "e@|Sum;", "core:2:Sum"},
		{"definition", "rule |e", "core:2:e"},
		{"references", "e@|Sum;", "one/g:2:Sum one/g:3:Sum two/g:2:Sum"},
	} {
		var got []location
		if c.call("textDocument/"+test.method, c.at(one, test.at), &got); c.describe(got) != test.want {
			t.Errorf("%s of %s: got %s, want %s", test.method, test.at, c.describe(got), test.want)
		}
	}
	for _, test := range []struct{ at, name, want string }{
		{"e@|Sum;", "Add", "core:2:Sum one/g:2:Sum one/g:3:Sum two/g:2:Sum"},
		{"-> |In", "Not", "the name Not is taken, at core.prattail:2"},
		{"!|line_break", "x", "the name line_break is fixed"},
	} {
		if got := c.rename(one, test.at, test.name); got != test.want {
			t.Errorf("%s to %s: got %s, want %s", test.at, test.name, got, test.want)
		}
	}
}

func TestHoverOnLevelsTestsAndSoftKeywords(t *testing.T) {
	c := extended(t)
	for at, want := range map[string]string{
		"e@|Sum;":      "e \"+\" e -> Sum\n```\n\n`e@Sum` keeps out `Not`, `e \"or\" e`, `In`.",
		"-> |In":       "`e@In` takes every operator.",
		"!|line_break": "with a line end in it",
		`"|match"`:     "it also fits in the place of `Ident`",
		"rule |limit":  "Starts with `\"match\"`, as far as its tests and levels allow.",
	} {
		if got := c.hover(one, at); !strings.Contains(got, want) {
			t.Errorf("%s: got\n%s\nwant\n%s", at, got, want)
		}
	}
}

func TestCompletionOfLevelsAndTests(t *testing.T) {
	c := extended(t)
	for typed, want := range map[string]string{
		"rule r = e@":             "Name Sum Not -e -Ident",
		"rule r = e@Su":           "Sum",
		"rule r = other@":         "-Sum",
		"rule r = !":              "line_break gap Ident EOF -e",
		`rule r = &("a" | `:       "gap Ident -e",
		`rule r = &("a" | "b") (`: "e -gap",
		"rule r = !gap ":          "e -gap",
		"rule e |= ":              "other Ident",
		`token "case" -> `:        "soft",
		`token "case" -> soft(`:   "Ident -e",
	} {
		c.edit(g, "import \"./core.prattail\";\n"+typed)
		c.checkOffered(typed, want)
	}
}

func TestAnAdditionIsInTheOutline(t *testing.T) {
	c := extended(t)
	var symbols []*documentSymbol
	c.call("textDocument/documentSymbol", c.atOffset(one, 0), &symbols)
	if len(symbols) != 2 || symbols[0].Name != "e" || !slices.ContainsFunc(symbols[0].Children, func(s *documentSymbol) bool { return s.Name == "In" }) {
		t.Errorf("got %+v", symbols)
	}
}
