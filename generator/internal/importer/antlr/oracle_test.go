package antlr

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/prattail/rules_prattail/generator/internal/compile"
	"github.com/prattail/rules_prattail/generator/internal/model"
	"github.com/prattail/rules_prattail/internal/antlrtool"
)

var (
	seed     = flag.Uint64("seed", 1, "the seed of the random grammars and inputs")
	grammars = flag.String("grammars", "testdata", "compare with ANTLR each NAME.g4 in this folder that has a NAME.txt")
)

// A comparison is a grammar and the inputs to lex with it.
type comparison struct {
	path   string
	inputs []string
	// everyKind asks that the inputs give each kind that the grammar can.
	everyKind bool
}

func TestTokensEqualANTLRs(t *testing.T) {
	antlrtool.Require(t)
	random := rand.New(rand.NewPCG(*seed, 0))
	comparisons := append(writtenComparisons(t, random), randomComparisons(t, random)...)
	want := runANTLR(t, comparisons)
	for _, c := range comparisons {
		t.Run(filepath.Base(c.path), func(t *testing.T) { c.check(t, want[:len(c.inputs)]) })
		want = want[len(c.inputs):]
	}
}

// writtenComparisons joins inputs at random from the quoted pieces in the .txt file beside each grammar.
func writtenComparisons(t *testing.T, random *rand.Rand) []comparison {
	paths, _ := filepath.Glob(filepath.Join(*grammars, "*.txt"))
	if len(paths) == 0 {
		t.Fatalf("%s has no grammars with inputs", *grammars)
	}
	var comparisons []comparison
	for _, path := range paths {
		var pieces []string
		for _, quoted := range regexp.MustCompile(`"(\\.|[^"\\])*"`).FindAllString(readFile(t, path), -1) {
			piece, err := strconv.Unquote(quoted)
			if err != nil {
				t.Fatalf("%s: %s: %v", path, quoted, err)
			}
			pieces = append(pieces, piece)
		}
		c := comparison{path: strings.TrimSuffix(path, ".txt") + ".g4", inputs: pieces, everyKind: true}
		for range 3000 {
			c.inputs = append(c.inputs, joinRandom(random, pieces, 12))
		}
		comparisons = append(comparisons, c)
	}
	return comparisons
}

func joinRandom(random *rand.Rand, pieces []string, most int) string {
	var b strings.Builder
	for range 1 + random.IntN(most) {
		b.WriteString(pieces[random.IntN(len(pieces))])
	}
	return b.String()
}

// runANTLR returns the tokens of each input.
func runANTLR(t *testing.T, comparisons []comparison) []string {
	var oracle antlrtool.Oracle
	for _, c := range comparisons {
		oracle.Load(c.path)
		for _, input := range c.inputs {
			oracle.Tokens(input)
		}
	}
	answers, err := oracle.Answers()
	if err != nil {
		t.Fatal(err)
	}
	return answers
}

func (c comparison) check(t *testing.T, want []string) {
	output, list := importFile(t, c.path)
	g := mustCompile(t, output, list)
	seen, failures := map[string]bool{}, 0
	for i, input := range c.inputs {
		tokens := lex(g, input)
		for _, token := range tokens {
			seen[token.kind] = true
		}
		if got := asANTLRPrints(tokens, input, readsLiterals(want[i])); got != want[i] {
			if t.Errorf("input %q:\n got %s\nwant %s", input, got, want[i]); failures == 5 {
				t.FailNow()
			}
			failures++
		}
	}
	if c.everyKind {
		checkEveryKind(t, g, seen)
	}
}

// readsLiterals tells which of ANTLR's tokens have no name.
func readsLiterals(line string) func(i int) bool {
	tokens := strings.Fields(line)
	return func(i int) bool { return i < len(tokens) && strings.HasPrefix(tokens[i], "literal:") }
}

func asANTLRPrints(tokens []lexeme, input string, isLiteral func(i int) bool) string {
	var fields []string
	for i, token := range tokens {
		name := token.kind
		switch {
		case name == "Error":
			return strings.Join(append(fields, name), " ")
		case name == "Error_":
			name = "Error"
		case isLiteral(i) && strings.HasPrefix(strings.ToLower(name), strings.ToLower(model.LiteralName(token.Text))):
			name = "literal"
		}
		start := utf8.RuneCountInString(input[:token.Offset])
		fields = append(fields, fmt.Sprintf("%s:%d:%d", name, start, start+utf8.RuneCountInString(token.Text)))
	}
	return strings.Join(fields, " ")
}

func checkEveryKind(t *testing.T, g *compile.Result, seen map[string]bool) {
	for _, kind := range g.Grammar.Kinds {
		if len(kind.Tokens) > 0 && !kind.Skipped() && !seen[kind.Name] {
			t.Errorf("no input gives a token of the kind %s", kind.Name)
		}
	}
}
