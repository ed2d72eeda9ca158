package cli

import (
	"errors"
	"flag"
	"fmt"

	"github.com/prattail/rules_prattail/generator/internal/cli/command"
	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/generator/internal/interp"
	"github.com/prattail/rules_prattail/generator/internal/show"
)

var parseCommand = command.Command{
	Name: "parse", Usage: "[-json] [-all] [-rule R] [-table] GRAMMAR [INPUT]", Summary: "Print the tree of an input, with no compile step",
	MinFiles: 1, MaxFiles: 2, Compiles: true,
	Setup: func(flags *flag.FlagSet) func(*command.Env, []string) error {
		p := &parsing{}
		flags.BoolVar(&p.asJSON, "json", false, "print the tree as one JSON object")
		flags.BoolVar(&p.all, "all", false, "print skipped and discarded tokens too")
		flags.StringVar(&p.rule, "rule", "", "the `name` of the rule to start at (default: the first)")
		flags.BoolVar(&p.dumpTable, "table", false, "print the parser's state table, and read no input")
		return p.run
	},
}

type parsing struct {
	asJSON, all, dumpTable bool
	rule                   string
}

func (p *parsing) run(e *command.Env, files []string) error {
	if p.dumpTable && (len(files) > 1 || p.asJSON || p.all || p.rule != "") {
		return errors.New("-table takes a grammar, and no input or other flag")
	}
	result, err := e.Compile(files[0])
	if err != nil {
		return err
	}
	if result.Rules == nil {
		return e.ReportNoParser(result.Grammar)
	}
	runner := show.NewRunner(result)
	if p.dumpTable {
		_, err := fmt.Fprint(e.Stdout, runner.Table())
		return err
	}
	entry, err := runner.Entry(p.rule)
	if err != nil {
		return err
	}
	input, err := e.ReadInput(files)
	if err != nil {
		return err
	}
	lexer := runner.Lexer(input.Text, p.all)
	root := runner.Tree(lexer, entry)
	if p.asJSON {
		(&jsonPrinter{e.Stdout, runner, lexer}).print(root)
		fmt.Fprintln(e.Stdout)
	} else {
		for line := range runner.TreeLines(root) {
			fmt.Fprintln(e.Stdout, line)
		}
	}
	var list diag.List
	for _, fault := range show.ParseErrors(root) {
		list.Errorf(errorSpan(input, fault), "%s", fault.Message)
	}
	return e.Report(&list)
}

func errorSpan(input *diag.File, err *interp.ParseError) diag.Span {
	start := err.Position.Offset
	if start != err.Found.Offset {
		return input.Span(start, start)
	}
	return input.Span(start, start+len(err.Found.Text))
}
