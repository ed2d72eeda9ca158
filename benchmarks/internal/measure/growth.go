package measure

import (
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/prattail/rules_prattail/benchmarks/internal/inputs"
)

// A ParserShape is an input on which a plain parser, look-ahead or backtracking takes more than linear time.
type ParserShape struct {
	Name, Rules string
	// The input is Open n times, then Middle, then Close n times. N is the larger of the two that are timed.
	Open, Middle, Close string
	N                   int
	Invalid             bool // the input has syntax errors
}

const (
	operators  = `rule e = e "^" e -> right | e "+" e | "x";`
	statements = `ordered rule s = "if" "x" s ("else" s)? | "case" s* "else" s* "end" | "x";`
	// Each x can be read in two ways, so a failure at the end sends plain backtracking through 2^n readings.
	twoReadings = `ordered rule all = item* "a" | item* "b"; ordered rule item = p | q; rule p = "x"; rule q = "x";`
	// A function is a declaration and also an expression, at each level of nesting.
	functions = `ordered rule s = f | e; ordered rule e = f | "x"; rule f = "{" s "}";`
)

// ParserShapes go as deep as the default limit allows.
var ParserShapes = []ParserShape{
	{"left", operators, "x+", "x", "", 490_000, false},
	{"right", operators, "x^", "x", "", 49_000, false},
	{"late", `ordered rule e = "(" e ")" "a" | "(" e ")" "b" | "x";`, "(", "x", ")b", 99_000, false},
	{"else", statements, "if x x else ", "x", "", 99_000, false},
	{"dangling", `ordered rule s = "if" "x" s ("else" s)? | "x";`, "if x ", "x", " else x", 99_000, false},
	{"lists", `rule all = list+ "."; ordered rule list = ("x" | "(" all ")")+;`, "x ", ".", "", 490_000, false},
	// The first alternative fails only after its first rule has matched all that is nested in it.
	{"assignment", `ordered rule e = p "=" e | p; rule p = "(" e ")" | "x";`, "(", "x", ")", 49_000, false},
	{"ambiguous", twoReadings, "x ", "b", "", 200_000, false},
	{"ambiguous-error", twoReadings, "x ", "a a", "", 200_000, true},
	{"functions", functions, "{", "x", "}", 30_000, false},
	{"functions-error", functions, "{", "x x", "}", 30_000, true},
	{"errors", `rule all = (e ";")*; ` + operators, "x+x; x+; x^x; ", "x;", "", 20_000, true},
}

// Growth times each parser's trees at two sizes of the shape that its language names.
func Growth(opts Options, parsers []Lexer) error {
	if opts.FirstWork != "" {
		return timeInChild(opts.FirstWork, parsers)
	}
	table := Table{{"shape", "tree", "n", "time", "times that of n/10", "memory", "times that of n/10"}}
	legend := Table{{"shape", "rules", "input"}}
	for _, s := range ParserShapes {
		ofShape := forLanguage(parsers, s.Name)
		for _, parser := range ofShape {
			row, err := s.measure(opts.Rounds, parser)
			if err != nil {
				return fmt.Errorf("%s, %s: %w", s.Name, parser.Name, err)
			}
			table.Add(slices.Concat([]string{s.Name, parser.Name}, row)...)
		}
		if len(ofShape) > 0 {
			input := strings.TrimSuffix(fmt.Sprintf("`%s`... `%s` `%s`...", s.Open, s.Middle, s.Close), " ``...")
			legend.Add(s.Name, "`"+strings.ReplaceAll(s.Rules, "|", `\|`)+"`", input)
		}
	}
	table.Print(os.Stdout, "Growth: the cost of a tree, and of one for a tenth of the input")
	legend.Print(os.Stdout, "The shapes")
	return nil
}

// measure returns the figures of a row. Each parse is timed in a process of its own. In a shared one, the shorter
// input would fit in memory that is mapped already, and only the longer would pay for fresh pages.
func (s ParserShape) measure(rounds int, parser Lexer) ([]string, error) {
	build := parser.Tasks[BuildTree]
	var times []Times
	var bytes []float64
	for _, n := range []int{s.N / 10, s.N} {
		in := inputs.New(s.Name, s.Name, strings.Repeat(s.Open, n)+s.Middle+strings.Repeat(s.Close, n))
		var err error
		bytes = append(bytes, bytesAllocated(func() int {
			_, err = build(in)
			return 0
		}))
		if (err != nil) != s.Invalid {
			return nil, fmt.Errorf("at n = %d the error is %.200q", n, fmt.Sprint(err))
		}
		seconds, err := raceProcesses(rounds, []Lexer{parser}, []string{QuoteTexts([]string{in.Text})})
		if err != nil {
			return nil, err
		}
		times = append(times, seconds[0])
	}
	return []string{
		fmt.Sprint(s.N), Milliseconds(times[1].Median()), Ratio(times[1].Over(times[0])),
		fmt.Sprintf("%.0f MB", bytes[1]/1e6), Ratio(bytes[1] / bytes[0]),
	}, nil
}
