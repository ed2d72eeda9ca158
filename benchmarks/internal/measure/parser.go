package measure

import (
	"encoding/json"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/prattail/rules_prattail/benchmarks/internal/inputs"
)

// A Tree is any parser's tree.
type Tree interface {
	// Size counts what all parsers of a section have in common: JSON's values, or the nodes of rules.
	Size() int
}

// Parser compares our JSON parser's events with our bare lexer and with json.Decoder, and its trees with the peers'.
func Parser(opts Options, parsers []Lexer) error {
	table := Table{{"input", "events MB/s", "allocations", "share of the lexer", "over Decoder.Token", "tree MB/s"}}
	for _, peer := range parsers[1:] {
		table[0] = append(table[0], "over "+peer.Name)
		if peer.RunEvents != nil {
			table[0] = append(table[0], "events over it")
		}
	}
	var shares []float64
	for _, source := range opts.Sources() {
		if source.Language != "json" {
			continue
		}
		text, err := source.Make(0)
		if err != nil {
			return err
		}
		in := inputs.New(source.Name, source.Language, "["+strings.Repeat(text+",", opts.InputBytes/len(text))+text+"]")
		if err := checkTrees(parsers, in); err != nil {
			return err
		}
		row, share := raceParsers(opts.Rounds, parsers, in)
		table, shares = append(table, row), append(shares, share)
	}
	if len(shares) == 0 {
		return nil
	}
	mean := make([]string, len(table[0]))
	mean[0], mean[3] = "geometric mean", fmt.Sprintf("%.2f", geometricMean(shares))
	table.Add(mean...)
	table.Print(os.Stdout, "Parsing JSON: our events, then our trees, and how many times faster they are than each peer")
	return nil
}

// raceParsers returns a row of the table. It drops errors, which checkTrees has ruled out.
func raceParsers(rounds int, parsers []Lexer, in *inputs.Input) (row []string, shareOfLexer float64) {
	ours := parsers[0]
	contestants := []func() int{
		func() int { sum, _ := ours.RunEvents(in); return sum },
		repeat(1, ours.Rerun, in),
		func() int { tokens, _ := decodeTokens(in, func(json.Token) {}); return tokens },
	}
	for _, parser := range parsers {
		contestants = append(contestants, func() int { parser.RunTree(in); return 0 })
	}
	times := race(rounds, contestants...)
	events, lexer, decoder, trees := times[0], times[1], times[2], times[3:]
	row = []string{
		in.Name, whole(megabytesPerSecond(in, events)), whole(allocations(contestants[0])),
		fmt.Sprintf("%.2f", lexer.Over(events)), Ratio(decoder.Over(events)), whole(megabytesPerSecond(in, trees[0])),
	}
	for i, peer := range parsers[1:] {
		row = append(row, Ratio(trees[1+i].Over(trees[0])))
		if peer.RunEvents != nil {
			pair := race(rounds, contestants[0], func() int { sum, _ := peer.RunEvents(in); return sum })
			row = append(row, Ratio(pair[1].Over(pair[0])))
		}
	}
	return row, lexer.Over(events)
}

// decodeTokens visits what Decoder.Token gives, with numbers left as text, and returns the count.
func decodeTokens(in *inputs.Input, visit func(json.Token)) (count int, _ error) {
	decoder := json.NewDecoder(strings.NewReader(in.Text))
	decoder.UseNumber()
	for ; ; count++ {
		token, err := decoder.Token()
		if err == io.EOF {
			return count, nil
		} else if err != nil {
			return count, err
		}
		visit(token)
	}
}

// countValues counts as Tree.Size does.
func countValues(in *inputs.Input) (values int, _ error) {
	var inside []int // how many names and values each open object or array has so far
	_, err := decodeTokens(in, func(token json.Token) {
		top := len(inside) - 1
		if token == json.Delim('}') {
			values -= inside[top] / 2
		}
		if token == json.Delim('}') || token == json.Delim(']') {
			inside = inside[:top]
			return
		}
		if values++; top >= 0 {
			inside[top]++
		}
		if _, opens := token.(json.Delim); opens {
			inside = append(inside, 0)
		}
	})
	return values, err
}

func checkTrees(parsers []Lexer, in *inputs.Input) error {
	want, err := countValues(in)
	if err != nil {
		return fmt.Errorf("json.Decoder on %s: %w", in.Name, err)
	}
	if _, err := parsers[0].RunEvents(in); err != nil {
		return fmt.Errorf("events of %s: %w", in.Name, err)
	}
	for _, parser := range parsers {
		tree, err := parser.RunTree(in)
		if err != nil {
			return fmt.Errorf("%s on %s: %w", parser.Name, in.Name, err)
		}
		if got := tree.Size(); got != want {
			return fmt.Errorf("%s finds %d values in %s, and json.Decoder %d", parser.Name, got, in.Name, want)
		}
	}
	return nil
}
