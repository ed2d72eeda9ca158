package measure

import (
	"fmt"
	"os"
	"runtime"
	"strings"

	"github.com/prattail/rules_prattail/benchmarks/internal/inputs"
)

// A ParserShape is an input on which a plain parser or look-ahead takes more than linear time.
type ParserShape struct {
	Name, Rules string
	// The input is Open n times, then Middle, then Close n times. N is the larger of the two that are timed.
	Open, Middle, Close string
	N                   int
}

const (
	operators  = `rule e = e "^" e -> right | e "+" e | "x";`
	statements = `ordered rule s = "if" "x" s ("else" s)? | "case" s* "else" s* "end" | "x";`
)

// ParserShapes go as deep as the default limit allows.
var ParserShapes = []ParserShape{
	{"left", operators, "x+", "x", "", 490_000},
	{"right", operators, "x^", "x", "", 49_000},
	{"late", `ordered rule e = "(" e ")" "a" | "(" e ")" "b" | "x";`, "(", "x", ")b", 99_000},
	{"else", statements, "if x x else ", "x", "", 99_000},
	{"dangling", `ordered rule s = "if" "x" s ("else" s)? | "x";`, "if x ", "x", " else x", 99_000},
	{"lists", `rule all = list+ "."; ordered rule list = ("x" | "(" all ")")+;`, "x ", ".", "", 490_000},
}

// Growth times each parser's trees on its shape at two sizes.
func Growth(opts Options, parsers []Lexer) error {
	table := Table{{"shape", "rules", "input", "n", "time", "times that of n/10", "memory", "times that of n/10"}}
	for i, parser := range parsers {
		s := ParserShapes[i]
		var runs []func() int
		var bytes []float64
		for _, n := range []int{s.N / 10, s.N} {
			in := inputs.New(s.Name, s.Name, strings.Repeat(s.Open, n)+s.Middle+strings.Repeat(s.Close, n))
			var before, after runtime.MemStats
			runtime.ReadMemStats(&before)
			if _, err := parser.RunTree(in); err != nil {
				return fmt.Errorf("%s: %w", s.Name, err)
			}
			runtime.ReadMemStats(&after)
			// The smaller runs ten times, so that both make the collector work alike.
			runs, bytes = append(runs, repeat(s.N/n, parser.Run, in)), append(bytes, float64(after.TotalAlloc-before.TotalAlloc))
		}
		times := race(opts.Rounds, runs...)
		input := strings.TrimSuffix(fmt.Sprintf("`%s`... `%s` `%s`...", s.Open, s.Middle, s.Close), " ``...")
		table.Add(s.Name, "`"+strings.ReplaceAll(s.Rules, "|", `\|`)+"`", input, fmt.Sprint(s.N), Milliseconds(times[1].Median()),
			Ratio(10*times[1].Over(times[0])), fmt.Sprintf("%.0f MB", bytes[1]/1e6), Ratio(bytes[1]/bytes[0]))
	}
	table.Print(os.Stdout, "Growth: the cost of a tree, and of one for a tenth of the input")
	return nil
}
