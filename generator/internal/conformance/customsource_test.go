package conformance

import "testing"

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

func main() { fmt.Println(NewParserFrom(&source{{KindA, 0, "a"}, {KindB, 1, "b"}}, RuleR).Tree()) }
`))
	for _, strategy := range []string{"auto", "vector"} {
		if messages := m.prattail("", "generate -package main -strategy "+strategy+" g.prattail"); messages != "" {
			t.Fatal(messages)
		}
		if got, want := m.goCommand("run", "."), "(r \"a\" \"b\") <nil>\n"; got != want {
			t.Errorf("%s: got %q, want %q", strategy, got, want)
		}
	}
}
