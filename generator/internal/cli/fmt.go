package cli

import (
	"flag"

	"github.com/prattail/rules_prattail/generator/internal/cli/command"
	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/generator/internal/diff"
	"github.com/prattail/rules_prattail/generator/internal/syntax"
)

var fmtCommand = command.Command{
	Name: "fmt", Usage: "[-w] [-d] GRAMMAR...", Summary: "Put grammars in the one layout", MinFiles: 1, MaxFiles: command.Unlimited,
	Setup: func(flags *flag.FlagSet) func(*command.Env, []string) error {
		rewrite := flags.Bool("w", false, "write the result to the file instead of printing it")
		showDiff := flags.Bool("d", false, "print what would change instead of the result")
		return func(e *command.Env, files []string) error {
			return command.ForEach(files, func(file string) error { return format(e, file, *rewrite, *showDiff) })
		}
	},
}

func format(e *command.Env, path string, rewrite, showDiff bool) error {
	name, data, err := e.ReadSource(path)
	if err != nil {
		return err
	}
	var list diag.List
	var file *syntax.File
	if source := diag.Decode(name, data, &list); source != nil {
		file = syntax.Parse(source, &list)
	}
	if err := e.Report(&list); err != nil {
		return err
	}
	formatted := syntax.Format(file)
	if showDiff {
		if err := e.Write(command.Output{Path: command.StandardStream, Data: diff.Unified(name, string(data), formatted)}); err != nil {
			return err
		}
	}
	switch {
	case rewrite && (formatted != string(data) || path == command.StandardStream):
		return e.Write(command.Output{Path: path, Data: []byte(formatted)})
	case rewrite || showDiff:
		return nil
	}
	return e.Write(command.Output{Path: command.StandardStream, Data: []byte(formatted)})
}
