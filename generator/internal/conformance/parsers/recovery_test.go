package parsers

import (
	"slices"
	"strings"
	"testing"
)

type recoveryCase struct{ input, sketch, messages string }

func checkCases(t *testing.T, grammar string, cases []recoveryCase) {
	t.Helper()
	g := mustCompile(t, grammar)
	for _, c := range cases {
		events := g.events(1, c.input, true)
		sketch := strings.NewReplacer("_ ", "", " _", "").Replace(g.sketch(events))
		if messages := messagesOf(events); sketch != c.sketch || messages != c.messages {
			t.Errorf("%s\ngot  %s\n%s\nwant %s\n%s", c.input, sketch, messages, c.sketch, c.messages)
		}
	}
}

func TestRecoveryInJSON(t *testing.T) {
	checkCases(t, jsonGrammar, []recoveryCase{
		{`[1 2]`, `v<a<[ v<1> ! v<2> ]>>`, `1:4: expected "," or "]", found Integer "2"`},
		{`[1,,2]`, `v<a<[ v<1> , v<!> , v<2> ]>>`, `1:4: expected v, found ","`},
		{`[1,]`, `v<a<[ v<1> , v<!> ]>>`, `1:4: expected v, found "]"`},
		{`[1`, `v<a<[ v<1> !>>`, `1:3: expected "," or "]", found end of input; "[" at 1:1 is not closed`},
		{`[1,#2]`, `v<a<[ v<1> , ! ~# v<2> ]>>`, `1:4: unexpected character '#'; expected v`},
		{``, `v<!>`, `1:1: expected v, found end of input`},
		{`[:]`, `v<a<[ ! ~: ]>>`, `1:2: expected v or "]", found ":"`},
		{`1 2`, `v<1 ! ~2>`, `1:3: expected end of input, found Integer "2"`},
		{`[1}`, `v<a<[ v<1> ! ~}>>`, `1:3: expected "," or "]", found "}"`},
		{`[tru]`, `v<a<[ ! ~t ~r ~u ]>>`, `1:2: unexpected character 't'; expected v or "]"`},
		{`{"a":@1,2]}`, `v<o<{ m<"a" : ! ~@ v<a<v<1> , v<2> ]>>> }>>`, `1:6: unexpected character '@'; expected v`},
		{`[[[[[[1`, `v<a<[ v<a<[ v<a<[ v<a<[ v<a<[ v<a<[ v<1> !>>>>>>>>>>>>`, `1:8: expected "," or "]", found end of input; "[" at 1:6 is not closed`},
		{`["a":1,"b":2}]`, `v<a<[ v<"a"> ! v<o<m<: v<1>> , m<"b" : v<2>> }>> ]>>`, `1:5: expected "," or "]", found ":"`},
		{`[1 2 3]`, `v<a<[ v<1> ! v<2> ! v<3> ]>>`,
			`1:4: expected "," or "]", found Integer "2"` + "\n" + `1:6: expected "," or "]", found Integer "3"`},
		// The rest of the line is meant as text, although it would parse.
		{`[" 1 { }`, `v<a<[ ! ~" ~1 ~{ ~}>>`, `1:2: unterminated String`},
		{"[\"a, b\n,1,\"c\n]", `v<a<[ ! ~" ~a ~, ~b v<> , v<1> , ! ~" ~c v<> ]>>`, "1:2: unterminated String\n2:4: unterminated String"},
	})
}

func TestRecoveryInStatements(t *testing.T) {
	checkCases(t, statementGrammar, []recoveryCase{
		// The rules stay open although ")" can follow them elsewhere.
		{`a = 1 ) * 2;`, `file<stmt<a = sum<term<1 ! ~) * 2>> ;>>`, `1:7: expected ";", "+" or "*", found ")"`},
		// The error is in the second token of a choice.
		{`a 1; b();`, `file<stmt<a ! sum<term<1>> ;> stmt<b args<( )> ;>>`, `1:3: expected "=" or "(", found Integer "1"`},
		{`f(1,;`, `file<stmt<f args<( sum<term<1>> , !> ;>>`, `1:5: expected Ident, "(", ")" or Integer, found ";"`},
		{`a = 1 let b = 2;`, `file<stmt<a = sum<term<1 !>>> stmt<let b = sum<term<2>> ;>>`, `1:7: expected ";", "+" or "*", found "let"`},
		{`{ a = (((((1 } b();`, `file<stmt<block<{ stmt<a = sum<term<( sum<term<( sum<term<( sum<term<( sum<term<( sum<term<1 !>>>>>>>>>>>>> }>> stmt<b args<( )> ;>>`,
			`1:14: expected ")", "+" or "*", found "}"`},
		// A stretch of nonsense is one mistake.
		{`a 1 2 let let let 3 4;`, `file<stmt<a ! sum<term<1> term<2>>> stmt<let ~let ~let ~3 sum<term<4>> ;>>`, `1:3: expected "=" or "(", found Integer "1"`},
	})
}

