package interp

import (
	_ "embed"
	"strings"
	"testing"

	lexeremit "github.com/prattail/rules_prattail/generator/internal/lexer/emit"
)

//go:embed lexer.go
var lexerSource string

func TestLexerIsCurrent(t *testing.T) {
	want, err := lexeremit.Interpreter("interp")
	if err != nil {
		t.Fatal(err)
	}
	if strings.ReplaceAll(lexerSource, "\r\n", "\n") != string(want) {
		t.Error("lexer.go is stale: run go generate ./generator/internal/interp")
	}
}
