package mettail

import (
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/prattail/rules_prattail/generator/internal/compile"
	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/generator/internal/interp"
)

var update = flag.Bool("update", false, "rewrite the .golden file")

func readFile(t testing.TB, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// importText returns the output, and a line for each message.
func importText(text string) (output, messages string) {
	var list diag.List
	if source := diag.Decode("language.rs", []byte(text), &list); source != nil {
		output = Import(source, &list)
	}
	for _, m := range list.Messages() {
		line, column := m.Span.Position()
		messages += fmt.Sprintf("%d:%d: %s\n", line, column, m.Text)
	}
	return output, messages
}

func mustCompile(t *testing.T, output string) *compile.Result {
	t.Helper()
	var list diag.List
	g := compile.Grammar("imported.prattail", []byte(output), &list)
	if len(list.Messages()) > 0 {
		t.Fatalf("check says:\n%s\nof:\n%s", &list, output)
	}
	return g
}

// kinds returns the kinds of the tokens of input.
func kinds(g *compile.Result, input string) string {
	var names []string
	for token := range interp.NewLexer(g.Lexer, input).All() {
		names = append(names, g.Grammar.Kinds[token.Kind].Name)
	}
	return strings.Join(names, " ")
}

func TestEveryConstruct(t *testing.T) {
	output, messages := importText(readFile(t, "testdata/tiny.rs"))
	if *update {
		if err := os.WriteFile("testdata/tiny.golden", []byte(output), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	if want := readFile(t, "testdata/tiny.golden"); output != want || messages != "" {
		t.Errorf("got:\n%s%s\nwant:\n%s", output, messages, want)
	}
	g := mustCompile(t, output)
	for input, want := range map[string]string{
		"( ) {\t}\n[ ] , x":                   "LParen RParen LBrace RBrace LBracket RBracket Comma Ident",
		`2 ** 10 xor 1.5 "a\"b" true false`:   "Integer StarStar Integer KwXor Float StringLit KwTrue KwFalse",
		"fun x => x funny Fun":                "KwFun Ident FatArrow Ident Ident KwFun_2",
		"lam x.x lam":                         "LamSpace Ident Dot Ident Ident",
		"in(a, b) in (":                       "InLParen Ident Comma Ident RParen Ident LParen",
		"k : x; end":                          "Ident Colon Ident Semi KwEnd",
		"<a | b> #[1;;2]#":                    "Lt Ident Pipe Ident Gt HashLBracket Integer SemiSemi Integer RBracketHash",
		`0 01 → \ \n {}`:                      "Kw0 Integer U2192 Backslash BackslashN EmptyBraces",
		"^x.$expr $$num( $list $Expr":         "Caret Ident Dot DollarExpr DollarDollarNumLParen DollarList Error Ident",
		"comment auto hidden bytes unseen no": "Ident Ident Ident Ident Ident Ident",
	} {
		if got := kinds(g, input); got != want {
			t.Errorf("%q gives %s, want %s", input, got, want)
		}
	}
}

func TestWhatGivesTokens(t *testing.T) {
	const probe = `1 1.5 "s" true ^ $t`
	const none = "Error Error Error Error Error Ident Error Ident Error Error Ident"
	const binder = "Error Error Dot Error Error Ident Error Ident Caret DollarT"
	tests := []struct{ body, want, warning string }{
		{`types { T }, terms { A . a:T |- a : T ![a ^ a < b > c]; }`, none, ""},
		{`types { T }, terms { A . a:Vec<T> |- a.*sep("") : T; }, rewrites { R . |- ^x.y ~> y; }`, none, ""},
		{`types { T }, terms { A . ^x.b:[T -> T] |- x b : T; }`, binder, ""},
		{`types { T }, terms { A . ^[xs].b:[T* -> T] |- xs b : T; }`, binder, ""},
		{`terms { A . T ::= T <T> T; } types { T; }`, binder, ""},
		{`types { ![usize] as T }`, "Integer Integer Error Integer Error Ident Error Ident Error Error Ident", ""},
		{`types { ![f32] as T, ![&'static str] as S, }`, "Error Float StringLit Ident Error Error Ident", ""},
		{`types { T P = { x: T | x != "1" }; }`, none, ""},
		{`types { ![BigInt] as T }`, none, "1:22: no token is known for the native type of T\n"},
		{`extends: [Base], types { T }`, none, "1:13: extends is left out, and with it any tokens that it gives\n"},
		{`types { T } } language! { types { ![i8] as U }`, none, "1:27: only the first language of a file is imported; this one is left out\n"},
	}
	for _, test := range tests {
		output, messages := importText("language! { " + test.body + " }")
		if got := kinds(mustCompile(t, output), probe); got != test.want || messages != test.warning {
			t.Errorf("%s gives %s and %q, want %s and %q", test.body, got, messages, test.want, test.warning)
		}
		if strings.Contains(output, "TODO(import)") != (test.warning != "") {
			t.Errorf("%s: the comments do not match the messages:\n%s", test.body, output)
		}
	}
}

func TestErrors(t *testing.T) {
	for text, want := range map[string]string{
		"":                                       "1:1: the file has no language! { ... } macro",
		"macro_rules! language { () => {} }":     "1:1: the file has no language! { ... } macro",
		"language! { name: L }":                  "1:1: this language has no types { ... } and no terms { ... }",
		"language! { types { T }":                "1:11: this { is never closed",
		"language! { types { T ) }":              "1:23: expected }, found )",
		"language! { types { T } } }":            "1:27: this } closes nothing",
		`language! { terms { A . |- "a : T; } }`: "1:28: this string is never closed",
		`language! { terms { A . |- r#"a"; } }`:  "1:28: this string is never closed",
		`language! { terms { A . |- "\q"; } }`:   "1:29: Rust has no such escape",
		`language! { terms { A . |- 'a'; } }`:    "1:28: a terminal takes double quotes",
		`language! { terms { "a" : T; } }`:       "1:21: expected a term, which starts with a label and a dot",
		`language! { types { ![i64] } }`:         "1:21: expected the name of a type",
		"language! { /* /* */ }":                 "1:13: this comment is never closed",
		strings.Repeat("(", 1_000_000):           "1:201: brackets are nested more than 200 deep",
		strings.Repeat(" ", diag.MaxFileSize+1):  "1:1: the file is larger than the limit of 8 MiB",
	} {
		if output, got := importText(text); got != want+"\n" || output != "" {
			t.Errorf("%.100q gives %q and the output %q, want %s", text, got, output, want)
		}
	}
}

func FuzzImport(f *testing.F) {
	f.Add(readFile(f, "testdata/tiny.rs"))
	f.Add(`language! { types { ![i8] as T }, terms { A . T ::= "a" <T> " " "_"; } }`)
	f.Fuzz(func(t *testing.T, text string) {
		switch output, messages := importText(text); {
		case strings.Contains(messages, "would not pass check"):
			t.Fatal(messages)
		case output != "":
			mustCompile(t, output)
		case messages == "":
			t.Error("no output, and no message")
		}
	})
}
