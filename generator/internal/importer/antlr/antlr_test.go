package antlr

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/generator/internal/syntax"
)

var update = flag.Bool("update", false, "rewrite the .golden files")

// TestGolden pins how the output reads. TestTokensEqualANTLRs checks what it means.
func TestGolden(t *testing.T) {
	paths, _ := filepath.Glob("testdata/*.golden")
	if len(paths) == 0 {
		t.Fatal("no golden files")
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			output, list := importFile(t, strings.TrimSuffix(path, ".golden")+".g4")
			checkOutput(t, output, list)
			got := output + "-- messages --\n" + summary(list)
			if *update {
				if err := os.WriteFile(path, []byte(got), 0o666); err != nil {
					t.Fatal(err)
				}
			}
			if want := readFile(t, path); got != want {
				t.Errorf("got:\n%s\nwant:\n%s", got, want)
			}
		})
	}
}

// checkOutput checks what holds of every import that succeeds.
func checkOutput(t testing.TB, output string, list *diag.List) {
	t.Helper()
	mustCompile(t, output, list)
	if formatted := syntax.Format(syntax.Parse(&diag.File{Text: output}, &diag.List{})); formatted != output {
		t.Errorf("the output is not formatted:\n%s", output)
	}
	if comments := strings.Count(output, "// TODO(import):"); comments < len(list.Messages()) {
		t.Errorf("%d comments for %d messages:\n%s\n%s", comments, len(list.Messages()), output, list)
	}
}

func kindsAndTexts(tokens []lexeme) string {
	var fields []string
	for _, token := range tokens {
		fields = append(fields, strings.TrimSuffix(token.kind+":"+token.Text, ":"))
	}
	return strings.Join(fields, " ")
}

func TestMeaning(t *testing.T) {
	tests := []struct{ name, rules, input, want, warning string }{
		{"one rule in any case", `A options { caseInsensitive = true; }: 'a' B; fragment B: 'b'; C: .;`, "AbaB", "A:Ab C:a C:B", ""},
		{"one letter folds as in ANTLR", `options { caseInsensitive = true; } K: 'k'; C: .;`, "K\u212a", "K:K C:\u212a", ""},
		{"a range of mixed case stays", `options { caseInsensitive = true; } A: [X-b]+; C: .;`, "X_bxB", "A:X_b C:x C:B", ""},
		{"a property keeps its case", `options { caseInsensitive = true; } A: [\p{Lu}]; C: .;`, "Aa", "A:A C:a", ""},
		{"a rule with options is no alias", `a: 'if'; IF options { caseInsensitive = true; }: 'if';`, "ifIF", "KwIf:if IF:IF", ""},
		{"caseInsensitive in quotes", `options { caseInsensitive = 'true'; } A: 'a'; C: .;`, "aA", "A:a C:A", "caseInsensitive='true' is ignored"},
		{"a rule's in quotes", `options { caseInsensitive = true; } A options { caseInsensitive = 'false'; }: 'a';`, "aA", "A:a A:A", "'false' is ignored"},
		{"caseInsensitive as a number", `A options { caseInsensitive = 1; }: 'a'; C: .;`, "aA", "A:a C:A", "caseInsensitive=1 is ignored"},
		{"the last option counts", `options { caseInsensitive = false; caseInsensitive = true; } A: 'a';`, "aA", "A:a A:A", ""},
		{"channels by number", `A: 'a' -> channel(00); B: 'b' -> channel(01); C: 'c' -> channel(0);`, "abc", "A:a C:c", ""},
		{"unbalanced comment", `C: '/*' (C | .)*? '*/'; X: .;`, "/* /* */x", "C:/* /* */ X:x", "never balanced"},
		{"deep comment", `C: '(*' (C | .)*? '*)';`, "(*(*(*(*(*(*(*(*(*(**)*)*)*)*)*)*)*)*)*)", "C:(*(*(*(*(*(*(*(*(*(**)*)*)*)*)*)*)*)*)*)", "never balanced"},
		{"comment within a token", `N: '!' C; fragment C: '/*' (C | .)*? '*/';`, "!/* /* */ */", "N:!/* /* */ */", "to a depth of"},
		{"no-break space", "A:\u00a0'a';", "a", "A:a", ""},
		{"stray escape", `Q: '\"' [\'];`, `"'`, `Q:"'`, `no escape \"`},
		{"unknown property", `E: [\p{Bidi_Class=L}x]; N: [\P{Bidi_Class=L}];`, "x😀", "E:x N:😀", "no table for the property Bidi_Class=L"},
		{"false predicate", `A: {false}? 'a'; B: 'a';`, "a", "A:a", "as if it were always true"},
		{"base class", `options { superClass = my.Base; } A: 'a';`, "a", "A:a", "base class my.Base"},
		{"last command counts", `A: 'a' -> skip, type(B); B: 'b' -> type(A), skip;`, "ab", "B:a", ""},
		{"kind named like a fragment", `tokens { F } A: F -> type(F); fragment F: 'f';`, "f", "F:f", ""},
		{"kind of a token that never wins", `A: 'a'; B: 'a'; C: B 'c' -> type(B);`, "aac", "A:a B:ac", "B can never win"},
		{"type(EOF)", `A: 'a' -> type(EOF);`, "a", "A:a", "type(EOF) is left out"},
		{"hidden more", `A: 'a' -> channel(HIDDEN), more; B: 'b';`, "ab", "B:ab", "the channel is left out"},
		{"EOF alone", `A: 'a'; END: EOF;`, "a", "A:a", "END can match the empty string"},
		{"empty token that leaves a mode", `A: 'a' -> mode(M); mode M; E: -> mode(DEFAULT_MODE);`, "aa", "A:a A:a", "E can match the empty string"},
		{"name that Go cannot have", "A·B: 'a';", "a", "A_B_:a", "it is now A_B_"},
		{"modes with one name in Go", `A: 'a' -> mode(IN_X); mode INX; B: 'b'; mode IN_X; C: 'c';`, "ac", "A:a C:c", "it is now IN_X2"},
		{"mode in two parts", `A: 'a' -> mode(M); mode M; B: 'b'; mode DEFAULT_MODE; C: 'c'; mode M; D: 'd';`, "cabd", "C:c A:a B:b D:d", ""},
		{"EOF in a loop", `S: '"' (E | ~["\\])*; fragment E: '\\' ('u' (H (H (H H?)?)?)? | . | EOF); fragment H: [0-9a-f]; X: .;`, `"a\"b""c\`, `S:"a\"b S:" S:"c\`, ""},
		{"every rule of a large cycle", `P: '%' C '}'; B: N; fragment C: (N | '/*' .*? '*/' | '"' ~'"'* '"' | ~[{}"])*; fragment N: '{' C '}';`, "{a}%a}", "B:{a} P:%a}", "refers to itself"},
		{"wide recursion", `R: '/' A '/'; fragment A: T ('|' T)*; fragment T: F F*; fragment F: 'a' | 'bcdefghijk' | '(' A ')';`, "/((a|a))/", "R:/((a|a))/", "to a depth of 4"},
		{"too intricate", `A: .*? 'a' ` + strings.Repeat("[ab] ", 30) + `'c';`, "x", "Error", "too intricate"},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			output, list := importText("grammar G;\n" + test.rules)
			checkOutput(t, output, list)
			if got := kindsAndTexts(lex(mustCompile(t, output, list), test.input)); got != test.want {
				t.Errorf("got %s, want %s, from:\n%s", got, test.want, output)
			}
			if got := summary(list); !strings.Contains(got, test.warning) || test.warning == "" && got != "" {
				t.Errorf("messages are %q, want %q", got, test.warning)
			}
		})
	}
}

