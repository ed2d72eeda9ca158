package cli

import (
	"flag"

	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/generator/internal/diff"
	"github.com/prattail/rules_prattail/generator/internal/syntax"
)

var fmtCommand = command{
	name: "fmt", usage: "[-w] [-d] GRAMMAR...", summary: "Put grammars in the one layout", minFiles: 1,
	setup: func(flags *flag.FlagSet) func(*Env, []string) error {
		rewrite := flags.Bool("w", false, "write the result to the file instead of printing it")
		showDiff := flags.Bool("d", false, "print what would change instead of the result")
		return func(e *Env, files []string) error {
			return forEach(files, func(file string) error { return format(e, file, *rewrite, *showDiff) })
		}
	},
}

func format(e *Env, path string, rewrite, showDiff bool) error {
	name, data, err := e.readSource(path)
	if err != nil {
		return err
	}
	var list diag.List
	var file *syntax.File
	if source := diag.Decode(name, data, &list); source != nil {
		file = syntax.Parse(source, &list)
	}
	if err := e.report(&list); err != nil {
		return err
	}
	formatted := syntax.Format(file)
	if showDiff {
		if err := e.write(output{standardStream, diff.Unified(name, string(data), formatted)}); err != nil {
			return err
		}
	}
	switch {
	case rewrite && (formatted != string(data) || path == standardStream):
		return e.write(output{path, []byte(formatted)})
	case rewrite || showDiff:
		return nil
	}
	return e.write(output{standardStream, []byte(formatted)})
}
