package interp

import (
	_ "embed"
	"strings"
	"testing"

	"github.com/prattail/rules_prattail/generator/internal/emit"
)

//go:embed lexer.go
var lexerSource string

func TestLexerIsCurrent(t *testing.T) {
	want, err := emit.Interpreter("interp")
	if err != nil {
		t.Fatal(err)
	}
	if strings.ReplaceAll(lexerSource, "\r\n", "\n") != string(want) {
		t.Error("lexer.go is stale: run go generate ./generator/internal/interp")
	}
}
