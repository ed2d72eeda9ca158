// Package cli is the whole prattail command: those of package action, and the ones for people at a terminal.
package cli

import (
	"slices"

	"github.com/prattail/rules_prattail/generator/internal/cli/action"
	"github.com/prattail/rules_prattail/generator/internal/cli/command"
)

// Commands are in the order that help lists them.
var Commands = slices.Concat(action.Commands, []command.Command{checkCommand, lexCommand, parseCommand, fmtCommand, importCommand, lspCommand, playCommand, versionCommand})

// An Env is what the command has of its process.
type Env = command.Env

// Run runs the command line args, which do not include the program's name, and returns the exit code.
func Run(env Env, args []string) int { return command.Run(Commands, env, args) }
