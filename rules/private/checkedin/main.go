// Checkedin tests or updates the checked-in copies of generated files. It is the
// program behind NAME_test and NAME.update; checked_in.bzl describes the job.
package main

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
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

// An entry is a place for a copy. Copy and Generated are runfiles, or "" where there is none.
type entry struct{ Path, Copy, Generated string }

type job struct {
	Entries []entry
	Mode    string // "test" or "update"
	Updater string // the label of NAME.update
}

func run(getenv func(string) string, stdout io.Writer) error {
	var j job
	if err := runfiles.ReadJob(getenv, &j); err != nil {
		return err
	}
	entries, updater, workspace := j.Entries, j.Updater, getenv("BUILD_WORKSPACE_DIRECTORY")
	switch {
	case j.Mode == "test":
		return test(getenv, entries, updater)
	case workspace == "":
		return fmt.Errorf("run this through Bazel: bazel run %s", updater)
	case strings.HasPrefix(updater, "@"):
		return errors.New(entries[0].Path + " belongs to another repository; update it there")
	}
	return update(getenv, entries, workspace, stdout)
}

// test returns an error if a copy is stale.
func test(getenv func(string) string, entries []entry, updater string) error {
	files, err := readFiles(getenv, entries, func(e entry) (string, error) { return readRunfile(getenv, e.Copy) })
	if err != nil {
		return err
	}
	for _, f := range files {
		if problem := f.problem(); problem != "" {
			return fmt.Errorf("%s. To update it, run:\n\n    bazel run %s", problem, updater)
		}
	}
	return nil
}

// update brings the copies up to date. If one is hand-written code, it writes none.
func update(getenv func(string) string, entries []entry, workspace string, stdout io.Writer) error {
	files, err := readFiles(getenv, entries, func(e entry) (string, error) {
		text, err := os.ReadFile(filepath.Join(workspace, filepath.FromSlash(e.Path)))
		if errors.Is(err, fs.ErrNotExist) {
			return "", nil
		}
		return string(text), err
	})
	if err != nil {
		return err
	}
	for _, f := range files {
		if f.copied != "" && !generatedLine.MatchString(f.copied) {
			return fmt.Errorf(`%s: error: this file has no "Code generated" line, so it is not overwritten; `+
				"delete it, or give the rule another out", f.path)
		}
	}
	for _, f := range files {
		if err := f.update(workspace, stdout); err != nil {
			return err
		}
	}
	return nil
}

func readFiles(getenv func(string) string, entries []entry, readCopy func(entry) (string, error)) ([]checkedInFile, error) {
	var files []checkedInFile
	for _, e := range entries {
		copied, copyErr := readCopy(e)
		generated, err := readRunfile(getenv, e.Generated)
		if err := errors.Join(copyErr, err); err != nil {
			return nil, err
		}
		// Where nothing is generated, a file is the user's own unless it says otherwise.
		if generated != "" || companionLine.MatchString(copied) {
			files = append(files, checkedInFile{path: e.Path, copied: copied, generated: generated})
		}
	}
	return files, nil
}

// readRunfile returns "" for no name.
func readRunfile(getenv func(string) string, name string) (string, error) {
	if name == "" {
		return "", nil
	}
	return runfiles.Read(getenv, name)
}
