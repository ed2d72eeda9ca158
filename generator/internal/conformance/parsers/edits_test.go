package parsers

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/prattail/rules_prattail/generator/internal/interp"
)

var (
	editCount = flag.Int("edits", 400, "how many one-token edits each file gets")
	editSeed  = flag.Uint64("edit-seed", 1, "picks the edits")
)

func readFile(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil && os.Getenv("TEST_SRCDIR") != "" {
		t.Skip("needs files from outside Bazel's sandbox")
	} else if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// editOneToken deletes, doubles or replaces one of the tokens of text, or puts another before it.
func editOneToken(rng *rand.Rand, text string, tokens []interp.Token) (edited, description string) {
	token, other := tokens[rng.IntN(len(tokens))], tokens[rng.IntN(len(tokens))].Text
	replacement := []string{"", token.Text + " " + token.Text, other, other + " " + token.Text}[rng.IntN(4)]
	before, after := text[:token.Offset], text[token.Offset+len(token.Text):]
	return before + " " + replacement + " " + after, fmt.Sprintf("line %d: %q becomes %q", 1+strings.Count(before, "\n"), token.Text, replacement)
}

func TestAnEditGivesOneError(t *testing.T) {
	const examples, edits = "../../../../examples/", "testdata/edits/"
	for _, test := range []struct{ grammar, file string }{
		{examples + "toml/toml.prattail", "config.toml"},
		{examples + "json/json.prattail", "data.json"},
		{edits + "braces.prattail", "program.braces"},
		{edits + "words.prattail", "program.words"},
	} {
		t.Run(test.file, func(t *testing.T) {
			g := mustCompileFile(t, test.grammar)
			text, rng := readFile(t, edits+test.file), rand.New(rand.NewPCG(*editSeed, 1))
			if messages := messagesOf(g.events(1, text, false)); messages != "" {
				t.Fatal(messages)
			}
			tokens := slices.Collect(interp.NewLexer(g.Lexer, text).All())
			counts := map[int]int{}
			for range *editCount {
				input, description := editOneToken(rng, text, tokens)
				events := g.events(1, input, true)
				count := len(errorsOf(events))
				counts[count]++
				if count > 4 {
					t.Errorf("%s:\n%s", description, messagesOf(events))
				} else if count > 1 {
					t.Logf("%s: %s", description, strings.ReplaceAll(messagesOf(events), "\n", " | "))
				}
				if err := checkWhole(events, 1, input); err != nil {
					t.Errorf("%s: %v", description, err)
				}
			}
			broken := *editCount - counts[0]
			t.Logf("edits by their number of errors: %v", counts)
			if broken < *editCount/2 || 10*counts[1] < 9*broken {
				t.Errorf("only %d of the %d edits that break the file give one error", counts[1], broken)
			}
		})
	}
}
