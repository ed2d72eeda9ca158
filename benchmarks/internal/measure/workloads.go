package measure

import (
	"encoding/json"
	"fmt"
	"io"
	"os"
	"os/exec"
	"regexp"
	"runtime"
	"slices"
	"strconv"
	"strings"

	"github.com/prattail/rules_prattail/benchmarks/internal/inputs"
)

// A workload is a way in which people lex: many texts, each with a new lexer.
type workload struct {
	name   string
	size   int  // of a piece, or 0 for whole files
	reader bool // our lexers take an io.Reader; the peers have only strings
	first  bool // each piece is the first work of a process
}

var workloads = []workload{
	{name: "file by file"},
	{name: "pieces of 50 B", size: 50},
	{name: "pieces of 500 B", size: 500},
	{name: "pieces of 4 KB", size: 4000},
	{name: "pieces of 10 KB", size: 10_000},
	{name: "pieces of 50 KB", size: 50_000},
	{name: "pieces of 1 MB", size: 1_000_000},
	{name: "a reader on 4 KB", size: 4000, reader: true},
	{name: "a reader on 1 MB", size: 1_000_000, reader: true},
	{name: "a first file of 18 KB", size: 18_000, first: true},
}

// Workloads compares each of our lexers with the peer's best variant, on inputs of the sizes that people have.
func Workloads(opts Options, all []Lexer) error {
	if opts.FirstWork != "" {
		return timeFirstWork(opts.FirstWork, all)
	}
	wanted, err := regexp.Compile(opts.Workloads)
	if err != nil {
		return err
	}
	type cell struct{ language, workload, lexer string }
	ratios := map[cell][]float64{}
	for _, source := range opts.Sources() {
		files, err := source.Files(opts.InputBytes)
		if err != nil {
			return err
		}
		lexers, whole := forLanguage(all, source.Language), inputs.New(source.Name, source.Language, strings.Join(files, ""))
		if err := checkAgreement(lexers, whole); err != nil {
			return err
		}
		for _, w := range workloads {
			if !wanted.MatchString(w.name) {
				continue
			}
			texts := files
			if w.size > 0 {
				texts = pieces(lexers[0], whole, w.size)
			}
			times, err := w.time(opts, lexers, texts)
			if err != nil {
				return err
			}
			peer := bestPeer(lexers, times)
			for i, l := range lexers {
				key := cell{source.Language, w.name, l.Name}
				ratios[key] = append(ratios[key], times[peer].Over(times[i]))
			}
		}
	}
	table := Table{{"workload"}}
	for _, w := range workloads {
		row, heads := []string{w.name}, []string{"workload"}
		for _, l := range all {
			if cells := ratios[cell{l.Language, w.name, l.Name}]; l.isOurs() && cells != nil {
				row, heads = append(row, Ratio(geometricMean(cells))), append(heads, l.Language+", "+l.Name)
			}
		}
		if len(row) > 1 {
			table[0] = heads
			table.Add(row...)
		}
	}
	table.Print(os.Stdout, "Workloads: how many times faster than the peer's best variant (JSON is the geometric mean of its files)")
	return nil
}

func (l Lexer) isOurs() bool { return l.Strategy != "" }

// bestPeer returns the index of the fastest lexer that is not ours, or 0 if all are.
func bestPeer(lexers []Lexer, times []Times) int {
	best := 0
	for i, l := range lexers {
		if !l.isOurs() && (best == 0 || times[i].Over(times[0]) < times[best].Over(times[0])) {
			best = i
		}
	}
	return best
}

// pieces cuts in at the starts of tokens, into pieces of size bytes or a little more.
func pieces(l Lexer, in *inputs.Input, size int) (texts []string) {
	start := 0
	for token := range l.Tokens(in) {
		if token.Offset-start >= size {
			texts, start = append(texts, in.Text[start:token.Offset]), token.Offset
		}
	}
	if texts == nil {
		return []string{in.Text}
	}
	return texts
}

func (w workload) time(opts Options, lexers []Lexer, texts []string) ([]Times, error) {
	if w.first {
		return raceProcesses(opts.Rounds, lexers, texts)
	}
	var batch []*inputs.Input
	for _, text := range texts {
		batch = append(batch, inputs.New(w.name, lexers[0].Language, text))
	}
	contestants := make([]func() int, len(lexers))
	for i, l := range lexers {
		run := l.Run
		if w.reader && l.isOurs() {
			run = func(in *inputs.Input) int {
				sum, _ := l.RunReader(ReaderOnly(in.Text)) // a fault would show in the sum
				return sum
			}
		}
		contestants[i] = eachFile(batch, run)
		if l.isOurs() && contestants[i]() != contestants[0]() {
			return nil, fmt.Errorf("%s: %s and %s give different tokens", w.name, l.Name, lexers[0].Name)
		}
	}
	return race(opts.Rounds, contestants...), nil
}

// raceProcesses times each lexer in a new process in each round, on another text.
func raceProcesses(rounds int, lexers []Lexer, texts []string) ([]Times, error) {
	times := make([]Times, len(lexers))
	for round := range rounds {
		for i, l := range lexers {
			arg, err := json.Marshal(Options{FirstWork: l.Language + " " + l.Name})
			if err != nil {
				return nil, err
			}
			cmd := exec.Command(os.Args[0], string(arg))
			cmd.Stdin, cmd.Stderr = strings.NewReader(texts[round%len(texts)]), os.Stderr
			out, err := cmd.Output()
			if err != nil {
				return nil, err
			}
			seconds, err := strconv.ParseFloat(string(out), 64)
			if err != nil {
				return nil, err
			}
			times[i] = append(times[i], seconds)
		}
	}
	return times, nil
}

// childsWork returns the lexer and the text that raceProcesses has given this process.
func childsWork(who string, lexers []Lexer) (Lexer, string, error) {
	text, err := io.ReadAll(os.Stdin)
	i := slices.IndexFunc(lexers, func(l Lexer) bool { return l.Language+" "+l.Name == who })
	if err != nil || i < 0 {
		return Lexer{}, "", fmt.Errorf("cannot time %s: %v", who, err)
	}
	return lexers[i], string(text), nil
}

func timeFirstWork(who string, lexers []Lexer) error {
	lexer, text, err := childsWork(who, lexers)
	if err != nil {
		return err
	}
	in := inputs.New("first", lexer.Language, text)
	clock() // its own first call is not the lexer's work
	start := clock()
	runtime.KeepAlive(lexer.Run(in))
	_, err = fmt.Print((clock() - start).Seconds())
	return err
}
