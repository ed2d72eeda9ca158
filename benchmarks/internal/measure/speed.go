package measure

import (
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/prattail/rules_prattail/benchmarks/internal/inputs"
)

// family returns the peer that a lexer such as "re2go-bits" is a variant of.
func family(name string) string {
	if strings.HasPrefix(name, "re2go-") {
		return "re2go"
	}
	return name
}

// peersOf lists the families that ours is compared with.
func peersOf(lexers []Lexer) []string {
	var peers []string
	for _, l := range lexers {
		if name := family(l.Name); l.Name != lexers[0].Name && !slices.Contains(peers, name) {
			peers = append(peers, name)
		}
	}
	return peers
}

// fastest returns the index of the peer's variant that does best against
// lexers[0], or -1 if the peer cannot lex this language.
func fastest(peer string, lexers []Lexer, times []Times) int {
	best := -1
	for i, l := range lexers {
		if family(l.Name) == peer && (best < 0 || times[i].Over(times[0]) < times[best].Over(times[0])) {
			best = i
		}
	}
	return best
}

// Speed compares our throughput with each peer's.
func Speed(opts Options, all []Lexer) error {
	peers := peersOf(all)
	table := Table{append([]string{"input", "MB/s", "ns/token"}, peers...)}
	details := Table{{"input", "lexer", "MB/s", "ours is"}}
	jsonRatios := map[string][]float64{}
	err := opts.eachInput(all, func(in *inputs.Input, lexers []Lexer) error {
		times, err := checkAndRace(opts.Rounds, lexers, in, 1)
		if err != nil {
			return err
		}
		perToken := times[0].Median() * 1e9 / float64(countTokens(lexers[0], in))
		row := []string{in.Name, whole(megabytesPerSecond(in, times[0])), fmt.Sprintf("%.1f", perToken)}
		for _, peer := range peers {
			i := fastest(peer, lexers, times)
			if i < 0 {
				row = append(row, "")
				continue
			}
			ratio := times[i].Over(times[0])
			variant := strings.Replace(strings.TrimPrefix(lexers[i].Name, peer), "-", ", ", 1)
			row = append(row, fmt.Sprintf("%s (%.0f%s)", Ratio(ratio), megabytesPerSecond(in, times[i]), variant))
			if in.Language == "json" {
				jsonRatios[peer] = append(jsonRatios[peer], ratio)
			}
		}
		table.Add(row...)
		for i, l := range lexers {
			details.Add(in.Name, l.Name, whole(megabytesPerSecond(in, times[i])), Ratio(times[i].Over(times[0])))
		}
		return nil
	})
	if err != nil {
		return err
	}
	if len(jsonRatios) > 0 {
		table.Add(meanRow(peers, jsonRatios)...)
	}
	table.Print(os.Stdout, "Speed: ours, then how many times faster it is than each peer (the peer's MB/s)")
	if opts.Verbose {
		details.Print(os.Stdout, "Speed of every variant")
	}
	return nil
}

func meanRow(peers []string, ratios map[string][]float64) []string {
	row := []string{"JSON, geometric mean", "", ""}
	for _, peer := range peers {
		cell := ""
		if len(ratios[peer]) > 0 {
			cell = Ratio(geometricMean(ratios[peer]))
		}
		row = append(row, cell)
	}
	return row
}

// Strategies compares our strategies' speed and size.
func Strategies(opts Options, all []Lexer) error {
	speeds := map[[2]string][]float64{}
	err := opts.eachInput(all, func(in *inputs.Input, lexers []Lexer) error {
		times, err := checkAndRace(opts.Rounds, lexers, in, 1)
		if err != nil {
			return err
		}
		for i, l := range lexers {
			key := [2]string{l.Language, l.Name}
			speeds[key] = append(speeds[key], megabytesPerSecond(in, times[i]))
		}
		return nil
	})
	if err != nil {
		return err
	}
	table := Table{{"language", "strategy", "chosen", "MB/s", "source bytes", "table bytes"}}
	for _, l := range all {
		speed := geometricMean(speeds[[2]string{l.Language, l.Name}])
		table.Add(l.Language, l.Name, l.Strategy, whole(speed), fmt.Sprint(l.SourceBytes), fmt.Sprint(l.TableBytes))
	}
	table.Print(os.Stdout, "Strategies (JSON is the geometric mean of its files)")
	return nil
}