// To insert "(" and to insert "," both pass the longest trial, but only the bracket is left open.
func TestARepairPrefersNotToOpenABracket(t *testing.T) {
	g := mustCompile(t, `skip Space; rule e = Ident ("(" e ("," e)* ")")?;`)
	events := g.events(1, "f(a b"+strings.Repeat(", c", 10000)+")", false)
	if len(errorsOf(events)) != 1 {
		t.Errorf("want one error, and got\n%s", messagesOf(events))
	}
}

// Each token in turn is left out, doubled or replaced by a stray character.
func TestOneMistakeGivesOneError(t *testing.T) {
	for grammar, text := range map[string]string{
		jsonGrammar:      `{ "a" : [ 1 , 2 , { "b" : null , "c" : [ ] } , [ true , [ 3 ] ] ] , "d" : { "e" : "f" , "g" : { } } , "h" : 4 }`,
		statementGrammar: `let a = 1 + b * ( 2 + c ) ; if ( a ) { f ( a , g ( 1 ) , ) ; { b = 3 ; } } h ( ) ; let c = a * a ;`,
	} {
		g, tokens := mustCompile(t, grammar), strings.Fields(text)
		for i, token := range tokens {
			for _, change := range [][]string{{}, {token, token}, {"@"}} {
				input := strings.Join(slices.Concat(tokens[:i], change, tokens[i+1:]), " ")
				if events := g.events(1, input, false); len(errorsOf(events)) > 1 {
					t.Errorf("%s\n%s", input, messagesOf(events))
				}
			}
		}
	}
}

