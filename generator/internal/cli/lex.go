package cli

import (
	"errors"
	"flag"
	"fmt"

	"github.com/prattail/rules_prattail/generator/internal/cli/command"
	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/generator/internal/interp"
	"github.com/prattail/rules_prattail/generator/internal/show"
	"github.com/prattail/rules_prattail/internal/ucd"
)

var lexCommand = command.Command{
	Name: "lex", Usage: "[-json] [-all] GRAMMAR [INPUT]", Summary: "Print the tokens of an input, with no compile step",
	MinFiles: 1, MaxFiles: 2, Compiles: true,
	Setup: func(flags *flag.FlagSet) func(*command.Env, []string) error {
		asJSON := flags.Bool("json", false, "print a JSON object for each token")
		all := flags.Bool("all", false, "print skipped tokens too")
		return func(e *command.Env, files []string) error { return lex(e, files, *asJSON, *all) }
	},
}

func lex(e *command.Env, files []string, asJSON, all bool) error {
	result, err := e.Compile(files[0])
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
	runner := show.NewRunner(result)
	lexer := runner.Lexer(input.Text, all)
	encoder := newEncoder(e.Stdout)
	for token := range lexer.All() {
		kind, at := runner.KindName(token.Kind), lexer.Position(token.Offset)
		if asJSON {
			err = encoder.Encode(jsonToken{kind, token.Text, token.Offset, at.Line, at.Column})
		} else {
			_, err = fmt.Fprintf(e.Stdout, "%s\t%s\t%s\n", at, kind, ucd.Quote(token.Text))
		}
		if err != nil {
			return err
		}
	}
	var list diag.List
	for _, fault := range lexErrors(lexer.Err()) {
		list.Errorf(input.Span(fault.Position.Offset, fault.Position.Offset), "%s", fault.Message)
	}
	command.ExplainCustomSource(result.Grammar, &list)
	return e.Report(&list)
}

// lexErrors takes apart what a lexer's Err returned: nothing, one fault, or two joined.
func lexErrors(err error) (errs []*interp.LexError) {
	if joined, ok := err.(interface{ Unwrap() []error }); ok {
		for _, err := range joined.Unwrap() {
			errs = append(errs, lexErrors(err)...)
		}
	} else if fault := (*interp.LexError)(nil); errors.As(err, &fault) {
		errs = append(errs, fault)
	}
	return errs
}
