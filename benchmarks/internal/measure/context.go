package measure

import (
	"fmt"
	"os"
	"slices"

	"github.com/prattail/rules_prattail/benchmarks/internal/inputs"
)

// Context times real files, each with a new lexer. Each language has two entries:
// our lexer, and the same without the features that depend on context.
func Context(opts Options, all []Lexer) error {
	table := Table{{"language", "files", "lexer MB/s", "share of a plain lexer"}}
	for entries := range slices.Chunk(all, 2) {
		lexer, plain := entries[0], entries[1]
		texts, err := inputs.Files(lexer.Language, opts.InputBytes)
		if err != nil {
			return err
		}
		var files []*inputs.Input
		megabytes := 0.0
		for _, text := range texts {
			files = append(files, inputs.New("", lexer.Language, text))
			megabytes += float64(len(text)) / 1e6
		}
		times := race(opts.Rounds, eachFile(files, lexer.Run), eachFile(files, plain.Run))
		table.Add(lexer.Language, fmt.Sprint(len(files)), whole(megabytes/times[0].Median()), fmt.Sprintf("%.2f", times[1].Over(times[0])))
	}
	table.Print(os.Stdout, "Tokens that depend on context: Go's semicolons and Starlark's indentation, file by file")
	return nil
}

func eachFile(files []*inputs.Input, run func(*inputs.Input) int) func() int {
	return func() (sum int) {
		for _, in := range files {
			sum += run(in)
		}
		return sum
	}
}
