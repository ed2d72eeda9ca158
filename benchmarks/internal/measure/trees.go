package measure

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/prattail/rules_prattail/benchmarks/internal/inputs"
)

// Trees compares our trees with those of one peer for each language, with a new lexer and parser for each text.
// Each timing has a process of its own, since the collector's work on one's heap would count against the other.
func Trees(opts Options, all []Lexer) error {
	if opts.FirstWork != "" {
		return timeTrees(opts.FirstWork, all)
	}
	table := Table{{"language", "peer", "MB/s", "file by file", "µs for 100 B", "100 B", "first parse", "ours is"}}
	var overANTLR []float64
	for pair := range slices.Chunk(all, 2) {
		files, short, err := inputs.ToParse(pair[0].Language, opts.InputBytes/4)
		if err := errors.Join(err, checkSizes(pair, slices.Concat(files, short))); err != nil {
			return err
		}
		rounds := (opts.Rounds + 3) / 4 // each warms up afresh
		long, errLong := raceProcesses(rounds, pair, []string{strings.Join(files, textEnd) + textEnd})
		brief, errBrief := raceProcesses(rounds, pair, []string{strings.Join(short, textEnd) + textEnd})
		first, errFirst := raceProcesses(opts.Rounds, pair, short)
		if err := errors.Join(errLong, errBrief, errFirst); err != nil {
			return err
		}
		table.Add(pair[0].Language, pair[1].Name, whole(float64(len(strings.Join(files, "")))/1e6/long[0].Median()), Ratio(long[1].Over(long[0])),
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

// checkSizes makes sure that two parsers find as many rules in each text.
func checkSizes(pair []Lexer, texts []string) error {
	for _, text := range texts {
		var sizes [2]int
		for i, parser := range pair {
			tree, err := parser.RunTree(&inputs.Input{Text: text})
			if err != nil {
				return fmt.Errorf("%s on %.200q: %w", parser.Name, text, err)
			}
			sizes[i] = tree.Size()
		}
		if sizes[0] != sizes[1] {
			return fmt.Errorf("we find %d rules in %.200q, and %s finds %d", sizes[0], text, pair[1].Name, sizes[1])
		}
	}
	return nil
}

// textEnd follows each text for a warm timing. Without any, the input is a process's first work.
const textEnd = "\x00"

// timeTrees prints the seconds for one pass over the texts on the standard input.
func timeTrees(who string, parsers []Lexer) error {
	parser, input, err := childsWork(who, parsers)
	if err != nil {
		return err
	}
	joined, isWarm := strings.CutSuffix(input, textEnd)
	texts := strings.Split(joined, textEnd)
	timePasses := func(least time.Duration) float64 {
		start, passes := clock(), 0
		for ; passes == 0 || clock()-start < least; passes++ {
			for _, text := range texts {
				parser.Run(&inputs.Input{Text: text})
			}
		}
		return (clock() - start).Seconds() / float64(passes)
	}
	clock() // its own first call is not the parser's work
	seconds := timePasses(0)
	if isWarm {
		seconds = timePasses(200 * time.Millisecond) // several cycles of the collector
	}
	_, err = fmt.Print(seconds)
	return err
}
