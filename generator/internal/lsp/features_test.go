package lsp

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

const (
	one = "one/g.prattail"
	two = "two/g.prattail"
)

// dialects has a syntax error in one of its rules, as a file in an editor does.
func dialects(t *testing.T) *client {
	c := newClient(t, map[string]string{
		core: `option library;
skip Space;
// A plain word.
token Name = /[a-z]+/;
token Open = "<" -> push(tag);
mode tag { token Name = /[A-Z]+/ -> pop; }
rule query = "if"? value limit;
rule value = Name;`,
		two:                  "import \"core.prattail\";\nrule limit = Open value;",
		"unrelated.prattail": `rule limit = value; rule value = "v";`,
	})
	c.edit(one, `import "../core.prattail";
rule value = Integer | l:Name "+" l:Name -> Sum;
rule limit = "top" | value ) "<" value -> Other;
token Long = "[" Name:/=+/ "[" until("]" Name "]") priority 4;
token Note = nested("(*", "*)");
token Here = "@" mark:/A+/ "\n" until_line(/ +/ mark ";");`)
	return c
}

func TestDefinitionsAndReferences(t *testing.T) {
	c := dialects(t)
	for _, test := range []struct{ method, file, at, want string }{
		{"definition", one, `l:Name| "+"`, "core:4:Name core:6:Name"},
		{"definition", one, `"<" val|ue`, "one/g:2:value"},
		{"definition", one, `"|<"`, "core:5:Open"},
		{"definition", one, `"../co|re`, "core:1:"},
		{"definition", one, `"]" N|ame`, "one/g:4:Name"},
		{"definition", one, `prior|ity`, ""},
		{"definition", core, `push(|tag)`, "core:6:tag"},
		{"definition", core, `|limit`, "one/g:3:limit two/g:2:limit"},
		{"references", core, `rule |value`, "core:7:value one/g:3:value one/g:3:value two/g:2:value"},
		{"references", one, `"|<"`, `two/g:2:Open one/g:3:"<"`},
		{"references", core, `mode |tag`, "core:5:tag"},
	} {
		var got []location
		if c.call("textDocument/"+test.method, c.at(test.file, test.at), &got); c.describe(got) != test.want {
			t.Errorf("%s of %s: got %s, want %s", test.method, test.at, c.describe(got), test.want)
		}
	}
}

func TestRename(t *testing.T) {
	c := dialects(t)
	for _, test := range []struct{ file, at, name, want string }{
		{one, "rule |limit", "tail", "core:7:limit one/g:3:limit two/g:2:limit"},
		{one, "l:|Name", "Word", "core:4:Name core:6:Name core:8:Name one/g:2:Name one/g:2:Name"},
		{one, "|Name:", "level", "one/g:4:Name one/g:4:Name"},
		{one, "|mark:", "tag", "one/g:6:mark one/g:6:mark"},
		{one, "|l:", "value", "one/g:2:l one/g:2:l"},
		{core, "|tag", "element", "core:5:tag core:6:tag"},
		{one, "rule |limit", "query", "the name query is taken, at core.prattail:7"},
		{one, "|Long", "KwTop", "the name KwTop is taken, at g.prattail:3"},
		{one, "rule |limit", "Tail", "a rule's name starts with a lower-case letter"},
		{one, "|Sum", "sum", "this name must start with an upper-case letter"},
		{one, "|Long", "a b", `"a b" is not a name`},
		{one, "|Long", "EOF", "the name EOF is reserved"},
		{one, "|Name:", "priority", "the name priority is reserved"},
		{core, "|tag", "main", "the name main is taken"},
		{one, "|Integer", "Number", "Integer is a built-in, or a literal that names itself; first declare it with a name and a pattern"},
		{one, "|rule", "x", "there is no name here"},
	} {
		if got := c.rename(test.file, test.at, test.name); got != test.want {
			t.Errorf("%s to %s: got %s, want %s", test.at, test.name, got, test.want)
		}
	}
}

// rename returns the places that a rename changes, or its error.
func (c *client) rename(file, at, newName string) string {
	params := c.at(file, at)
	params["newName"] = newName
	var result struct{ Changes map[string][]textEdit }
	if err := c.call("textDocument/rename", params, &result); err != nil {
		return err.Message
	}
	var places []location
	for _, name := range []string{core, one, two, "unrelated.prattail"} {
		for _, edit := range result.Changes[c.uri(name)] {
			if places = append(places, location{c.uri(name), edit.Range}); edit.NewText != newName {
				c.Errorf("got %+v", edit)
			}
		}
	}
	return c.describe(places)
}

func (c *client) hover(name, at string) string {
	var result struct{ Contents struct{ Value string } }
	c.call("textDocument/hover", c.at(name, at), &result)
	return result.Contents.Value
}

func TestHover(t *testing.T) {
	c := dialects(t)
	for at, want := range map[string]string{
		"l:|Name":     "```prattail\n// A plain word.\ntoken Name = /[a-z]+/;\n```\n\nPriority 2, in the mode `main`. Example: `\"a\"`\n\n```prattail\ntoken Name = /[A-Z]+/ -> pop;",
		`"|+"`:        "token Plus = \"+\";\n```\n\nPriority 10",
		"|Integer":    "token Integer = /[0-9]+/;",
		"|Long":       "Priority 4, in the mode `main`. Example: `\"[=[]=]\"`",
		"|Here":       "Example: `\"@A\\n A;\"`",
		"|Note":       "Example: `\"(**)\"`",
		"rule |value": "Starts with `Integer`, `Name`.",
		"rule |limit": "Starts with `\"top\"`, `Integer`, `Name`, and perhaps more.",
	} {
		if got := c.hover(one, at); !strings.Contains(got, want) {
			t.Errorf("%s: got\n%s\nwant\n%s", at, got, want)
		}
	}
	c.edit(g, "rule a = b? c*; rule b = \"```\" | b \"x\"; fragment c = EOF; token T = Hex+; fragment Hex = /[0-9A-F]{2}/;")
	for at, want := range map[string]string{
		"rule |a": "Starts with ````\"```\"````, `EOF`. It can also match nothing.",
		"|b?":     "````prattail\nrule b",
		"|Hex":    "Example: `\"00\"`",
	} {
		if got := c.hover(g, at); !strings.Contains(got, want) {
			t.Errorf("%s: got\n%s\nwant\n%s", at, got, want)
		}
	}
}

