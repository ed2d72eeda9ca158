// Runtest runs `prattail test` on Bazel's runfiles. It is the program behind a
// prattail_test and its NAME.update; test.bzl describes the job.
package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"

	"github.com/prattail/rules_prattail/rules/private/runfiles"
)

// A job names its files by their paths from the root of the runfiles.
type job struct {
	Tool       string
	ImportPath string                           `json:"import_path"` // of the grammar
	Flags      []struct{ Text, Runfile string } // the file's path follows the text
	Runfile    string                           // the .prattest
	Source     string                           // its path in the workspace; "" if it is generated, or another repository's
	Update     bool
	Updater    string // the label of NAME.update
}

func main() {
	if err := run(os.Getenv); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func run(getenv func(string) string) error {
	text, err := runfiles.Read(getenv, getenv("PRATTAIL_JOB"))
	if err != nil {
		return err
	}
	var j job
	if err := json.Unmarshal([]byte(text), &j); err != nil {
		return err
	}
	// The tool's own advice after a failure is this flag.
	j.Update = j.Update || slices.Contains(os.Args[1:], "-update")
	args, err := j.commandLine(getenv)
	if err != nil {
		return err
	}
	cmd := exec.Command(args[0], args[1:]...)
	cmd.Stdout, cmd.Stderr = os.Stdout, os.Stderr
	// Under bazel run, this variable would make the tool leave the runfiles.
	cmd.Env = append(cmd.Environ(), "BUILD_WORKING_DIRECTORY=")
	err = cmd.Run()
	if exit := (*exec.ExitError)(nil); errors.As(err, &exit) && !j.Update && j.Source != "" {
		return fmt.Errorf("\nIf a diff above shows the right results, accept them with:\n\n    bazel run %s", j.Updater)
	}
	return err
}

func (j *job) commandLine(getenv func(string) string) ([]string, error) {
	var errs []error
	find := func(name string) string {
		path, err := runfiles.Find(getenv, name)
		errs = append(errs, err)
		return path
	}
	args := []string{find(j.Tool), "test", "-as", j.ImportPath}
	for _, flag := range j.Flags {
		args = append(args, flag.Text+find(flag.Runfile))
	}
	switch workspace := getenv("BUILD_WORKSPACE_DIRECTORY"); {
	case !j.Update:
		args = append(args, "--", find(j.Runfile))
	case workspace == "":
		return nil, fmt.Errorf("run this through Bazel: bazel run %s", j.Updater)
	case j.Source == "":
		return nil, fmt.Errorf("%s is generated or belongs to another repository; update it at its source", j.Runfile)
	default:
		args = append(args, "-update", "--", filepath.Join(workspace, filepath.FromSlash(j.Source)))
	}
	return args, errors.Join(errs...)
}
