package antlr

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/prattail/rules_prattail/generator/internal/compile"
	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/generator/internal/interp"
)

func readFile(t testing.TB, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func importFile(t testing.TB, path string) (string, *diag.List) {
	t.Helper()
	var list diag.List
	return Import(diag.Decode(path, []byte(readFile(t, path)), &list), os.ReadFile, Options{}, &list), &list
}

// importText imports a grammar that has no files beside it.
func importText(text string) (string, *diag.List) {
	var list diag.List
	source := diag.Decode("G.g4", []byte(text), &list)
	if source == nil {
		return "", &list
	}
	return Import(source, func(string) ([]byte, error) { return nil, os.ErrNotExist }, Options{}, &list), &list
}

// summary returns a line for each message: its line, its column and its text.
func summary(list *diag.List) string {
	var b strings.Builder
	for _, m := range list.Messages() {
		line, column := m.Span.Position()
		fmt.Fprintf(&b, "%d:%d: %s\n", line, column, m.Text)
	}
	return b.String()
}

func mustCompile(t testing.TB, output string, imported *diag.List) *compile.Result {
	t.Helper()
	if imported.HasErrors() {
		t.Fatalf("import failed:\n%s", imported)
	}
	var list diag.List
	result := compile.Grammar("imported.prattail", []byte(output), &list)
	if result == nil {
		t.Fatalf("the output does not pass check:\n%s", &list)
	}
	return result
}

// A lexeme is a token, with the name of its kind.
type lexeme struct {
	kind string
	interp.Token
}

// lex returns the tokens of input, with one of the kind Error in place of all from the first fault.
func lex(g *compile.Result, input string) []lexeme {
	var tokens []lexeme
	lexer := interp.NewLexer(g.Lexer, input)
	for token := lexer.Next(); ; token = lexer.Next() {
		if lexer.Err() != nil {
			return append(tokens, lexeme{kind: "Error"})
		} else if token.Kind == interp.KindEOF {
			return tokens
		}
		tokens = append(tokens, lexeme{g.Grammar.Kinds[token.Kind].Name, token})
	}
}
