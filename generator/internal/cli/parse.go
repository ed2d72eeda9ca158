package cli

import (
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"strconv"
	"strings"

	"github.com/prattail/rules_prattail/generator/internal/cli/command"
	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/generator/internal/interp"
	"github.com/prattail/rules_prattail/generator/internal/show"
)

var parseCommand = command.Command{
	Name: "parse", Usage: "[-json] [-all] [-rule R] [-complete OFFSET] [-table] GRAMMAR [INPUT]", Summary: "Print the tree of an input, with no compile step",
	MinFiles: 1, MaxFiles: 2, Compiles: true,
	Setup: func(flags *flag.FlagSet) func(*command.Env, []string) error {
		p := &parsing{}
		flags.BoolVar(&p.asJSON, "json", false, "print the tree as one JSON object")
		flags.BoolVar(&p.all, "all", false, "print skipped and discarded tokens too")
		flags.StringVar(&p.rule, "rule", "", "the `name` of the rule to start at (default: the first)")
		flags.BoolVar(&p.dumpTable, "table", false, "print the parser's state table, and read no input")
		flags.Func("complete", "print the tokens that can stand at this `offset`, in place of the tree", p.setOffset)
		return p.run
	},
}

type parsing struct {
	asJSON, all, dumpTable bool
	rule                   string
	// offset is where to complete, if completes is set.
	offset    int
	completes bool
}

func (p *parsing) setOffset(text string) (err error) {
	if p.offset, err = strconv.Atoi(text); err != nil || p.offset < 0 {
		return errors.New("an offset is a number of bytes, from 0")
	}
	p.completes = true
	return nil
}

func (p *parsing) run(e *command.Env, files []string) error {
	if p.dumpTable && (len(files) > 1 || p.asJSON || p.all || p.rule != "" || p.completes) {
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
	if err := e.RefuseWithoutLexer(result.Grammar); err != nil {
		return err
	}
	input, err := e.ReadInput(files)
	if err != nil {
		return err
	}
	lexer := runner.Lexer(input.Text, p.all)
	if p.completes {
		if p.offset > len(input.Text) {
			return fmt.Errorf("-complete %d is past the end of the input, which has %d bytes", p.offset, len(input.Text))
		}
		return p.printCandidates(e, runner.Complete(lexer, entry, p.offset))
	}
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
	command.ExplainCustomSource(result.Grammar, &list)
	return e.Report(&list)
}

// printCandidates prints a line for each candidate: the offset of the text that it replaces, its description, and its rules.
func (p *parsing) printCandidates(e *command.Env, candidates []show.Candidate) error {
	if p.asJSON {
		return json.NewEncoder(e.Stdout).Encode(candidates)
	}
	for _, c := range candidates {
		fmt.Fprintf(e.Stdout, "%d\t%s\t%s\n", c.Start, c.Description, strings.Join(c.Rules, " "))
	}
	return nil
}

func errorSpan(input *diag.File, err *interp.ParseError) diag.Span {
	start := err.Position.Offset
	if start != err.Found.Offset {
		return input.Span(start, start)
	}
	return input.Span(start, start+len(err.Found.Text))
}
