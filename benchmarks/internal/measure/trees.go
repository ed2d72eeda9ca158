package measure

import (
	"fmt"
	"os"
	"slices"

	"github.com/prattail/rules_prattail/benchmarks/internal/inputs"
)

// Trees compares our trees with those of one peer for each language, with a new lexer and parser for each text.
func Trees(opts Options, all []Lexer) error {
	if opts.FirstWork != "" {
		return timeFirstWork(opts.FirstWork, all)
	}
	table := Table{{"language", "peer", "MB/s", "file by file", "µs for 100 B", "100 B", "first parse", "ours is"}}
	var overANTLR []float64
	for pair := range slices.Chunk(all, 2) {
		files, short, err := inputs.ToParse(pair[0].Language, opts.InputBytes/4)
		if err != nil {
			return err
		}
		long, bytes, err := raceTrees(opts.Rounds, pair, files)
		if err != nil {
			return err
		}
		brief, _, err := raceTrees(opts.Rounds, pair, short)
		if err != nil {
			return err
		}
		first, err := raceProcesses(opts.Rounds, pair, short)
		if err != nil {
			return err
		}
		table.Add(pair[0].Language, pair[1].Name, whole(float64(bytes)/1e6/long[0].Median()), Ratio(long[1].Over(long[0])),
			fmt.Sprintf("%.1f", brief[0].Median()*1e6/float64(len(short))), Ratio(brief[1].Over(brief[0])),
			fmt.Sprintf("%.0f µs", first[0].Median()*1e6), Ratio(first[1].Over(first[0])))
		if pair[1].Name == "ANTLR" {
			overANTLR = append(overANTLR, long[1].Over(long[0]))
		}
	}
	table.Add("geometric mean", "ANTLR", "", Ratio(geometricMean(overANTLR)), "", "", "", "")
	table.Print(os.Stdout, "Trees: our speed, and how many times faster it is than a warm peer; then 100 bytes as the first work of a process")
	return nil
}

// raceTrees times two parsers on texts, once both are seen to find as many rules in each. That also warms them up.
func raceTrees(rounds int, pair []Lexer, texts []string) (_ []Times, bytes int, _ error) {
	var all []*inputs.Input
	for _, text := range texts {
		in := inputs.New("", pair[0].Language, text)
		var sizes [2]int
		for i, parser := range pair {
			tree, err := parser.RunTree(in)
			if err != nil {
				return nil, 0, fmt.Errorf("%s on %.200q: %w", parser.Name, text, err)
			}
			sizes[i] = tree.Size()
		}
		if sizes[0] != sizes[1] {
			return nil, 0, fmt.Errorf("we find %d rules in %.200q, and %s finds %d", sizes[0], text, pair[1].Name, sizes[1])
		}
		all, bytes = append(all, in), bytes+len(text)
	}
	parseAll := func(parser Lexer) func() int {
		return func() (sum int) {
			for _, in := range all {
				sum += parser.Run(in)
			}
			return sum
		}
	}
	return race(rounds, parseAll(pair[0]), parseAll(pair[1])), bytes, nil
}
