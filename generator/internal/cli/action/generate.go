package action

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/prattail/rules_prattail/generator/internal/cli/command"
	lexeremit "github.com/prattail/rules_prattail/generator/internal/lexer/emit"
	"github.com/prattail/rules_prattail/generator/internal/lexer/plan"
	parseremit "github.com/prattail/rules_prattail/generator/internal/parser/emit"
	parserplan "github.com/prattail/rules_prattail/generator/internal/parser/plan"
)

var generateCommand = command.Command{
	Name:     "generate",
	Usage:    "[-package P] [-o FILE] [-parser-o FILE] [-only lexer|parser] [-strategy S] GRAMMAR",
	Summary:  "Write a grammar's lexer, and its parser if it has one, as Go",
	MinFiles: 1, MaxFiles: 1, Compiles: true,
	Setup: func(flags *flag.FlagSet) func(*command.Env, []string) error {
		g := &generation{strategy: strategyFlag(flags)}
		flags.StringVar(&g.pkg, "package", "", "the Go package's `name` (default: that of the files beside the output)")
		flags.StringVar(&g.lexerPath, "o", "", "the lexer's `file`, or - for standard output (default: STEM_lexer.go beside the grammar)")
		flags.StringVar(&g.parserPath, "parser-o", "", "the parser's `file` (default: STEM_parser.go beside the lexer)")
		flags.Func("only", "write just one `part`: lexer or parser", func(part string) error {
			if g.only = part; part != "lexer" && part != "parser" {
				return errors.New("the parts are lexer and parser")
			}
			return nil
		})
		return g.run
	},
}

func strategyFlag(flags *flag.FlagSet) *plan.Strategy {
	strategy := plan.Auto
	flags.Var(&strategy, "strategy", "how the lexer is written; the `name` is auto, direct, table, comb, bitmap, compact or vector")
	return &strategy
}

type generation struct {
	pkg, lexerPath, parserPath, only string
	strategy                         *plan.Strategy
}

func (g *generation) run(e *command.Env, files []string) error {
	named := []string{g.lexerPath, g.parserPath}
	wantsParser := g.parserPath != ""
	if err := g.applyDefaults(e, files[0]); err != nil {
		return err
	}
	result, err := e.Compile(files[0])
	if err != nil {
		return err
	}
	var outputs []command.Output
	if g.only != "parser" {
		if outputs, err = g.lexerFiles(plan.New(result.Lexer, *g.strategy)); err != nil {
			return err
		}
	}
	switch {
	case g.only == "lexer":
	case result.Rules != nil:
		source, err := parseremit.Parser(parserplan.New(result.Rules), g.pkg)
		if err != nil {
			return err
		}
		if g.parserPath != command.StandardStream && slices.ContainsFunc(outputs, g.isAtParserPath) {
			return fmt.Errorf("the lexer and the parser cannot both be written to %s", g.parserPath)
		}
		outputs = append(outputs, command.Output{Path: g.parserPath, Data: source})
	case g.only == "parser" || wantsParser:
		return e.ReportNoParser(result.Grammar)
	}
	for _, out := range outputs {
		if !slices.Contains(named, out.Path) && isHandWritten(out.Path) {
			return fmt.Errorf("%s is not generated code, so it is not replaced; move it, or name the output with -o or -parser-o", out.Path)
		}
	}
	if err := e.Write(outputs...); err != nil || g.only == "parser" || *g.strategy == plan.Vector {
		return err
	}
	return g.removeCompanions()
}

func (g *generation) isAtParserPath(out command.Output) bool {
	return filepath.Clean(out.Path) == filepath.Clean(g.parserPath)
}

// lexerFiles returns the lexer, and the files that its strategy puts beside it.
func (g *generation) lexerFiles(p *plan.Plan) ([]command.Output, error) {
	source, err := lexeremit.Lexer(p, g.pkg)
	if err != nil {
		return nil, err
	}
	companions, err := lexeremit.Companions(p, g.pkg)
	if len(companions) > 0 && (g.lexerPath == command.StandardStream || strings.HasSuffix(g.lexerPath, "_test.go")) {
		return nil, errors.New("the strategy vector writes several files, so -o must name a file, and not a test's")
	}
	outputs := []command.Output{{Path: g.lexerPath, Data: source}}
	for _, c := range companions {
		path := g.companionPath(c.Suffix)
		if data, err := os.ReadFile(path); err == nil && len(data) > 0 && !lexeremit.IsCompanion(data) {
			return nil, fmt.Errorf("%s is not part of a vector lexer, so it is not replaced; move it, or give -o another name", path)
		}
		outputs = append(outputs, command.Output{Path: path, Data: c.Data})
	}
	return outputs, err
}

func (g *generation) companionPath(suffix string) string {
	return strings.TrimSuffix(g.lexerPath, ".go") + suffix
}

// removeCompanions removes what the strategy vector has left beside the lexer, since no other lexer builds with it.
func (g *generation) removeCompanions() (err error) {
	for _, suffix := range lexeremit.CompanionSuffixes {
		if data, _ := os.ReadFile(g.companionPath(suffix)); lexeremit.IsCompanion(data) {
			err = errors.Join(err, os.Remove(g.companionPath(suffix)))
		}
	}
	return err
}

// defaultPath returns the path for an output that no flag names.
func defaultPath(e *command.Env, dir, name string) string {
	path := filepath.Join(dir, name)
	if portable(name) == name {
		return path
	}
	// A second copy beside an earlier output would break the builds that work.
	if _, err := os.Stat(path); err == nil && !isHandWritten(path) {
		fmt.Fprintf(e.Stderr, "prattail: warning: Go builds %s only for some systems; rename it to %s\n", path, portable(name))
		return path
	}
	return filepath.Join(dir, portable(name))
}

func (g *generation) applyDefaults(e *command.Env, grammar string) error {
	stem := fileStem(grammar)
	if g.lexerPath == "" {
		g.lexerPath = defaultPath(e, filepath.Dir(grammar), stem+"_lexer.go")
	}
	if g.parserPath == "" {
		g.parserPath = defaultPath(e, filepath.Dir(g.lexerPath), stem+"_parser.go")
	}
	if g.pkg == "" && g.only == "parser" {
		g.pkg = defaultPackage(e, g.parserPath)
	} else if g.pkg == "" {
		g.pkg = defaultPackage(e, g.lexerPath)
	}
	if !isPackageName(g.pkg) {
		return fmt.Errorf("%q is not a valid Go package name", g.pkg)
	}
	return errors.Join(command.CheckOutput(g.lexerPath, grammar), command.CheckOutput(g.parserPath, grammar))
}
