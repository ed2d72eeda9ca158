package golang

import (
	"fmt"
	"go/scanner"
	"go/token"
	"strings"
	"testing"

	"github.com/prattail/rules_prattail/examples/internal/goroot"
)

// Kinds that stand for many texts. Every other kind has just one.
var classes = map[Kind]token.Token{
	KindEOF: token.EOF, KindError: token.ILLEGAL, KindComment: token.COMMENT, KindIdent: token.IDENT,
	KindInt: token.INT, KindFloat: token.FLOAT, KindImag: token.IMAG, KindChar: token.CHAR, KindString: token.STRING,
}

func sameToken(got Token, kind token.Token, literal string) bool {
	class, ok := classes[got.Kind]
	if !ok {
		return (kind.IsOperator() || kind.IsKeyword()) && got.Text == kind.String()
	}
	// go/scanner drops carriage returns from comments and raw strings.
	return class == kind && strings.ReplaceAll(got.Text, "\r", "") == strings.ReplaceAll(literal, "\r", "")
}

// compare reports the first place where the lexer and go/scanner differ.
func compare(src []byte) error {
	var s scanner.Scanner
	file := token.NewFileSet().AddFile("", -1, len(src))
	s.Init(file, src, nil, scanner.ScanComments)
	lexer := NewLexer(string(src))
	for {
		pos, kind, literal := s.Scan()
		if kind == token.SEMICOLON && literal == "\n" {
			continue
		}
		got := lexer.Next()
		if got.Offset != file.Offset(pos) || !sameToken(got, kind, literal) {
			return fmt.Errorf("%v: got %v %q, want %v %q at offset %d",
				lexer.Position(got.Offset), got.Kind, got.Text, kind, literal, file.Offset(pos))
		}
		if kind == token.EOF {
			return lexer.Err()
		}
	}
}

func TestCorners(t *testing.T) {
	for _, src := range []string{
		"0 00 0_7 0o17 0B1_0 0x_fF 1_000",
		"1. .5 089.5 1e9 1_0.2_5E-1_0 0x1p-2 0X.8P+0 0x_1.p0 0x15e-2",
		"0i 089i 0b1i 0xabci 1.i .5e3i 0x1p-2i",
		`'a' '世' '\'' '"' '\000' '\xff' '\u12e4' '\U00101234'`,
		`"" "\"'\\" ` + "`a\\\r\nb`",
		"/**/ /***/ /* * / */ // to the end",
		"a // one\r\nb /* two\r\n */ c",
		"a<-b a<<=b a&^=b a...b a..b x++-y ~T",
		"\uFEFFif iffy _ größe x٣ 世界",
	} {
		if err := compare([]byte(src)); err != nil {
			t.Errorf("%q: %v", src, err)
		}
	}
}

func TestGOROOT(t *testing.T) { goroot.Check(t, compare) }
