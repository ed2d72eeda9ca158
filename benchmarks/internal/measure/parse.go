package measure

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/prattail/rules_prattail/benchmarks/internal/inputs"
)

// A Contest is two parsers on one task, ours first. They are named as in the section's list. Peer may be empty.
type Contest struct {
	Task       Task
	Ours, Peer string
	// MayDiffer leaves out the texts on which the two disagree. Otherwise such a text is an error.
	MayDiffer bool
}

// A Timing says in which process a parser is timed.
type Timing int

// The first two time warm parsers.
const (
	SharedProcess Timing = iota
	OwnProcess           // for a peer with large caches, since the collector's work on them would count against the others
	FirstWork            // one text, in a process that has parsed nothing before
)

// A Row is the work of one run of Parse.
type Row struct {
	TextsFile string // as QuoteTexts writes it
	Invalid   bool   // the texts that count are those with an error, not those without
	Timing    Timing
	Contests  []Contest
}

// A RowResult is what Parse prints, as JSON.
type RowResult struct {
	Texts, Bytes int // that were timed
	Contests     []ContestResult
	// ReuseAllocations is the number of allocations for a text in ReuseTree, if the first contest is BuildAST.
	ReuseAllocations float64
}

// A ContestResult has the figures of a contest. Those of a missing peer are 0.
type ContestResult struct {
	Seconds                  float64 // ours, for all texts
	Ratio                    float64 // how many times faster ours is
	Allocated, PeerAllocated float64 // bytes, for each byte of text
}

// A contestant is a parser on a task.
type contestant struct {
	Lexer
	task Task
}

func (c contestant) outcome(in *inputs.Input) outcome {
	tree, err := c.Tasks[c.task](in)
	return outcome{tree, err}
}

func (c contestant) pass(texts []*inputs.Input) func() int {
	return eachFile(texts, c.Tasks[c.task].dropResult)
}

// contestants returns our parser and, if there is one, the peer.
func (c Contest) contestants(parsers []Lexer) (found []contestant) {
	for _, name := range []string{c.Ours, c.Peer} {
		if i := slices.IndexFunc(parsers, func(p Lexer) bool { return p.Name == name }); i >= 0 {
			found = append(found, contestant{parsers[i], c.Task})
		}
	}
	return found
}

// Parse times the contests of opts.Row, once their parsers are seen to agree.
func Parse(opts Options, parsers []Lexer) error {
	if opts.FirstWork != "" {
		return timeInChild(opts.FirstWork, parsers)
	}
	row := opts.Row
	texts, err := row.agreedTexts(parsers)
	if err != nil {
		return err
	}
	result := RowResult{Texts: len(texts)}
	for _, in := range texts {
		result.Bytes += len(in.Text)
	}
	for _, contest := range row.Contests {
		pair := contest.contestants(parsers)
		times, err := row.time(opts, pair, texts)
		if err != nil {
			return err
		}
		r := ContestResult{Seconds: times[0].Median(), Allocated: bytesAllocated(pair[0].pass(texts)) / float64(result.Bytes)}
		if len(pair) > 1 {
			r.Ratio, r.PeerAllocated = times[1].Over(times[0]), bytesAllocated(pair[1].pass(texts))/float64(result.Bytes)
		}
		result.Contests = append(result.Contests, r)
	}
	if first := row.Contests[0]; first.Task == BuildAST {
		ours := contestant{first.contestants(parsers)[0].Lexer, ReuseTree}
		result.ReuseAllocations = allocations(ours.pass(texts)) / float64(len(texts))
	}
	return json.NewEncoder(os.Stdout).Encode(result)
}

// agreedTexts returns the texts on which the parsers of each contest agree, and which they take or refuse as the row wants.
func (r Row) agreedTexts(parsers []Lexer) (kept []*inputs.Input, _ error) {
	quoted, err := os.ReadFile(r.TextsFile)
	if err != nil {
		return nil, err
	}
	texts, err := unquoteTexts(string(quoted))
	if err != nil {
		return nil, err
	}
	var reason error // why the last text was left out
	for _, in := range texts {
		leftOut, err := r.check(parsers, in)
		if err != nil {
			return nil, err
		}
		if leftOut != nil {
			reason = leftOut
		} else {
			kept = append(kept, in)
		}
	}
	if kept == nil {
		return nil, fmt.Errorf("none of the %d texts can be timed: %v", len(texts), reason)
	}
	return kept, nil
}

