package rhocalc

import (
	"strings"
	"testing"
)

func TestExtractedTokens(t *testing.T) {
	for src, want := range map[string]string{
		"@({})!(1 + 20)":       "At LParen EmptyBraces RParen Bang LParen Integer Plus Integer RParen",
		"(a?x, b?y).{*(x)}":    "LParen Ident Question Ident Comma Ident Question Ident RParen Dot LBrace Star LParen Ident RParen RBrace",
		"{{}|{ }}":             "LBrace EmptyBraces Pipe LBrace RBrace RBrace",
		"error error_handler ": "KwError Ident",
	} {
		var kinds []string
		for tok := range NewLexer(src).All() {
			kinds = append(kinds, tok.Kind.String())
		}
		if got := strings.Join(kinds, " "); got != want {
			t.Errorf("%q:\n got %s\nwant %s", src, got, want)
		}
	}
}

func TestFormat(t *testing.T) {
	for src, want := range map[string]string{
		"{ c ! ( 1+2 )|\n( c?x,d ? y ) . { *(x) } }": "{c!(1 + 2) | (c?x, d?y).{*(x)}}",
		"{  }  a  1": "{ }a 1",
	} {
		if got, err := Format(src); got != want || err != nil {
			t.Errorf("Format(%q) = %q, %v; want %q", src, got, err, want)
		}
	}
	if _, err := Format("{a |\n b & c}"); err == nil || !strings.HasPrefix(err.Error(), "2:4: unexpected character") {
		t.Errorf("Format: error %v, want an unexpected character at 2:4", err)
	}
}
