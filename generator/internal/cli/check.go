package cli

import (
	"flag"

	"github.com/prattail/rules_prattail/generator/internal/cli/command"
)

var checkCommand = command.Command{
	Name: "check", Usage: "GRAMMAR...", Summary: "Report every fault in grammars", MinFiles: 1, MaxFiles: command.Unlimited, Compiles: true,
	Setup: func(*flag.FlagSet) func(*command.Env, []string) error {
		return func(e *command.Env, files []string) error { return command.ForEach(files, e.Check) }
	},
}
