package conformance

import (
	"fmt"
	"os"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/prattail/rules_prattail/generator/internal/lexer/lower"
	"github.com/prattail/rules_prattail/generator/internal/lexer/plan"
)

// A writtenCase is a grammar from testdata, with inputs and their tokens as text.
type writtenCase struct {
	about        string
	lexer        *lower.Lexer
	inputs, want []string
	withFaults   bool // want ends in the first fault
}

var (
	paragraphBreak = regexp.MustCompile(`\r?\n\r?\n`)
	expectation    = regexp.MustCompile(`(?m)^(".*") => ?(.*?)\r?$`)
)

func readCases(t *testing.T) (cases []writtenCase) {
	for _, name := range []string{"longest_match", "language", "context"} {
		data, err := os.ReadFile("testdata/" + name + ".txt")
		if err != nil {
			t.Fatal(err)
		}
		for _, paragraph := range paragraphBreak.Split(string(data), -1)[1:] {
			c := writtenCase{lexer: mustCompile(t, expectation.ReplaceAllString(paragraph, "")), withFaults: name != "longest_match"}
			c.about, _, _ = strings.Cut(paragraph, "\n")
			for _, match := range expectation.FindAllStringSubmatch(paragraph, -1) {
				input, err := strconv.Unquote(match[1])
				if err != nil {
					t.Fatalf("%s: %v", match[1], err)
				}
				c.inputs, c.want = append(c.inputs, input), append(c.want, match[2])
			}
			if len(c.inputs) == 0 {
				t.Fatalf("%s has no inputs", c.about)
			}
			cases = append(cases, c)
		}
	}
	return cases
}

func (c *writtenCase) check(t *testing.T, how string, lex func(input string) response) {
	t.Helper()
	for i, input := range c.inputs {
		result := lex(input)
		var parts []string
		for _, token := range result.Tokens {
			parts = append(parts, token.Kind+strings.ReplaceAll(strconv.Quote(token.Text), `\ufeff`, `\uFEFF`))
		}
		if c.withFaults && result.Err != "" {
			parts = append(parts, "!", result.Err)
		}
		if got := strings.Join(parts, " "); got != c.want[i] {
			t.Errorf("%s\n%s on %q:\n got %s\nwant %s", c.about, how, input, got, c.want[i])
		}
	}
}

func TestCasesInterpreted(t *testing.T) {
	for _, c := range readCases(t) {
		c.check(t, "the interpreter", func(input string) response { return interpret(c.lexer, input, false) })
	}
}

func TestCasesCompiled(t *testing.T) {
	t.Parallel()
	m, cases := newModule(t), readCases(t)
	// Compact comes to one of the others, as the plan's tests show; here it need only be run.
	lexers := make([]map[plan.Strategy]int, len(cases))
	for i, c := range cases {
		lexers[i] = map[plan.Strategy]int{}
		for _, strategy := range plan.Strategies {
			if strategy == plan.Vector {
				continue // it differs from auto only on long inputs, which other tests give it
			} else if strategy == plan.Compact {
				lexers[i][strategy] = lexers[i][plan.New(c.lexer, strategy).Strategy]
			} else {
				lexers[i][strategy] = m.add(c.lexer, strategy)
			}
		}
	}
	run := m.start()
	for i, c := range cases {
		for strategy, lexer := range lexers[i] {
			for _, chunk := range []int{0, 1} {
				c.check(t, fmt.Sprintf("%s in reads of %d", strategy, chunk), func(input string) response {
					return run(request{Lexer: lexer, Input: input, Chunk: chunk})
				})
			}
			// Long inputs take other paths.
			long := strings.Repeat(strings.Join(c.inputs, " "), 10_000/len(strings.Join(c.inputs, " ")))
			if d := difference(run(request{Lexer: lexer, Input: long}), interpret(c.lexer, long, false)); d != "" {
				t.Errorf("%s\n%s on its inputs repeated: %s", c.about, strategy, d)
			}
		}
	}
}