func TestARuleThatNeverFinishesStillGivesAParser(t *testing.T) {
	for _, rules := range []string{
		`s : 'a' | v ; v : '(' v ')' | v ',' ;`,
		`s : 'a' | v ; v : '(' v ')' ;`,
		`s : 'a' v? ; v : '(' w ; w : '[' v ; u : '{' u ;`,
	} {
		output, list := importText("grammar T; " + rules)
		checkOutput(t, output, list)
		if !strings.Contains(output, "\noption parser;\n") || !strings.Contains(summary(list), "rule v can never finish") {
			t.Errorf("%s gives\n%s\n%s", rules, output, list)
		}
	}
}

// Whatever is wrong with the rules, the tokens are of use. So no fault of the rules may cost the whole output.
func TestAnyRulesAreImported(t *testing.T) {
	random := rand.New(rand.NewPCG(*seed, 9))
	parts := strings.Fields(`a b c a b c 'x' 'y' 'z' 'x' 'y' 'x'? 'y'*? b? c* (a|'z')+ ('x'|) EOF . | | |`)
	for range 300 {
		text := "grammar T; W: 'w';"
		for _, name := range []string{"a", "b", "c"} {
			text += " " + name + " :"
			for range 1 + random.IntN(6) {
				text += " " + parts[random.IntN(len(parts))]
			}
			text += " ;"
		}
		output, list := importText(text)
		if list.HasErrors() {
			t.Fatalf("%s\n%s", text, list)
		}
		checkOutput(t, output, list)
	}
}

