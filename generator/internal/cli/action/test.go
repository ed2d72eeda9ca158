package action

import (
	"errors"
	"flag"
	"fmt"
	"io/fs"
	"path/filepath"
	"strings"

	"github.com/prattail/rules_prattail/generator/internal/cli/command"
	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/generator/internal/prattest"
	"github.com/prattail/rules_prattail/generator/internal/show"
)

var testCommand = command.Command{
	Name: "test", Usage: "[-update] [-grammar FILE] FILE...", Summary: "Run example files (STEM.prattest) against their grammars",
	MinFiles: 1, MaxFiles: command.Unlimited, Compiles: true,
	Setup: func(flags *flag.FlagSet) func(*command.Env, []string) error {
		t := &testRun{runners: map[string]*show.Runner{}}
		flags.BoolVar(&t.update, "update", false, "rewrite what each case expects to what the grammar gives")
		flags.StringVar(&t.grammar, "grammar", "", "the grammar's `file` (default: STEM.prattail beside each file)")
		return func(e *command.Env, files []string) error {
			return command.ForEach(files, func(file string) error { return t.run(e, file) })
		}
	},
}

type testRun struct {
	update  bool
	grammar string
	runners map[string]*show.Runner // by the grammar's path; nil if its faults have been printed
}

func (t *testRun) run(e *command.Env, path string) error {
	if filepath.Ext(path) == ".prattail" {
		return fmt.Errorf("%s is a grammar; name its examples, as in %s.prattest", path, strings.TrimSuffix(path, ".prattail"))
	} else if path == command.StandardStream && t.grammar == "" {
		return errors.New("examples from standard input need -grammar")
	}
	name, data, err := e.ReadSource(path)
	if err != nil {
		return err
	}
	runner, err := t.runnerFor(e, path)
	if err != nil {
		return err
	}
	var list diag.List
	file := prattest.Parse(name, data, &list)
	if file != nil {
		file.Check(runner, &list)
	}
	if err := e.Report(&list); err != nil {
		return err
	}

	failed := 0
	for _, c := range file.Cases {
		changes := c.Update(runner)
		if changes == "" {
			continue
		}
		if failed++; !t.update {
			line, _ := c.Span.Position()
			fmt.Fprintf(e.Stdout, "%s:%d: FAIL: %s\n%s\n", name, line, c.Name, changes)
		}
	}
	switch {
	case t.update && path == command.StandardStream:
		return e.Write(command.Output{Path: path, Data: file.Bytes()})
	case failed == 0:
		fmt.Fprintf(e.Stdout, "ok      %s: %d passed\n", name, len(file.Cases))
		return nil
	case t.update:
		if err := e.Write(command.Output{Path: path, Data: file.Bytes()}); err != nil {
			return err
		}
		fmt.Fprintf(e.Stdout, "updated %s: %d of %d changed\n", name, failed, len(file.Cases))
		return nil
	}
	fmt.Fprintf(e.Stdout, "FAIL    %s: %d of %d failed; - is expected and + is found. If + is right, run again with -update\n", name, failed, len(file.Cases))
	return command.ErrFaults
}

// runnerFor compiles the grammar of a file of examples, once however many files it has.
func (t *testRun) runnerFor(e *command.Env, path string) (*show.Runner, error) {
	grammar := t.grammar
	if grammar == "" {
		grammar = strings.TrimSuffix(path, filepath.Ext(path)) + ".prattail"
	}
	if runner, seen := t.runners[grammar]; runner != nil {
		return runner, nil
	} else if seen {
		return nil, command.ErrFaults
	}
	result, err := e.Compile(grammar)
	switch {
	case err == nil:
		t.runners[grammar] = show.NewRunner(result)
	case errors.Is(err, command.ErrFaults):
		t.runners[grammar] = nil
	case errors.Is(err, fs.ErrNotExist) && t.grammar == "":
		err = fmt.Errorf("%s has no grammar %s beside it; name one with -grammar", path, filepath.Base(grammar))
	}
	return t.runners[grammar], err
}
