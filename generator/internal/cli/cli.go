// Package cli is the prattail command, apart from the process that it runs in.
package cli

import (
	"bufio"
	"errors"
	"flag"
	"fmt"
	"io"

	"github.com/prattail/rules_prattail/generator/internal/diag"
)

// The exit codes.
const (
	exitOK     = 0
	exitFaults = 1 // in the grammar or the input
	exitUsage  = 2 // or I/O
)

// An Env is what the command has of its process.
type Env struct {
	Stdin          io.Reader
	Stdout, Stderr io.Writer
	Getenv         func(string) string
}

// A command is one of the words after "prattail".
type command struct {
	name, usage, summary string
	// minFiles and maxFiles bound the arguments after the flags. A maxFiles of 0 is no bound.
	minFiles, maxFiles int
	// setup declares the flags, and returns the function that runs once they are parsed.
	setup func(*flag.FlagSet) func(e *Env, files []string) error
}

var commands = []command{generateCommand, checkCommand, lexCommand, parseCommand, statsCommand, graphCommand, fmtCommand, importCommand}

// errFaults ends a command whose faults have been printed.
var errFaults = errors.New("faults were found")

// Run runs the command line args, which do not include the program's name, and returns the exit code.
func Run(env Env, args []string) int {
	if len(args) == 0 {
		printUsage(env.Stderr)
		return exitUsage
	}
	name, args := args[0], args[1:]
	if name == "help" || name == "-h" || name == "-help" || name == "--help" {
		if len(args) == 0 {
			printUsage(env.Stdout)
			return exitOK
		}
		name, args = args[0], []string{"-h"}
	}
	var names []string
	for _, c := range commands {
		if c.name == name {
			return c.run(env, args)
		}
		names = append(names, c.name)
	}
	hint := new(diag.Message).Fixf("run prattail help for the list").Suggest(name, names).Fix
	fmt.Fprintf(env.Stderr, "prattail: unknown command %q; %s\n", name, hint)
	return exitUsage
}

func printUsage(w io.Writer) {
	fmt.Fprint(w, "prattail generates lexers and parsers in Go from .prattail grammars.\n\nusage: prattail COMMAND [flags] FILE...\n\n")
	for _, c := range commands {
		fmt.Fprintf(w, "  %-10s%s\n", c.name, c.summary)
	}
	fmt.Fprint(w, "\nRun prattail help COMMAND for its flags.\n")
}

func (c command) run(env Env, args []string) int {
	flags := flag.NewFlagSet(c.name, flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	action := c.setup(flags)
	err := flags.Parse(args)
	if err == nil {
		err = c.checkFiles(flags.Args())
	}
	if errors.Is(err, flag.ErrHelp) {
		fmt.Fprintf(env.Stdout, "usage: prattail %s %s\n\n%s.\n\n", c.name, c.usage, c.summary)
		flags.SetOutput(env.Stdout)
		flags.PrintDefaults()
		return exitOK
	} else if err != nil {
		fmt.Fprintf(env.Stderr, "prattail %s: %v\nusage: prattail %[1]s %[3]s\n", c.name, err, c.usage)
		return exitUsage
	}

	// A write error sticks to the buffer, so commands need not check each one.
	stdout := bufio.NewWriter(env.Stdout)
	env.Stdout = stdout
	err = action(&env, flags.Args())
	if flushErr := stdout.Flush(); flushErr != nil {
		err = flushErr
	}
	return env.exitCode(err)
}

func (c command) checkFiles(files []string) error {
	for i, file := range files {
		if i > 0 && len(file) > 1 && file[0] == '-' {
			return fmt.Errorf("flags come before files, but %s follows %s", file, files[i-1])
		}
	}
	if len(files) < c.minFiles {
		return errors.New("no file is given")
	}
	if c.maxFiles > 0 && len(files) > c.maxFiles {
		return fmt.Errorf("unexpected argument %s", files[c.maxFiles])
	}
	return nil
}

// exitCode prints err, unless it has been printed, and returns its exit code.
func (e *Env) exitCode(err error) int {
	if joined, ok := err.(interface{ Unwrap() []error }); ok {
		code := exitOK
		for _, err := range joined.Unwrap() {
			code = max(code, e.exitCode(err))
		}
		return code
	}
	switch {
	case err == nil:
		return exitOK
	case errors.Is(err, errFaults):
		return exitFaults
	}
	fmt.Fprintf(e.Stderr, "prattail: %v\n", err)
	return exitUsage
}

// report prints the messages of list, after any output so far. It returns errFaults if there are errors.
func (e *Env) report(list *diag.List) error {
	if stdout, ok := e.Stdout.(*bufio.Writer); ok {
		stdout.Flush()
	}
	fmt.Fprint(e.Stderr, list)
	if list.HasErrors() {
		return errFaults
	}
	return nil
}

// forEach runs do on every file, whatever becomes of the others.
func forEach(files []string, do func(file string) error) error {
	var errs []error
	for _, file := range files {
		errs = append(errs, do(file))
	}
	return errors.Join(errs...)
}
