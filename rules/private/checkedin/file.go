package main

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"regexp"
	"strings"
)

// A checkedInFile is a generated file that has a copy in the source tree.
type checkedInFile struct {
	path      string // of the copy, from the workspace root
	updater   string // the label of the target that writes the copy
	generated string // what the copy should hold
}

var (
	generatedLine = regexp.MustCompile(`(?m)^// Code generated .* DO NOT EDIT\.\r?$`)
	strategyLine  = regexp.MustCompile(`(?m)^(// Strategy: (\w+))\r?$`)
)

// test returns an error if the copy is stale.
func (f checkedInFile) test(copied string) error {
	line := firstDifference(copied, f.generated)
	if line == 0 {
		return nil
	}
	problem := fmt.Sprintf("%s:%d: error: the checked-in copy is out of date", f.path, line)
	if match := strategyLine.FindStringSubmatch(copied); match != nil && !strings.Contains(f.generated, match[1]+"\n") {
		problem += fmt.Sprintf(". It has another strategy than its rule; to keep that, set strategy = %q", match[2])
	}
	return f.outOfDate(problem)
}

func (f checkedInFile) outOfDate(problem string) error {
	return fmt.Errorf("%s. To update it, run:\n\n    bazel run %s", problem, f.updater)
}

// update brings the copy at dest up to date. It never overwrites hand-written code.
func (f checkedInFile) update(dest string, stdout io.Writer) error {
	old, err := os.ReadFile(dest)
	switch {
	case err != nil && !errors.Is(err, fs.ErrNotExist):
		return err
	case firstDifference(string(old), f.generated) == 0:
		fmt.Fprintln(stdout, f.path, "is up to date")
		return nil
	case len(old) > 0 && !generatedLine.Match(old):
		return fmt.Errorf(`%s: error: this file has no "Code generated" line, so it is not overwritten; `+
			"delete it, or give the rule another out", f.path)
	}
	if err := replaceFile(dest, f.generated); err != nil {
		return err
	}
	fmt.Fprintln(stdout, "updated", f.path)
	return nil
}

// replaceFile writes a file whole or not at all.
func replaceFile(path, text string) error {
	temporary := fmt.Sprintf("%s.%d.tmp", path, os.Getpid())
	defer os.Remove(temporary)
	if err := os.WriteFile(temporary, []byte(text), 0o666); err != nil {
		return err
	}
	return os.Rename(temporary, path)
}

// firstDifference returns the first line, from 1, at which two texts differ, or
// 0 if none does. Git may check a copy out with CRLF, so that is no difference.
func firstDifference(a, b string) int {
	a, b = strings.ReplaceAll(a, "\r\n", "\n"), strings.ReplaceAll(b, "\r\n", "\n")
	if a == b {
		return 0
	}
	same := 0
	for same < len(a) && same < len(b) && a[same] == b[same] {
		same++
	}
	return 1 + strings.Count(a[:same], "\n")
}