// check returns the reason to leave a text out, if there is one.
func (r Row) check(parsers []Lexer, in *inputs.Input) (leftOut, _ error) {
	for _, contest := range r.Contests {
		pair := contest.contestants(parsers)
		ours := pair[0].outcome(in)
		if len(pair) > 1 {
			if err := ours.differsFrom(pair[1].outcome(in)); err != nil {
				err = fmt.Errorf("%s and %s differ on %.200q: %w", contest.Ours, contest.Peer, in.Text, err)
				if contest.MayDiffer {
					return err, nil
				}
				return nil, err
			}
		}
		if r.Invalid && ours.err == nil {
			return errors.New("the text has no error"), nil
		}
		if !r.Invalid && ours.err != nil {
			return ours.err, nil
		}
	}
	return nil, nil
}

// time returns each contestant's seconds for a pass over the texts.
func (r Row) time(opts Options, pair []contestant, texts []*inputs.Input) ([]Times, error) {
	// A profile sees only this process.
	if r.Timing == SharedProcess || opts.CPUProfile != "" {
		return raceWarm(opts.Rounds, pair, texts), nil
	}
	var parsers []Lexer
	for _, c := range pair {
		parsers = append(parsers, c.Lexer)
	}
	var plain []string
	for _, in := range texts {
		plain = append(plain, in.Text)
	}
	if r.Timing == OwnProcess {
		rounds := (opts.Rounds + 3) / 4 // each warms up afresh
		return raceProcesses(rounds, parsers, []string{warmUp + QuoteTexts(plain)})
	}
	for i := range plain {
		plain[i] = QuoteTexts(plain[i : i+1])
	}
	times, err := raceProcesses(opts.Rounds, parsers, plain)
	for _, t := range times {
		t.scale(float64(len(texts)))
	}
	return times, err
}

// leastTiming is long enough for several cycles of the collector, so that a parser pays for its garbage.
const leastTiming = 80 * time.Millisecond

// timePasses runs pass for at least the given time, and returns the seconds for one run.
func timePasses(least time.Duration, pass func() int) float64 {
	start, passes := clock(), 0
	for ; passes == 0 || clock()-start < least; passes++ {
		pass()
	}
	return (clock() - start).Seconds() / float64(passes)
}

func raceWarm(rounds int, pair []contestant, texts []*inputs.Input) []Times {
	times := make([]Times, len(pair))
	var runs []func() int
	for i, c := range pair {
		runs = append(runs, func() int {
			times[i] = append(times[i], timePasses(leastTiming, c.pass(texts)))
			return 0
		})
	}
	race(rounds, runs...)
	return times
}

// warmUp starts the input of a child that is to parse its texts once before it times them.
const warmUp = "warm up\n"

// timeInChild prints the seconds for BuildTree on the texts of the standard input.
func timeInChild(who string, parsers []Lexer) error {
	parser, input, err := childsWork(who, parsers)
	if err != nil {
		return err
	}
	quoted, isWarm := strings.CutPrefix(input, warmUp)
	texts, err := unquoteTexts(quoted)
	if err != nil {
		return err
	}
	pass := contestant{parser, BuildTree}.pass(texts)
	clock() // its own first call is not the parser's work
	seconds := timePasses(0, pass)
	if isWarm {
		seconds = timePasses(3*leastTiming, pass)
	}
	_, err = fmt.Print(seconds)
	return err
}

func bytesAllocated(run func() int) float64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	run()
	runtime.ReadMemStats(&after)
	return float64(after.TotalAlloc - before.TotalAlloc)
}

// QuoteTexts writes each text on a line, whatever bytes it holds.
func QuoteTexts(texts []string) string {
	var lines []byte
	for _, text := range texts {
		lines = append(strconv.AppendQuote(lines, text), '\n')
	}
	return string(lines)
}

func unquoteTexts(lines string) (texts []*inputs.Input, _ error) {
	for lines != "" {
		line, rest, _ := strings.Cut(lines, "\n")
		text, err := strconv.Unquote(line)
		if err != nil {
			return nil, fmt.Errorf("text %d: %w", len(texts)+1, err)
		}
		texts, lines = append(texts, inputs.New("", "", text)), rest
	}
	return texts, nil
}
