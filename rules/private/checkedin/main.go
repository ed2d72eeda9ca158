// Checkedin tests or updates the checked-in copy of a generated file. It is the
// program behind NAME_test and NAME.update; checked_in.bzl sets its environment.
package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/prattail/rules_prattail/rules/private/runfiles"
)

func main() {
	if err := run(os.Getenv, os.Stdout); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func run(getenv func(string) string, stdout io.Writer) error {
	generated, err := runfiles.Read(getenv, getenv("PRATTAIL_GENERATED"))
	if err != nil {
		return err
	}
	file := checkedInFile{
		path:      getenv("PRATTAIL_PATH"),
		updater:   getenv("PRATTAIL_UPDATER"),
		generated: generated,
	}

	if getenv("PRATTAIL_MODE") == "update" {
		workspace := getenv("BUILD_WORKSPACE_DIRECTORY")
		switch {
		case workspace == "":
			return fmt.Errorf("run this through Bazel: bazel run %s", file.updater)
		case strings.HasPrefix(file.updater, "@"):
			return errors.New(file.path + " belongs to another repository; update it there")
		}
		return file.update(filepath.Join(workspace, filepath.FromSlash(file.path)), stdout)
	}

	if getenv("PRATTAIL_COPY") == "" {
		return file.outOfDate(file.path + ": error: the checked-in copy is missing")
	}
	copied, err := runfiles.Read(getenv, getenv("PRATTAIL_COPY"))
	if err != nil {
		return err
	}
	return file.test(copied)
}
