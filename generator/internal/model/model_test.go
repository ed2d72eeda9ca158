package model

import (
	"fmt"
	"strings"
	"testing"

	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/generator/internal/syntax"
)

func TestLiteralName(t *testing.T) {
	for text, want := range map[string]string{
		"if": "KwIf", "0": "Kw0", "SELECT": "KwSELECT", "not_in": "KwNot_in", "größe": "KwGröße",
		"+=": "PlusEq", "$proc": "DollarProc", "in(": "InLParen", "lam ": "LamSpace", "_": "Underscore",
		"$a_b": "DollarAUnderscoreB", "→": "U2192", "\r\n": "U000DNewline", "\xff": "XFF",
		"{}": "EmptyBraces", "->": "Arrow", "=>": "FatArrow", "<-": "LArrow", "-->": "MinusMinusGt",
	} {
		if got := LiteralName(text); got != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}

func TestTokensKindsAndPriorities(t *testing.T) {
	for grammar, want := range map[string]string{
		`token Ident Integer Float StringLit; skip Space;`:               "Ident=Ident:1 Integer=Integer:2 Float=Float:3 StringLit=StringLit:2 Space=Space:2",
		`token Ident = /x+/; token B = "b" priority 0;`:                  "Ident=Ident:2 B=B:0",
		`token A = "a" | F; fragment F = "f"i | "g"; token B = "b"+;`:    "A=A:10 B=B:2",
		`rule r = "+" Ident f; token Add = "+"; fragment f = "-" f? r;`:  "Ident=Ident:1 Add=Add:10 Minus=Minus:10",
		`token Var = "$" Ident;`:                                         "Var=Var:2",
		`token "}"; mode m { token "}" -> pop; token X = "x" -> more; }`: "RBrace=RBrace:10 RBrace=RBrace:10 X=Error:10",
		`token A = "a" -> type(B); kind B;`:                              "A=B:10",
	} {
		var list diag.List
		g := Check(syntax.Parse(&diag.File{Text: grammar}, &list), &list)
		var got []string
		for _, token := range g.Tokens {
			got = append(got, fmt.Sprintf("%s=%s:%d", token.Name, g.Kinds[token.Kind].Name, token.Priority))
		}
		if strings.Join(got, " ") != want || list.HasErrors() {
			t.Errorf("%s:\n got %s\nwant %s\n%s", grammar, got, want, &list)
		}
	}
}
