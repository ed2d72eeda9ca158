package measure

import (
	"encoding/json"
	"fmt"
	"os"
	"runtime/pprof"
	"slices"

	"github.com/prattail/rules_prattail/benchmarks/internal/inputs"
)

// Options are the flags that a section's program needs.
type Options struct {
	Inputs      []string // names of inputs or of languages
	InputBytes  int
	StreamBytes int64
	Rounds      int
	Verbose     bool
	CPUProfile  string
	Workloads   string // a regular expression for the names of those to run
	Row         Row    // what Parse is to time
	// FirstWork, if set, makes the program a child of Workloads or Parse: it is "LANGUAGE LEXER", to time on the standard input.
	FirstWork string
}

// Sources returns the chosen inputs.
func (o Options) Sources() []inputs.Source {
	return slices.DeleteFunc(inputs.Sources(), func(s inputs.Source) bool {
		return !slices.Contains(o.Inputs, s.Name) && !slices.Contains(o.Inputs, s.Language)
	})
}

// eachInput makes the chosen inputs one at a time, and visits each with the
// lexers of its language.
func (o Options) eachInput(lexers []Lexer, visit func(*inputs.Input, []Lexer) error) error {
	for _, source := range o.Sources() {
		text, err := source.Make(o.InputBytes)
		if err != nil {
			return err
		}
		if err := visit(inputs.New(source.Name, source.Language, text), forLanguage(lexers, source.Language)); err != nil {
			return err
		}
	}
	return nil
}

// A Section measures something and prints it. Within a language, the first
// lexer is the one that the others are compared with.
type Section func(Options, []Lexer) error

// Main runs a section with the Options given as JSON in the first argument.
func Main(section Section, lexers []Lexer) {
	if err := run(section, lexers); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func run(section Section, lexers []Lexer) error {
	if len(os.Args) != 2 {
		return fmt.Errorf("usage: %s OPTIONS-AS-JSON", os.Args[0])
	}
	var opts Options
	if err := json.Unmarshal([]byte(os.Args[1]), &opts); err != nil {
		return err
	}
	if opts.CPUProfile != "" {
		f, err := os.Create(opts.CPUProfile)
		if err != nil {
			return err
		}
		defer f.Close()
		if err := pprof.StartCPUProfile(f); err != nil {
			return err
		}
		defer pprof.StopCPUProfile()
	}
	return section(opts, lexers)
}
