package interp

import (
	_ "embed"
	"strings"
	"testing"

	"github.com/prattail/rules_prattail/generator/internal/emit"
)

//go:embed parser.go
var parserSource string

func TestParserIsCurrent(t *testing.T) {
	want, err := emit.ParserInterpreter("interp")
	if err != nil {
		t.Fatal(err)
	}
	if strings.ReplaceAll(parserSource, "\r\n", "\n") != string(want) {
		t.Error("parser.go is stale: run go generate ./generator/internal/interp")
	}
}
