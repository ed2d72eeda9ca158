// Command unusedloads reports what Starlark files load and never use. With -fix it removes that.
//
//	go run ./examples/starlark/unusedloads [-fix] BUILD.bazel defs.bzl
//
// The status is 1 if something unused is left, and 2 if a file cannot be read, parsed or written.
package main

//go:generate go run ../../../generator/cmd/prattail generate unusedloads.prattail

import (
	"flag"
	"fmt"
	"io"
	"os"
)

func main() {
	fixes := flag.Bool("fix", false, "remove what is reported, with its own comments")
	flag.Parse()
	if flag.NArg() == 0 {
		fmt.Fprintln(os.Stderr, "usage: unusedloads [-fix] FILE...")
		os.Exit(2)
	}
	status := 0
	for _, path := range flag.Args() {
		found, err := check(os.Stdout, path, *fixes)
		if err != nil {
			printError(os.Stderr, path, err)
			status = 2
		} else if found && !*fixes {
			status = max(status, 1)
		}
	}
	os.Exit(status)
}

// check reports on one file. It leaves a file with syntax errors alone, since an error may hide a use.
func check(out io.Writer, path string, fixes bool) (found bool, err error) {
	src, err := os.ReadFile(path)
	if err != nil {
		return false, err
	}
	file, err := parse(string(src))
	if err != nil {
		return false, err
	}
	findings := findUnused(file)
	for _, f := range findings {
		fmt.Fprintf(out, "%s:%v: %s\n", path, f.view.Position(), f.message)
	}
	if len(findings) == 0 || !fixes {
		return len(findings) > 0, nil
	}
	fixed, err := fix(string(src))
	if err != nil {
		return true, fmt.Errorf("%s: not changed, since the result would not parse: %v", path, err)
	}
	return true, os.WriteFile(path, []byte(fixed), 0o666)
}

// parse returns a tree that has the comments and the spaces too.
func parse(src string) (FileNode, error) {
	lexer := NewLexer(src)
	lexer.KeepSkipped(true)
	root, err := NewParser(lexer, RuleFile).Tree()
	return root.AsFile(), err
}

func printError(out io.Writer, path string, err error) {
	syntaxErrors := ParserErrors(err)
	for _, e := range syntaxErrors {
		fmt.Fprintf(out, "%s:%v\n", path, e)
	}
	if len(syntaxErrors) == 0 {
		fmt.Fprintln(out, err)
	}
}
