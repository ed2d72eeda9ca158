package interp

import (
	_ "embed"
	"strings"
	"testing"

	parseremit "github.com/prattail/rules_prattail/generator/internal/parser/emit"
)

//go:embed parser.go
var parserSource string

func TestParserIsCurrent(t *testing.T) {
	want, err := parseremit.Interpreter("interp")
	if err != nil {
		t.Fatal(err)
	}
	if strings.ReplaceAll(parserSource, "\r\n", "\n") != string(want) {
		t.Error("parser.go is stale: run go generate ./generator/internal/interp")
	}
}