func TestErrors(t *testing.T) {
	const g = "grammar G;\n"
	for text, want := range map[string]string{
		"":                           `1:1: expected "grammar", found the end of the file`,
		"class P extends Parser;":    `1:1: expected "grammar", found "class"`,
		g:                            "1:9: grammar G has no tokens",
		g + "A: 'a'\nB: 'b';":        `3:1: expected ";", found "B"`,
		g + "fragment A: 'a';":       "1:9: grammar G has no tokens",
		g + "A: 'a;":                 "2:4: this literal is never closed",
		g + "A: [a;":                 "2:4: this set is never closed",
		g + "A: ('a';":               `2:8: expected ")", found ";"`,
		g + "A: 'a' { x;":            "2:8: this { is never closed",
		g + "A: 'a'; /* x":           "2:9: this comment is never closed",
		g + "A: '';":                 "2:4: a literal cannot be empty",
		g + "A: [];":                 "2:4: a set cannot be empty",
		g + "A: [z-a];":              "2:5: this range runs backwards",
		g + "A: 'ab'..'c';":          "2:4: each end of a range must be one character",
		g + `A: '\u12';`:             `2:5: a code point is written \uXXXX or \u{X...}`,
		g + `A: '\u{110000}';`:       "2:5: code points end at 10FFFF",
		g + `A: [a-\p{L}];`:          "2:5: a range cannot end in a property",
		g + "A: ~'ab';":              "2:5: ~ takes only single characters, ranges and sets",
		g + "A: 'a' | 'b' -> skip;":  "2:17: a command must end the rule's only alternative",
		g + "A: 'a' -> pushMode;":    "2:11: the command pushMode needs an argument",
		g + "A: 'a' -> pushMode(M);": "2:20: unknown mode M",
		g + "A: B;":                  "2:4: unknown rule B",
		g + "a: b; A: 'a';":          "2:4: unknown rule b",
		g + "a: ~a; A: 'a';":         "2:5: in a parser rule, ~ takes only tokens",
		g + "a: A; A: a;":            "2:10: a lexer rule cannot refer to the parser rule a",
		g + "A: 'a'; A: 'b';":        "2:9: rule A is declared twice",
		g + "import Other; A: 'a';":  "2:8: cannot find grammar Other",
		g + "A: 'a'; mode M; b: A;":  "2:17: a mode can hold only lexer rules, whose names start with an upper-case letter",
		g + "A: 'a'; // caf\xe9":     "2:15: byte 0xE9 is not valid UTF-8",
		"parser grammar G; a: A;":    "1:16: a parser grammar has no tokens of its own",
	} {
		output, list := importText(text)
		if got := summary(list); got != want+"\n" || output != "" || !list.HasErrors() {
			t.Errorf("%q gives %q and the output %q, want %s", text, got, output, want)
		}
	}
}

// repeat joins format for each i below n. It can name i as %[1]d, and i+1 as %[2]d.
func repeat(n int, format string) string {
	var b strings.Builder
	for i := range n {
		fmt.Fprintf(&b, format+"%.0[3]s", i, i+1, "")
	}
	return b.String()
}

func TestHugeInput(t *testing.T) {
	for name, test := range map[string]struct{ rules, want string }{
		"file":        {strings.Repeat(" ", diag.MaxFileSize), "larger than the limit"},
		"parentheses": {"A: " + strings.Repeat("(", 100_000), "nested more than 50 deep"},
		"braces":      {"A: " + strings.Repeat("{", 1_000_000), "never closed"},
		"chain":       {repeat(10_000, "A%[1]d: A%[2]d;") + "A10000: 'a';", "nested more than 100 deep"},
		"cycle":       {repeat(50, "A%[1]d: 'a' A%[2]d 'b';") + "A50: A0 | 'c';", "nested more than 100 deep"},
		"doubling":    {"A: F0;" + repeat(60, "fragment F%[1]d: F%[2]d F%[2]d;") + "fragment F60: 'a' .*? 'b';", "rule A is too large"},
		"automaton":   {"A: .* 'a'" + strings.Repeat(" [ab]", 40) + ";", "rule A is too large"},
		"EOF":         {"A: .* 'a'" + strings.Repeat(" [ab]", 40) + " EOF? 'c';", "rule A is too large"},
		"words":       {"A: 'a'" + strings.Repeat("/**/", 1_000_000) + ";", "longer than the limit of 500000"},
		"rules":       {repeat(30_000, "A%[1]d: 'a';"), "at most 20000 rules"},
		"modes":       {"A: 'a';" + repeat(1000, "mode M%[1]d;"), "at most 256 modes"},
		"properties":  {"A: " + strings.Repeat(`[\p{L}]`, 10_000) + ";", "more than 2000000 ranges"},
		"wildcards":   {repeat(1000, "a%[1]d: ~A%[1]d; A%[1]d: 'a%[1]d';"), "more than 200000 tokens"},
	} {
		t.Run(name, func(t *testing.T) {
			if output, list := importText("grammar G;\n" + test.rules); output != "" || !strings.Contains(summary(list), test.want) {
				t.Errorf("got %.500q, want an error with %q", summary(list), test.want)
			}
		})
	}
}

func FuzzImport(f *testing.F) {
	paths, _ := filepath.Glob("testdata/*.g4")
	for _, path := range paths {
		f.Add(readFile(f, path))
	}
	f.Add("grammar G; A: ;")
	f.Fuzz(checkAnyInput)
}

// checkAnyInput checks that text gives an output that passes check, or else an error about the source.
func checkAnyInput(t *testing.T, text string) {
	output, list := importText(text)
	// Only the checker's limits may turn an output down.
	if report := list.String(); strings.Contains(report, "would not pass check") && !strings.Contains(report, "too large") {
		t.Error(report)
	}
	if !list.HasErrors() {
		checkOutput(t, output, list)
	} else if output != "" {
		t.Errorf("an output despite errors:\n%s", output)
	}
}