func TestSkippedTokensStayOutsideRules(t *testing.T) {
	g := mustCompile(t, statementGrammar)
	const want = `file<_ _ _ stmt<f _ args<( sum<term<1>> _ , _ )> ;> _>`
	if got := g.sketch(g.events(1, " # note\nf (1 , ); ", true)); got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func TestLookahead(t *testing.T) {
	for grammar, sentences := range map[string][]string{
		`rule r = ("a" "b")? "a" "c";`:                                     {"ac", "abac"},
		`rule r = "a" "a" "a" "a" "b" | "a" "a" "a" "a" "c";`:              {"aaaab", "aaaac"},
		`rule r = ("a" "b")+ "a";`:                                         {"aba", "ababa"},
		`rule r = path "." "a"; rule path = "a" ("." "a")*;`:               {"a.a", "a.a.a"},
		`rule r = line*; rule line = "a" ("." | EOF);`:                     {"", "a.a", "a.a."},
		`rule r = "a" f "x" | "b" f "y" "x"; fragment f = "y"?;`:           {"ax", "ayx", "byx", "byyx"},
		`rule r = "(" f ")"; fragment f = "a" f? | "[" f "]";`:             {"(aa[a])"},
		`rule r = "a" s "x" | "b" s "y" "x"; rule s = t; rule t = "y"?;  `: {"ax", "ayx", "byx", "byyx"},
	} {
		g := mustCompile(t, grammar)
		for _, sentence := range sentences {
			if messages := messagesOf(g.events(1, sentence, false)); messages != "" {
				t.Errorf("%s: %q gave %s", grammar, sentence, messages)
			}
		}
	}
}

func TestMessages(t *testing.T) {
	const (
		commands = `skip Space; skip C = "#" /[^\n]*/; rule f = s*; rule s = "drop" Ident | "print" StringLit;`
		chunk    = `skip Space; rule block = call* ("return" e)?; rule call = Ident "(" e ")";
			rule e = Integer | Ident | "{" e ("," e)* "}" | e "(" e ")" | e "+" e; token "end";`
		functions = `skip Space; rule file = ("func" Ident "(" ")" block? ";")*; rule block = "{" (stmt ";")* "}";
			rule stmt = "if" Ident block | (Ident | "func" "(" ")" block) ("(" ")")*;`
		joins   = `skip Space; token Ident; token GtJoin = ">" followed_by(">") priority 11; token Gt = ">"; rule e = Ident | e GtJoin Gt e | e Gt e;`
		braces  = `skip Space; token Ident; token "if"; token "{" -> push(main); token "}" -> pop; rule s = Ident | "if" "(" Ident ")" s | "{" s* "}";`
		lambdas = `skip Blank = /[ \t]+/; token Newline = "\n"; indentation Newline except "(" ")"; rule file = stmt*;
			rule stmt = e Newline; rule e = Ident | e "(" e? ")" | "fn" ":" Newline Indent stmt+ Dedent;`
		operators = `skip Space; rule s = Ident "=" e; rule e = Ident | Integer | e "[" e "]"
			| e ("<" | ">" | "or" | "and" | "+" | "-" | "*" | "/" | "%" | "^" | "&" | "|") e;`
	)
	for _, test := range []struct{ grammar, input, want string }{
		{commands, "# caf\xE9 drop users\nprint \"a\"", "1:1: malformed C: invalid UTF-8 byte 0xE9 at 1:6"},
		{commands, "print \"caf\xE9\"\nprint \"b\"\nprint \"c\"", "1:7: malformed StringLit: invalid UTF-8 byte 0xE9 at 1:11"},
		{chunk, "return 1 end" + strings.Repeat("\nprint(1)", 50), `1:10: expected "(", "+" or end of input, found "end"`},
		{operators, "x = a[1", `1:8: expected "]" or an operator, found end of input; "[" at 1:6 is not closed`},
		{`skip Space; rule s = "[" Ident (("<" | ">" | "or" | "and" | "+" | "-" | "*" | "/" | "%") Ident)* "]";`, "[a b]",
			`1:4: expected "]", "<", ">", "or", "and", "+", "-" or one of 3 others, found Ident "b"`},
		{`skip Space; rule s = a | b; rule a as "a thing" = "a"; rule b as "a thing" = "b";`, "", "1:1: expected a thing, found end of input"},
		{functions, "func f() { if a {" + strings.Repeat(" g();", 20) + " };" + strings.Repeat("\nfunc h() { g(); };", 20), `2:6: expected "(", found Ident "h"`},
		{functions, "func f();" + strings.Repeat("\nif a { g(); }; g();", 20) + " }; func h();", `2:1: expected "func" or end of input, found "if"`},
		{`skip Space; token "group"; rule s = "let" Ident "=" Integer;`, "let group = 1", `1:5: expected Ident, found keyword "group"`},
		{`token Close = ">" followed_by("x"); token Gt = ">"; rule s = "a" (Close | Gt) "x"?;`, "a", `1:2: expected ">", found end of input`},
		{`skip Space; token Word as "a word" = /[a-z]+/; rule s = "=" v; rule v as "a value" = Integer | "[" Word "]";`, "= ]", `1:3: expected a value, found "]"`},
		{`skip Space; token Word as "a word" = /[a-z]+/; rule s = Word Word;`, "a", `1:2: expected a word, found end of input`},
		{`skip Space; token Integer; token Octal = /0[0-9]+/ priority 3 -> error("write 0o"); rule s = Integer ("," Integer)*;`, "1, 07, 2", "1:4: write 0o"},
		{`skip Space; rule s = "begin" s* "end" | "x";`, "begin\n begin x end", `2:13: expected "begin", "end" or "x", found end of input; "begin" at 1:1 is not closed`},
		{layoutGrammar, "f(a, b\ng(c)\nif x:\n  h\n", `2:1: expected "," or ")", found Ident "g"`},
		{layoutGrammar, "a\n  b\n  c\nd\n", `2:3: expected "if", Ident or end of input, found Indent`},
		// A block cannot stand in brackets. The repair discards the ")", but the input does close its bracket.
		{lambdas, "run(fn:\n  a\n  b\n)\n", `2:3: expected "\n", found Ident "a"`},
		{joins, "a >>> b", `1:4: unexpected ">"`},
		{braces, "if (a) }", `1:8: expected Ident, "if" or "{", found "}"`},
		{lambdas, "run(a\n", "1:4: end of input inside a bracket, which opens here"},
		{layoutGrammar, "if a:\nb\nc\n", `2:1: expected Indent, found Ident "b"`},
	} {
		if got := messagesOf(mustCompile(t, test.grammar).events(1, test.input, false)); got != test.want {
			t.Errorf("%.40q\ngot  %s\nwant %s", test.input, got, test.want)
		}
	}
}

func TestAnEntryRuleNeedNotReadTheLastNewline(t *testing.T) {
	g := mustCompile(t, `rule sum = Ident ("+" Ident)*; ordered rule late = Ident* "+" | Ident*;`+layoutGrammar)
	for input, want := range map[string]string{"a + b": "", "a\n\n": "", "a\nb": `1:2: expected "+" or end of input, found "\n"`} {
		if got := messagesOf(g.events(1, input, false)); got != want {
			t.Errorf("%q: got %q", input, got)
		}
	}
	if got := g.sketch(g.events(2, "a b c d e", false)); got != "late<a b c d e>" {
		t.Errorf("got %s", got)
	}
}

func TestEachOfManyMistakesIsReported(t *testing.T) {
	g := mustCompile(t, statementGrammar)
	for _, line := range []string{"let a = 1 + b\n", "a = ) ;\n", "f(1, 2;\n", "let = 3;\n", "a = 1 2;\n"} {
		if errs := errorsOf(g.events(1, strings.Repeat(line, 2000), false)); len(errs) != 2000 {
			t.Errorf("2000 times %q gave %d errors", line, len(errs))
		}
	}
}
