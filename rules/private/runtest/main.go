// Runtest runs `prattail test` on Bazel's runfiles. It is the program behind a
// prattail_test and its NAME.update; test.bzl describes the job.
package main

import (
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

// exitFaults is the exit code of the tool after a case has failed. Wrong usage, such as a bad filter, has another.
const exitFaults = 1

func main() {
	if err := run(os.Getenv); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func run(getenv func(string) string) error {
	var j job
	if err := runfiles.ReadJob(getenv, &j); err != nil {
		return err
	}
	// The tool's own advice after a failure is this flag.
	j.Update = j.Update || slices.Contains(os.Args[1:], "-update")
	args, err := j.commandLine(getenv)
	if err != nil {
		return err
	}
	// Without this file, Bazel takes it that each shard has run all the cases, and fails the test.
	if path := getenv("TEST_SHARD_STATUS_FILE"); path != "" {
		if err := os.WriteFile(path, nil, 0o666); err != nil {
			return err
		}
	}
	cmd := exec.Command(args[0], args[1:]...)
	cmd.Stdout, cmd.Stderr = os.Stdout, os.Stderr
	// Under bazel run, this variable would make the tool leave the runfiles.
	cmd.Env = append(cmd.Environ(), "BUILD_WORKING_DIRECTORY=")
	err = cmd.Run()
	if exit := (*exec.ExitError)(nil); errors.As(err, &exit) && exit.ExitCode() == exitFaults && !j.Update && j.Source != "" {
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
	args = append(args, j.protocolFlags(getenv)...)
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

// protocolFlags turns the variables of Bazel's test protocol into flags of the tool.
func (j *job) protocolFlags(getenv func(string) string) (flags []string) {
	if filter := getenv("TESTBRIDGE_TEST_ONLY"); filter != "" {
		flags = append(flags, "-run="+filter)
	}
	// An update is no test, though `bazel run TEST -- -update` gives it the variables of one.
	if j.Update {
		return flags
	}
	if shards := getenv("TEST_TOTAL_SHARDS"); shards != "" && shards != "0" {
		flags = append(flags, "-shard="+getenv("TEST_SHARD_INDEX")+"/"+shards)
	}
	if path := getenv("XML_OUTPUT_FILE"); path != "" {
		flags = append(flags, "-xml="+path)
	}
	return flags
}
