package conformance

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"
)

func TestAGrammarOfKindsAloneGivesAParser(t *testing.T) {
	t.Parallel()
	m := newModule(t)
	m.write("g.prattail", []byte(`option parser; option custom_source; kind A B; rule r = A B*;`))
	m.write("main.go", []byte(`package main

import "fmt"

type source []Token

func (s *source) Next() (token Token) {
	if len(*s) > 0 {
		token, *s = (*s)[0], (*s)[1:]
	}
	return token
}

func (s *source) Position(offset int) Position { return Position{offset, 1, offset + 1} }

func main() {
	fmt.Println(NewParserFrom(&source{{KindA, 0, "a"}, {KindB, 1, "b"}}, RuleR).Tree())
	_, err := Parse(RuleR, "ab")
	fmt.Println(err)
	fmt.Println(NewLexer("a\nb").Position(2))
}
`))
	const output = `(r "a" "b") <nil>
1:1: the grammar has no tokens of its own: give them to the parser with NewParserFrom
2:1
`
	for _, strategy := range []string{"auto", "vector"} {
		if messages := m.prattail("", "generate -package main -strategy "+strategy+" g.prattail"); messages != "" {
			t.Fatal(messages)
		}
		if got, want := m.goCommand("run", "."), output; got != want {
			t.Errorf("%s: got %q, want %q", strategy, got, want)
		}
		if lexer, err := os.ReadFile(filepath.Join(m.dir, "g_lexer.go")); err != nil || bytes.Contains(lexer, []byte("prattail_step")) {
			t.Errorf("%s: the lexer has an automaton, or %v", strategy, err)
		}
	}
	if _, err := os.Stat(filepath.Join(m.dir, "g_lexer_amd64.s")); err != nil {
		t.Errorf("Bazel needs every file of the strategy vector: %v", err)
	}
}
