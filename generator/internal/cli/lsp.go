package cli

import (
	"errors"
	"flag"

	"github.com/prattail/rules_prattail/generator/internal/cli/command"
	"github.com/prattail/rules_prattail/generator/internal/lsp"
)

var lspCommand = command.Command{
	Name: "lsp", Usage: "[-I DIR]", Summary: "Serve an editor, over the Language Server Protocol on standard input and output",
	Setup: func(flags *flag.FlagSet) func(*command.Env, []string) error {
		roots := rootsFlag(flags)
		flags.Bool("stdio", true, "has no effect; some editors pass it")
		return func(e *command.Env, _ []string) error {
			err := lsp.Serve(e.Stdin, e.Stdout, *roots)
			if errors.Is(err, lsp.ErrNoShutdown) {
				return command.ErrFaults // the protocol asks for the exit code 1
			}
			return err
		}
	},
}

// rootsFlag declares -I for a command that reads grammars by itself.
func rootsFlag(flags *flag.FlagSet) *[]string {
	var roots []string
	flags.Func("I", "look for imports in this `folder`; may be repeated", func(dir string) error {
		roots = append(roots, dir)
		return nil
	})
	return &roots
}
