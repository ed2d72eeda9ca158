package action

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"io/fs"
	"path/filepath"
	"strings"
	"time"

	"github.com/prattail/rules_prattail/generator/internal/cli/command"
	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/generator/internal/prattest"
	"github.com/prattail/rules_prattail/generator/internal/show"
)

var testCommand = command.Command{
	Name: "test", Usage: "[-update] [-grammar FILE] [-run REGEXP] [-shard I/N] [-xml FILE] FILE...", Summary: "Run example files (STEM.prattest) against their grammars",
	MinFiles: 1, MaxFiles: command.Unlimited, Compiles: true,
	Setup: func(flags *flag.FlagSet) func(*command.Env, []string) error {
		t := &testRun{runners: map[string]*show.Runner{}}
		flags.BoolVar(&t.update, "update", false, "rewrite what each case expects to what the grammar gives")
		flags.StringVar(&t.grammar, "grammar", "", "the grammar's `file` (default: STEM.prattail beside each file)")
		flags.Func("run", "run only the cases whose names match this `regexp`", t.selector.SetPattern)
		flags.Func("shard", "run only the share `I/N` of the cases, where I counts from 0", t.selector.SetShard)
		flags.StringVar(&t.xml, "xml", "", "also write the result of each case to this `file`, as JUnit XML")
		return t.runAll
	},
}

type testRun struct {
	update       bool
	grammar, xml string
	selector     prattest.Selector
	report       prattest.Report
	runners      map[string]*show.Runner // by the grammar's path; nil if its faults have been printed
}

func (t *testRun) runAll(e *command.Env, files []string) error {
	if t.update && t.xml != "" {
		return errors.New("-xml reports on a test, and -update tests nothing; give only one")
	}
	err := command.ForEach(files, func(path string) error {
		// The report gets the messages too, if they keep the file from running.
		var messages strings.Builder
		recording := *e
		recording.Stderr = io.MultiWriter(e.Stderr, &messages)
		file, err := t.load(&recording, path)
		if err != nil {
			t.report.AddError(path, messages.String()+err.Error())
			return err
		}
		return t.run(e, file)
	})
	if t.xml != "" {
		err = errors.Join(err, e.Write(command.Output{Path: t.xml, Data: t.report.XML()}))
	}
	return err
}

// examples is a file of them that is ready to run.
type examples struct {
	*prattest.File
	path, name string // the name is for messages
	runner     *show.Runner
}

func (t *testRun) load(e *command.Env, path string) (*examples, error) {
	if filepath.Ext(path) == ".prattail" {
		return nil, fmt.Errorf("%s is a grammar; name its examples, as in %s.prattest", path, strings.TrimSuffix(path, ".prattail"))
	} else if path == command.StandardStream && t.grammar == "" {
		return nil, errors.New("examples from standard input need -grammar")
	}
	name, data, err := e.ReadSource(path)
	if err != nil {
		return nil, err
	}
	runner, err := t.runnerFor(e, path)
	if err != nil {
		return nil, err
	}
	var list diag.List
	file := prattest.Parse(name, data, &list)
	if file != nil {
		file.Check(runner, &list)
	}
	return &examples{file, path, name, runner}, e.Report(&list)
}

func (t *testRun) run(e *command.Env, file *examples) error {
	cases, failed := t.selector.Select(file.File), 0
	for _, c := range cases {
		start := time.Now()
		changes := c.Update(file.runner)
		t.report.AddCase(file.name, c, changes, time.Since(start))
		if changes == "" {
			continue
		}
		if failed++; !t.update {
			line, _ := c.Span.Position()
			fmt.Fprintf(e.Stdout, "%s:%d: FAIL: %s\n%s\n", file.name, line, c.Name, changes)
		}
	}
	leftOut := ""
	if n := len(file.Cases) - len(cases); n > 0 {
		leftOut = fmt.Sprintf(", %d not selected", n)
	}
	switch {
	case t.update && file.path == command.StandardStream:
		return e.Write(command.Output{Path: file.path, Data: file.Bytes()})
	case failed == 0:
		fmt.Fprintf(e.Stdout, "ok      %s: %d passed%s\n", file.name, len(cases), leftOut)
		return nil
	case t.update:
		if err := e.Write(command.Output{Path: file.path, Data: file.Bytes()}); err != nil {
			return err
		}
		fmt.Fprintf(e.Stdout, "updated %s: %d of %d changed%s\n", file.name, failed, len(cases), leftOut)
		return nil
	}
	fmt.Fprintf(e.Stdout, "FAIL    %s: %d of %d failed%s; - is expected and + is found. If + is right, run again with -update\n",
		file.name, failed, len(cases), leftOut)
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
