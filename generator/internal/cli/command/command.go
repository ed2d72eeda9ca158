// Package command is what prattail's commands share: flags, exit codes, messages and files.
package command

import (
	"bufio"
	"errors"
	"flag"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"strings"

	"github.com/prattail/rules_prattail/generator/internal/compile"
	"github.com/prattail/rules_prattail/generator/internal/diag"
)

// The exit codes.
const (
	ExitOK     = 0
	ExitFaults = 1 // in the grammar or the input
	ExitUsage  = 2 // or I/O
)

// An Env is what the command has of its process.
type Env struct {
	Stdin          io.Reader
	Stdout, Stderr io.Writer
	Getenv         func(string) string

	imports *compile.Resolver
}

// A Command is one of the words after "prattail".
type Command struct {
	Name, Usage, Summary string
	// MinFiles and MaxFiles bound the arguments after the flags.
	MinFiles, MaxFiles int
	// Compiles is set if the command follows a grammar's imports, and so has the flags for them.
	Compiles bool
	// Setup declares the flags, and returns the function that runs once they are parsed.
	Setup func(*flag.FlagSet) func(e *Env, files []string) error
}

// Unlimited is the MaxFiles of a command that takes any number.
const Unlimited = math.MaxInt

// ErrFaults ends a command whose faults have been printed.
var ErrFaults = errors.New("faults were found")

// Main runs the process's command line, and exits.
func Main(commands []Command) {
	env := Env{Stdin: os.Stdin, Stdout: os.Stdout, Stderr: os.Stderr, Getenv: os.Getenv}
	// "bazel run" starts the command elsewhere, but the user's paths start from where they stand.
	// Under go generate, which bazel run may have started in turn, the folder is right already.
	if dir := os.Getenv("BUILD_WORKING_DIRECTORY"); dir != "" && os.Getenv("GOFILE") == "" {
		if err := os.Chdir(dir); err != nil {
			os.Exit(env.exitCode(err))
		}
	}
	os.Exit(Run(commands, env, os.Args[1:]))
}

// Run runs the command line args, which do not include the program's name, and returns the exit code.
func Run(commands []Command, env Env, args []string) int {
	if len(args) == 0 {
		printUsage(env.Stderr, commands)
		return ExitUsage
	}
	name, args := args[0], args[1:]
	if name == "help" || name == "-h" || name == "-help" || name == "--help" {
		if len(args) == 0 {
			printUsage(env.Stdout, commands)
			return ExitOK
		}
		name, args = args[0], []string{"-h"}
	}
	var names []string
	for _, c := range commands {
		if c.Name == name {
			return c.run(env, args)
		}
		names = append(names, c.Name)
	}
	hint := new(diag.Message).Fixf("run prattail help for the list").Suggest(name, names).Fix
	fmt.Fprintf(env.Stderr, "prattail: unknown command %q; %s\n", name, hint)
	return ExitUsage
}

func printUsage(w io.Writer, commands []Command) {
	fmt.Fprint(w, "prattail generates lexers and parsers in Go from .prattail grammars.\n\nusage: prattail COMMAND [flags] FILE...\n\n")
	for _, c := range commands {
		fmt.Fprintf(w, "  %-10s%s\n", c.Name, c.Summary)
	}
	fmt.Fprint(w, "\nRun prattail help COMMAND for its flags.\n")
}

func (c Command) run(env Env, args []string) int {
	flags := flag.NewFlagSet(c.Name, flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	action := c.Setup(flags)
	if env.imports = new(compile.Resolver); c.Compiles {
		env.imports.AddFlags(flags)
	}
	err := flags.Parse(args)
	if err == nil {
		err = c.checkFiles(flags.Args())
	}
	if errors.Is(err, flag.ErrHelp) {
		fmt.Fprintf(env.Stdout, "%s\n\n%s.\n\n", c.usageLine(), c.Summary)
		flags.SetOutput(env.Stdout)
		flags.PrintDefaults()
		return ExitOK
	} else if err != nil {
		fmt.Fprintf(env.Stderr, "prattail %s: %v\n%s\n", c.Name, err, c.usageLine())
		return ExitUsage
	}

	// A write error sticks to the buffer, so commands need not check each one.
	stdout := bufio.NewWriter(env.Stdout)
	env.Stdout = stdout
	err = action(&env, flags.Args())
	if flushErr := stdout.Flush(); flushErr != nil {
		err = flushErr
	}
	if errors.Is(err, ErrFaults) && c.MaxFiles == 2 && looksSwapped(flags.Args()) {
		fmt.Fprintf(env.Stderr, "prattail %s: the grammar comes before the input; swap %s and %s\n", c.Name, flags.Arg(0), flags.Arg(1))
	}
	return env.exitCode(err)
}

// looksSwapped reports whether files are an input and then a grammar. It is only a hint, as either may have any name.
func looksSwapped(files []string) bool {
	return len(files) == 2 && filepath.Ext(files[0]) != ".prattail" && filepath.Ext(files[1]) == ".prattail"
}

func (c Command) usageLine() string {
	return strings.TrimSpace("usage: prattail " + c.Name + " " + c.Usage)
}

func (c Command) checkFiles(files []string) error {
	for i, file := range files {
		if i > 0 && len(file) > 1 && file[0] == '-' {
			return fmt.Errorf("flags come before files, but %s follows %s", file, files[i-1])
		}
	}
	if len(files) < c.MinFiles {
		return errors.New("no file is given")
	}
	if len(files) > c.MaxFiles {
		return fmt.Errorf("unexpected argument %s", files[c.MaxFiles])
	}
	return nil
}

// exitCode prints err, unless it has been printed, and returns its exit code.
func (e *Env) exitCode(err error) int {
	if joined, ok := err.(interface{ Unwrap() []error }); ok {
		code := ExitOK
		for _, err := range joined.Unwrap() {
			code = max(code, e.exitCode(err))
		}
		return code
	}
	switch {
	case err == nil:
		return ExitOK
	case errors.Is(err, ErrFaults):
		return ExitFaults
	}
	fmt.Fprintf(e.Stderr, "prattail: %v\n", err)
	return ExitUsage
}

// Report prints the messages of list, after any output so far. It returns ErrFaults if there are errors.
func (e *Env) Report(list *diag.List) error {
	if stdout, ok := e.Stdout.(*bufio.Writer); ok {
		stdout.Flush()
	}
	fmt.Fprint(e.Stderr, list)
	if list.HasErrors() {
		return ErrFaults
	}
	return nil
}

// ForEach runs do on every file, whatever becomes of the others.
func ForEach(files []string, do func(file string) error) error {
	var errs []error
	for _, file := range files {
		errs = append(errs, do(file))
	}
	return errors.Join(errs...)
}
