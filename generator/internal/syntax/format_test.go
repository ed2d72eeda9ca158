package syntax

import (
	"strings"
	"testing"

	"github.com/prattail/rules_prattail/generator/internal/diag"
)

func mustParse(t *testing.T, text string) *File {
	t.Helper()
	var list diag.List
	file := Parse(&diag.File{Name: "g", Text: text}, &list)
	if list.HasErrors() {
		t.Fatal(&list)
	}
	return file
}

func TestFormat(t *testing.T) {
	long := `"` + strings.Repeat("x", 40) + `"`
	for _, test := range []struct{ name, in, want string }{
		{"empty", "\n\n", ""},
		{
			"spacing",
			`token A=( "a"|/b/ ) *-until ( "c" )followed_by ( "d" )priority 3->push ( m ),pop ;skip Space ;`,
			"token A = (\"a\" | /b/)* - until(\"c\") followed_by(\"d\") priority 3 -> push(m), pop;\nskip Space;\n",
		},
		{"until_line", `token A="a\n"until_line ( / */"b" );`, "token A = \"a\\n\" until_line(/ */ \"b\");\n"},
		{"until is a name in a rule", `rule r=until("c");`, "rule r = until (\"c\");\n"},
		{
			"modes and blank lines",
			"\n\nmode m{\n\n\ntoken \"a\";\n\n\n\ninclude n;\n\n}mode n {}",
			"mode m {\n  token \"a\";\n\n  include n;\n}\nmode n {\n}\n",
		},
		{"a short declaration takes one line", "rule r =\n  a\n  | b;", "rule r = a | b;\n"},
		{
			"a long one takes a line for each alternative",
			"rule r = " + long + "|" + long + " (a|b)|" + long + ";",
			"rule r\n  = " + long + "\n  | " + long + " (a | b)\n  | " + long + ";\n",
		},
		{
			"named alternatives take a line each",
			`ordered rule e as "x"=N->Num|l : e op:("*"|"/")r:e->Mul,right|"("e*?")"|e"!"->same; rule one=N->One;`,
			"ordered rule e as \"x\"\n  = N                      -> Num\n  | l:e op:(\"*\" | \"/\") r:e -> Mul, right\n" +
				"  | \"(\" e*? \")\"\n  | e \"!\"                  -> same;\nrule one = N -> One;\n",
		},
		{
			"a name that would not fit does not move the column",
			"rule r = a -> A | b c -> B | " + long + long + " abcdefg -> Long;",
			"rule r\n  = a   -> A\n  | b c -> B\n  | " + long + " " + long + " abcdefg\n    -> Long;\n",
		},
		{
			"tests, levels and soft keywords",
			`token"a"->soft (Ident);rule r=! ("{"|"let""[")e @ Sum?& line_break(! gap x :e@Sum)*;`,
			"token \"a\" -> soft(Ident);\nrule r = !(\"{\" | \"let\" \"[\") e@Sum? &line_break (!gap x:e@Sum)*;\n",
		},
		{
			"additions",
			`rule s|="ask"->Ask;fragment f|=a|b;rule e|=a->A|b c->B;`,
			"rule s |= \"ask\" -> Ask;\nfragment f |= a | b;\nrule e\n  |= a  -> A\n  | b c -> B;\n",
		},
		{
			"context",
			`import"./a";token L="["n :/=*/until("]"n)after ( A|")" )->error ("no");indentation Nl except"("")";mode m{otherwise->pop;}`,
			"import \"./a\";\ntoken L = \"[\" n:/=*/ until(\"]\" n) after(A | \")\") -> error(\"no\");\n" +
				"indentation Nl except \"(\" \")\";\nmode m {\n  otherwise -> pop;\n}\n",
		},
		{
			"lists are filled",
			"token " + strings.Repeat(long+" ", 3) + ";",
			"token " + long + " " + long + "\n    " + long + ";\n",
		},
		{
			"comments",
			"// head  \n\n/* own */ token A = /* in */ \"a\" // first\n // next\n | \"b\";   // last\nmode m { // open\n// inner\n}",
			"// head\n\n/* own */\ntoken A\n  = /* in */ \"a\" // first\n  // next\n  | \"b\"; // last\nmode m { // open\n  // inner\n}\n",
		},
	} {
		got := Format(mustParse(t, test.in))
		if got != test.want {
			t.Errorf("%s: got\n%s\nwant\n%s", test.name, got, test.want)
		}
		if again := Format(mustParse(t, got)); again != got {
			t.Errorf("%s: formatting again gives\n%s", test.name, again)
		}
	}
}

func TestExpressions(t *testing.T) {
	for in, want := range map[string]string{
		`((a b) - (c d)) | (e)`: `a b - c d | e`,
		`a (b - c) (d | e)+`:    `a (b - c) (d | e)+`,
		`x:(a b) (y:c)* z:(d*)`: `x:(a b) (y:c)* z:d*`,
		`(a+)?`:                 `(a+)?`,
		"`\\`i \"\\u00e9\" i":   `"\\"i "é" i`,
		`/[/]\//  /[]/][^]/]/`:  `/[/]\// /[]/][^]/]/`,
		`/[[:alpha:]/]/ /\Q[/`:  `/[[:alpha:]/]/ /\Q[/`,
		`nested("(", (")"))`:    `nested("(", ")")`,
	} {
		if got := mustParse(t, "token T = "+in+";").Decls[0].(*Token).Pattern.String(); got != want {
			t.Errorf("%s: got %s, want %s", in, got, want)
		}
	}
}
