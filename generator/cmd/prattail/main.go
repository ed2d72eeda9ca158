// Prattail generates lexers and parsers in Go from .prattail grammars.
//
// Usage:
//
//	prattail COMMAND [flags] FILE...
//
// Run "prattail help" for the commands. The exit code is 0 if all is well, 1 for
// faults in a grammar or an input, and 2 for wrong usage or an I/O error.
package main

import (
	"github.com/prattail/rules_prattail/generator/internal/cli"
	"github.com/prattail/rules_prattail/generator/internal/cli/command"
)

func main() { command.Main(cli.Commands) }
