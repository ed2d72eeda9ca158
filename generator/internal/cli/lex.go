package cli

import (
	"encoding/json"
	"errors"
	"flag"
	"fmt"

	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/generator/internal/interp"
)

var lexCommand = command{
	name: "lex", usage: "[-json] [-all] GRAMMAR [INPUT]", summary: "Print the tokens of an input, with no compile step",
	minFiles: 1, maxFiles: 2,
	setup: func(flags *flag.FlagSet) func(*Env, []string) error {
		asJSON := flags.Bool("json", false, "print a JSON object for each token")
		all := flags.Bool("all", false, "print skipped tokens too")
		return func(e *Env, files []string) error { return lex(e, files, *asJSON, *all) }
	},
}

type jsonToken struct {
	Kind   string `json:"kind"`
	Text   string `json:"text"`
	Offset int    `json:"offset"`
	Line   int    `json:"line"`
	Column int    `json:"column"`
}

func lex(e *Env, files []string, asJSON, all bool) error {
	result, err := e.compile(files[0])
	if err != nil {
		return err
	}
	input, err := e.readInput(files)
	if err != nil {
		return err
	}
	lexer := interp.NewLexer(result.Lexer, input.Text)
	lexer.KeepSkipped(all)
	encoder := json.NewEncoder(e.Stdout)
	encoder.SetEscapeHTML(false)
	for token := range lexer.All() {
		kind, at := result.Grammar.Kinds[token.Kind].Name, lexer.Position(token.Offset)
		if asJSON {
			err = encoder.Encode(jsonToken{kind, token.Text, token.Offset, at.Line, at.Column})
		} else {
			_, err = fmt.Fprintf(e.Stdout, "%s\t%s\t%q\n", at, kind, token.Text)
		}
		if err != nil {
			return err
		}
	}
	var list diag.List
	addLexErrors(&list, input, lexer.Err())
	return e.report(&list)
}

// addLexErrors adds what a lexer's Err returned: nothing, one fault, or two joined.
func addLexErrors(list *diag.List, input *diag.File, err error) {
	if joined, ok := err.(interface{ Unwrap() []error }); ok {
		for _, err := range joined.Unwrap() {
			addLexErrors(list, input, err)
		}
	} else if fault := (*interp.LexError)(nil); errors.As(err, &fault) {
		list.Errorf(input.Span(fault.Position.Offset, fault.Position.Offset), "%s", fault.Message)
	}
}
