package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/prattail/rules_prattail/benchmarks/internal/inputs"
	"github.com/prattail/rules_prattail/benchmarks/internal/measure"
	"github.com/prattail/rules_prattail/benchmarks/internal/workspace"
)

// parse times our parsers beside their peers. Each row has a program of its own, so that no row inherits another's heap.
func (b *bench) parse() error {
	table := measure.Table{{"row", "texts", "MB/s", "µs a text", "peer", "over the peer", "bytes a byte", "the peer's"}}
	if b.baseline != "" {
		table[0] = append(table[0], "*Node over the baseline")
	}
	var notes, allocations []string
	var failures error
	parsers := map[[2]string]workspace.Entry{}
	for _, r := range b.chosenRows() {
		offered, result, err := b.runRow(r, parsers)
		if errors.Is(err, inputs.ErrMissing) {
			notes = append(notes, fmt.Sprintf("%s is skipped: %v.", r.name, err))
			continue
		} else if err != nil {
			// The other rows may have taken minutes, so they are still printed.
			failures = errors.Join(failures, fmt.Errorf("%s: %w", r.name, err))
			continue
		}
		cells := r.cells(offered, result)
		table.Add(append(cells, make([]string, len(table[0])-len(cells))...)...)
		if r.task == measure.BuildAST {
			allocations = append(allocations, fmt.Sprintf("%s %.3g", r.name, result.ReuseAllocations))
		}
	}
	if len(table) > 1 {
		table.Print(b.out, "Parsing, text by text: the flat tree's speed, how many times faster it is than the peer, and the bytes allocated")
	}
	if allocations != nil {
		notes = append(notes, "Allocations for a text by the parser alone, when its memory is used again: "+strings.Join(allocations, ", ")+".")
	}
	for _, note := range notes {
		fmt.Fprintf(b.out, "\n%s\n", note)
	}
	return failures
}

// runRow returns the number of the row's texts, and the figures for those that could be timed.
// parsers holds those that earlier rows have generated, by language and name.
func (b *bench) runRow(r row, parsers map[[2]string]workspace.Entry) (offered int, result measure.RowResult, err error) {
	texts, err := r.texts(b.opts.InputBytes)
	if err != nil {
		return 0, result, err
	}
	ours, err := b.ourParser(r)
	if err := errors.Join(err, b.Write("texts.txt", measure.QuoteTexts(texts))); err != nil {
		return 0, result, err
	}
	opts := b.opts
	opts.Row = measure.Row{TextsFile: b.Path("texts.txt"), Invalid: r.mistakes, Timing: r.timing(), Contests: r.contests(b.baseline != "")}
	var entries []workspace.Entry
	for _, name := range parserNames(opts.Row.Contests) {
		key := [2]string{r.language, name}
		if _, ok := parsers[key]; !ok {
			e, err := b.addParser(r, ours, name)
			if err != nil {
				return 0, result, err
			}
			parsers[key] = e
		}
		entries = append(entries, parsers[key])
	}
	var out bytes.Buffer
	if err := b.Run("Parse", entries, opts, &out); err != nil {
		return 0, result, err
	}
	err = json.Unmarshal(out.Bytes(), &result)
	return len(texts), result, err
}

func parserNames(contests []measure.Contest) (names []string) {
	for _, c := range contests {
		for _, name := range []string{c.Ours, c.Peer} {
			if name != "" && !slices.Contains(names, name) {
				names = append(names, name)
			}
		}
	}
	return names
}

// cells returns the row of the table, without the empty cells at its end.
func (r row) cells(offered int, result measure.RowResult) []string {
	texts := fmt.Sprint(result.Texts)
	if result.Texts < offered {
		texts += fmt.Sprint(" of ", offered)
	}
	first := result.Contests[0]
	var peer, ratio, peerAllocated string
	if first.Ratio > 0 {
		peer, ratio, peerAllocated = r.peer, measure.Ratio(first.Ratio), fmt.Sprintf("%.1f", first.PeerAllocated)
	}
	cells := []string{
		r.name, texts, fmt.Sprintf("%.1f", float64(result.Bytes)/1e6/first.Seconds), fmt.Sprintf("%.2f", first.Seconds*1e6/float64(result.Texts)),
		peer, ratio, fmt.Sprintf("%.1f", first.Allocated), peerAllocated,
	}
	for _, other := range result.Contests[1:] {
		cells = append(cells, measure.Ratio(other.Ratio))
	}
	return cells
}
