package measure

import (
	"fmt"
	"os"
	"strings"

	"github.com/prattail/rules_prattail/benchmarks/internal/inputs"
)

// A Shape is a grammar and an input on which a plain longest-match lexer takes
// quadratic time.
type Shape struct {
	Name      string
	Grammar   string
	Unit      string // the input is this, repeated
	Positions bool   // ask for each token's Position
}

// Shapes are the cases of the Linear section.
var Shapes = []Shape{
	{Name: "overrun", Unit: "a", Grammar: `token A = "a"; token AB = /a*b/;`},
	{Name: "comment", Unit: "/* ", Grammar: `skip Space; token "/" "*"; token Comment = "/*" until("*/");`},
	{Name: "nested", Unit: "(* ", Grammar: `skip Space; token "(" "*"; token Comment = nested("(*", "*)");`},
	{Name: "email", Unit: "ab.", Grammar: `token "."; token Word = /[a-z]+/; token Email = /[a-z.]+@[a-z]+/;`},
	{Name: "position", Unit: "né ", Grammar: `skip Space; token Word = /\pL+/;`, Positions: true},
}

// Linear times each shape at one size and at ten times that size.
func Linear(opts Options, lexers []Lexer) error {
	size := opts.InputBytes / 20
	table := Table{{"shape", "grammar", "input", fmt.Sprint(size/1000, " kB"), fmt.Sprint(size/100, " kB"), "growth"}}
	for _, shape := range Shapes {
		ours := forLanguage(lexers, shape.Name)[0]
		run := ours.Run
		if shape.Positions {
			run = ours.RunPositions
		}
		text := strings.Repeat(shape.Unit, size/len(shape.Unit))
		small := inputs.New(shape.Name, shape.Name, text)
		large := inputs.New(shape.Name, shape.Name, strings.Repeat(text, 10))
		times := race(opts.Rounds, repeat(1, run, small), repeat(1, run, large))
		table.Add(shape.Name, "`"+shape.Grammar+"`", fmt.Sprintf("`%q`...", shape.Unit),
			Milliseconds(times[0].Median()), Milliseconds(times[1].Median()), Ratio(times[1].Over(times[0])))
	}
	table.Print(os.Stdout, "Linear time: ten times the input should cost ten times the time")
	return nil
}
