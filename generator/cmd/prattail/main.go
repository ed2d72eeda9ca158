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
	"fmt"
	"os"

	"github.com/prattail/rules_prattail/generator/internal/cli"
)

func main() {
	// "bazel run" starts the command elsewhere, but the user's paths start from where they stand.
	// Under go generate, which bazel run may have started in turn, the folder is right already.
	if dir := os.Getenv("BUILD_WORKING_DIRECTORY"); dir != "" && os.Getenv("GOFILE") == "" {
		if err := os.Chdir(dir); err != nil {
			fmt.Fprintln(os.Stderr, "prattail:", err)
			os.Exit(2)
		}
	}
	env := cli.Env{Stdin: os.Stdin, Stdout: os.Stdout, Stderr: os.Stderr, Getenv: os.Getenv}
	os.Exit(cli.Run(env, os.Args[1:]))
}
