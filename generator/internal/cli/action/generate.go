package action

import (
	"errors"
	"flag"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"path/filepath"
	"slices"

	"github.com/prattail/rules_prattail/generator/internal/cli/command"
	lexeremit "github.com/prattail/rules_prattail/generator/internal/lexer/emit"
	"github.com/prattail/rules_prattail/generator/internal/lexer/plan"
	parseremit "github.com/prattail/rules_prattail/generator/internal/parser/emit"
	"github.com/prattail/rules_prattail/generator/internal/parser/ptable"
)

var generateCommand = command.Command{
	Name:     "generate",
	Usage:    "[-package P] [-o FILE] [-parser-o FILE] [-only lexer|parser] [-strategy S] GRAMMAR",
	Summary:  "Write a grammar's lexer, and its parser if it has one, as Go",
	MinFiles: 1, MaxFiles: 1,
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
	flags.Var(&strategy, "strategy", "how the lexer is written; the `name` is auto, direct, table, comb, bitmap or compact")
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
		source, err := lexeremit.Lexer(plan.New(result.Lexer, *g.strategy), g.pkg)
		if err != nil {
			return err
		}
		outputs = append(outputs, command.Output{Path: g.lexerPath, Data: source})
	}
	switch {
	case g.only == "lexer":
	case result.Rules != nil:
		source, err := parseremit.Parser(ptable.New(result.Rules), result.Grammar.Options.Prefix, g.pkg)
		if err != nil {
			return err
		}
		outputs = append(outputs, command.Output{Path: g.parserPath, Data: source})
	case g.only == "parser" || wantsParser:
		return e.ReportNoParser(result.Grammar)
	}
	if len(outputs) == 2 && g.lexerPath != command.StandardStream && filepath.Clean(g.lexerPath) == filepath.Clean(g.parserPath) {
		return fmt.Errorf("the lexer and the parser cannot both be written to %s", g.lexerPath)
	}
	for _, out := range outputs {
		if !slices.Contains(named, out.Path) && isHandWritten(out.Path) {
			return fmt.Errorf("%s is not generated code, so it is not replaced; move it, or name the output with -o or -parser-o", out.Path)
		}
	}
	return e.Write(outputs...)
}

// isHandWritten reports whether path is a Go file without the standard mark of generated code.
func isHandWritten(path string) bool {
	file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.PackageClauseOnly|parser.ParseComments)
	return err == nil && !ast.IsGenerated(file)
}

func (g *generation) applyDefaults(e *command.Env, grammar string) error {
	stem := fileStem(grammar)
	if g.lexerPath == "" {
		g.lexerPath = filepath.Join(filepath.Dir(grammar), stem+"_lexer.go")
	}
	if g.parserPath == "" {
		g.parserPath = filepath.Join(filepath.Dir(g.lexerPath), stem+"_parser.go")
	}
	if g.pkg == "" && g.only == "parser" {
		g.pkg = defaultPackage(e, g.parserPath)
	} else if g.pkg == "" {
		g.pkg = defaultPackage(e, g.lexerPath)
	}
	if !isPackageName(g.pkg) {
		return fmt.Errorf("%q is not a valid Go package name", g.pkg)
	}
	return errors.Join(command.CheckNotInput(g.lexerPath, grammar), command.CheckNotInput(g.parserPath, grammar))
}
