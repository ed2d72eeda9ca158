// Package measure checks and times lexers, and prints the tables. It runs in
// the programs that package workspace generates, one for each section.
package measure

import (
	"fmt"
	"io"
	"iter"
	"slices"

	"github.com/prattail/rules_prattail/benchmarks/internal/inputs"
)

// A Token is a token of any lexer. Each lexer numbers its kinds in its own way.
type Token struct {
	Kind   int
	Offset int
	Text   string
}

// A Lexer is one contestant for one language.
type Lexer struct {
	Name        string
	Language    string
	Strategy    string // what the generator chose; ours only
	SourceBytes int
	TableBytes  int
	Funcs
}

// Funcs are a lexer's entry points. Each lexer has its own copy of each loop,
// so that Next is a direct call. Those that return a number fold every field
// of every token into it, so that no work can be optimised away.
type Funcs struct {
	Tokens func(*inputs.Input) iter.Seq[Token] // for checking, never timed
	Run    func(*inputs.Input) int             // sets a lexer up and drains it

	// Only our lexers have these.
	Rerun        func(*inputs.Input) int // like Run, but resets a lexer
	RunReader    func(io.Reader) (int, error)
	RunPositions func(*inputs.Input) int

	// Only the parsers of the section Parser have these.
	RunEvents func(*inputs.Input) (int, error) // resets a parser and drains it
	RunTree   func(*inputs.Input) (tree Tree, err error)

	// Only the parsers of the sections Parse and Growth have these.
	Tasks Tasks
}

// forLanguage returns the lexers of one language, in order.
func forLanguage(lexers []Lexer, language string) []Lexer {
	return slices.DeleteFunc(slices.Clone(lexers), func(l Lexer) bool { return l.Language != language })
}

// checkAgreement reports the first token on which a lexer differs from lexers[0].
func checkAgreement(lexers []Lexer, in *inputs.Input) error {
	want := slices.Collect(lexers[0].Tokens(in))
	for _, l := range lexers[1:] {
		if err := sameTokens(l.Tokens(in), want); err != nil {
			return fmt.Errorf("%s differs from %s on %s: %w", l.Name, lexers[0].Name, in.Name, err)
		}
	}
	return nil
}

// sameTokens wants equal offsets and texts, and kinds that pair off one to one.
func sameTokens(tokens iter.Seq[Token], want []Token) error {
	gotToWant, wantToGot := map[int]int{}, map[int]int{}
	n := 0
	for got := range tokens {
		if n == len(want) {
			return fmt.Errorf("extra token %q at offset %d", got.Text, got.Offset)
		}
		w := want[n]
		if got.Offset != w.Offset || got.Text != w.Text {
			return fmt.Errorf("got %q at offset %d, want %q at offset %d", got.Text, got.Offset, w.Text, w.Offset)
		}
		if !pair(gotToWant, got.Kind, w.Kind) || !pair(wantToGot, w.Kind, got.Kind) {
			return fmt.Errorf("%q at offset %d has another kind", got.Text, got.Offset)
		}
		n++
	}
	if n < len(want) {
		return fmt.Errorf("missing token %q at offset %d", want[n].Text, want[n].Offset)
	}
	return nil
}

// pair records that from goes with to, unless it already goes with another.
func pair(pairs map[int]int, from, to int) bool {
	if earlier, ok := pairs[from]; ok {
		return earlier == to
	}
	pairs[from] = to
	return true
}

func countTokens(l Lexer, in *inputs.Input) int {
	n := 0
	for range l.Tokens(in) {
		n++
	}
	return n
}
