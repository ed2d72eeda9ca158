// Command benchmarks measures the lexers and parsers that prattail generates, beside those
// of other tools. See README.md.
package main

import (
	"flag"
	"fmt"
	"io"
	"os"
	"regexp"
	"runtime"
	"slices"
	"strings"

	"github.com/prattail/rules_prattail/benchmarks/internal/inputs"
	"github.com/prattail/rules_prattail/benchmarks/internal/measure"
	"github.com/prattail/rules_prattail/benchmarks/internal/workspace"
)

// A bench is one run of the command.
type bench struct {
	*workspace.Workspace
	out        io.Writer
	opts       measure.Options
	peers      []string
	strategy   string
	strategies []string
	baseline   string
	rows       *regexp.Regexp // nil picks all
	imports    []outsideGrammar
}

// A choice is a flag that picks some of a list of names.
type choice struct {
	allowed, picked []string
}

func choiceFlag(name, usage string, allowed, byDefault []string) *choice {
	c := &choice{allowed, byDefault}
	flag.Var(c, name, usage+": any of `names` "+strings.Join(allowed, ","))
	return c
}

func (c *choice) String() string { return strings.Join(c.picked, ",") }

func (c *choice) Set(list string) error {
	c.picked = strings.FieldsFunc(list, func(r rune) bool { return r == ',' })
	for _, name := range c.picked {
		if !slices.Contains(c.allowed, name) {
			return fmt.Errorf("%q is none of %s", name, strings.Join(c.allowed, ", "))
		}
	}
	return nil
}

func inputNames() []string {
	names := slices.Clone(languageNames)
	for _, source := range inputs.Sources() {
		if source.Name != source.Language {
			names = append(names, source.Name)
		}
	}
	return names
}

func main() {
	b := bench{out: os.Stdout}
	only := choiceFlag("only", "what to measure", sectionNames(), sectionNames())
	chosenInputs := choiceFlag("inputs", "what to lex", inputNames(), languageNames)
	peers := choiceFlag("peers", "what to compare with", peerNames(), defaultPeers)
	strategies := choiceFlag("strategies", "what the strategies section compares", strategyNames, strategyNames)
	megabytes := flag.Float64("mb", 4, "size of each input, in MB")
	streamed := flag.Int64("stream-mb", 1000, "size of the stream, in MB")
	dir := flag.String("dir", "", "`folder` for generated code (default _build)")
	keep := flag.Bool("keep", false, "do not regenerate our lexers and parsers, so that edits to them in -dir are timed")
	flag.StringVar(&b.strategy, "strategy", "auto", "our lexers' `strategy`")
	flag.StringVar(&b.baseline, "baseline", "", "another prattail `program`, whose lexers and parsers run as one more peer")
	flag.IntVar(&b.opts.Rounds, "rounds", 21, "timings of each lexer on each input")
	flag.BoolVar(&b.opts.Verbose, "v", false, "show every variant of re2go, not just the best")
	flag.StringVar(&b.opts.Workloads, "workloads", "", "run only the workloads whose names match `regexp`")
	flag.StringVar(&b.opts.CPUProfile, "cpuprofile", "", "write the last section's CPU profile to `file`")
	flag.Func("rows", "run only the rows of parse and growth whose names match `regexp`", func(pattern string) (err error) {
		b.rows, err = regexp.Compile(pattern)
		return err
	})
	flag.Func("g4", "add a row to parse for an ANTLR grammar, as `FILE,RULE,EXAMPLES`; may be repeated", b.addOutsideGrammar)
	flag.Parse()
	if flag.NArg() > 0 || b.opts.Rounds < 1 || *megabytes < 0.01 || *streamed < 1 || len(chosenInputs.picked) == 0 {
		fmt.Fprintln(os.Stderr, "benchmarks: takes only flags, and needs an input, a round and sizes of 0.01 MB or more; see -h")
		os.Exit(2)
	}
	b.opts.Inputs, b.peers, b.strategies = chosenInputs.picked, peers.picked, strategies.picked
	b.opts.InputBytes, b.opts.StreamBytes = int(*megabytes*1e6), *streamed*1e6
	if err := b.run(*dir, *keep, only.picked); err != nil {
		fmt.Fprintln(os.Stderr, "benchmarks:", err)
		os.Exit(1)
	}
}

func (b *bench) run(dir string, keep bool, only []string) (err error) {
	if b.Workspace, err = workspace.New(dir); err != nil {
		return err
	}
	b.Keep = keep
	fmt.Fprintf(b.out, "%s %s/%s, %d cores, inputs of %.3g MB, medians of %d rounds\n",
		runtime.Version(), runtime.GOOS, runtime.GOARCH, runtime.NumCPU(), float64(b.opts.InputBytes)/1e6, b.opts.Rounds)
	for _, s := range sections {
		if !slices.Contains(only, s.name) {
			continue
		}
		if err := s.run(b); err != nil {
			return fmt.Errorf("%s: %w", s.name, err)
		}
	}
	return nil
}