func TestCompletion(t *testing.T) {
	c := dialects(t)
	for typed, want := range map[string]string{
		"ru":                         "rule import -query",
		"mode m { ":                  "token otherwise -rule",
		"option ":                    "parser library -token",
		"ordered ":                   "rule -token",
		"rule r = (val":              "value Name Float EOF -Space -until -token",
		"rule r = ) Name ":           "value",
		"rule r = Name -> Sum, ":     "right -pop -value",
		"token T = /a/ ":             "Name until until_line after priority -value",
		"token T = /a/ -> ":          "push error -Name",
		"token T = /a/ -> switch(":   "main tag -Name",
		"token T = /a/ -> type(":     "Name -value",
		"token ":                     "Ident -Name",
		"rule ":                      "-value",
		"rule r = Name; // a commen": "-rule -value",
		`rule r = "te`:               "-value",
		`import "./`:                 "core.prattail two/ -g.prattail -go.mod",
		`import "two/g`:              "g.prattail",
	} {
		c.edit(g, "import \"./core.prattail\";\n"+typed)
		c.checkOffered(typed, want)
	}
}

// checkOffered completes at the end of g. Each word of want must be offered, or with a "-" must not.
func (c *client) checkOffered(typed, want string) {
	var offered []completion
	c.call("textDocument/completion", c.atOffset(g, len(c.texts[g])), &offered)
	for _, word := range strings.Fields(want) {
		label, unwanted := strings.CutPrefix(word, "-")
		if slices.ContainsFunc(offered, func(item completion) bool { return item.Label == label }) == unwanted {
			c.Errorf("%s: want %s, got %v", typed, word, offered)
		}
	}
}

func TestSymbols(t *testing.T) {
	c := dialects(t)
	var outline func([]*documentSymbol) string
	outline = func(symbols []*documentSymbol) (text string) {
		for _, s := range symbols {
			text += fmt.Sprintf("(%s %s%s)", s.Detail, s.Name, outline(s.Children))
		}
		return text
	}
	for name, want := range map[string]string{
		core: "(skip Space)(token Name)(token Open)(mode tag(token Name))(rule query)(rule value)",
		one:  "(rule value(alternative Sum))(rule limit)(token Long)(token Note)(token Here)",
	} {
		var symbols []*documentSymbol
		if c.call("textDocument/documentSymbol", c.atOffset(name, 0), &symbols); outline(symbols) != want {
			t.Errorf("%s: got %s", name, outline(symbols))
		}
	}
	var found []struct{ Location location }
	if c.call("workspace/symbol", object{"query": "QUE"}, &found); len(found) != 1 || c.describe([]location{found[0].Location}) != "core:7:query" {
		t.Errorf("got %v", found)
	}
}

func TestFormatting(t *testing.T) {
	c := newClient(t, nil)
	for text, want := range map[string]string{
		"token A=\"😀\";skip Space;":        "token A = \"😀\";\nskip Space;\n",
		"\uFEFFtoken A=B;\r\n\r\n\r\n// x": "\uFEFFtoken A = B;\r\n\r\n// x\r\n",
		"token A=(;":                       "token A=(;",
	} {
		c.edit(g, text)
		var edits []textEdit
		if c.call("textDocument/formatting", c.atOffset(g, 0), &edits); c.applied(g, edits) != want {
			t.Errorf("%q: got %q", text, c.applied(g, edits))
		}
	}
}

// semanticTokens returns the range and the type of each.
func (c *client) semanticTokens(name string) (ranges []textRange, types []string) {
	var result struct{ Data []int }
	c.call("textDocument/semanticTokens/full", c.atOffset(name, 0), &result)
	var at position
	for token := range slices.Chunk(result.Data, 5) {
		if token[0] > 0 {
			at = position{at.Line + token[0], 0}
		}
		at.Character += token[1]
		ranges, types = append(ranges, textRange{at, position{at.Line, at.Character + token[2]}}), append(types, tokenTypes[token[3]])
	}
	return ranges, types
}

func TestSemanticTokens(t *testing.T) {
	c := newClient(t, nil)
	c.edit(g, "/* 😀\n*/ rule rule = x:f \"😀\" T ) y:rule -> A; fragment f = /a/; token T = ] priority 1 -> push(m);")
	var got []string
	ranges, types := c.semanticTokens(g)
	for i, r := range ranges {
		if types[i] != "operator" {
			got = append(got, c.textAt(g, r)+"="+types[i])
		}
	}
	want := `/* 😀=comment */=comment rule=keyword rule=function x=property f=macro "😀"=string T=type y=property rule=function A=class ` +
		`fragment=keyword f=macro /a/=regexp token=keyword T=type priority=keyword 1=number push=keyword m=namespace`
	if strings.Join(got, " ") != want {
		t.Errorf("got %s", got)
	}
}
