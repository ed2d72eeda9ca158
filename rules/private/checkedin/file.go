package main

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strings"
)

// A checkedInFile is a generated file that has a copy in the source tree.
type checkedInFile struct {
	path      string // of the copy, from the workspace root
	copied    string // what the copy holds; "" if it is missing
	generated string // what it should hold; "" if it should go
}

var (
	generatedLine = regexp.MustCompile(`(?m)^// Code generated .* DO NOT EDIT\.\r?$`)
	strategyLine  = regexp.MustCompile(`(?m)^(// Strategy: (\w+))\r?$`)
	companionLine = regexp.MustCompile(`\A.*\n// This file is part of a lexer with the strategy vector\.\r?\n`)
)

// problem says what is wrong with the copy, or returns "".
func (f checkedInFile) problem() string {
	line := firstDifference(f.copied, f.generated)
	switch {
	case line == 0:
		return ""
	case f.copied == "":
		return f.path + ": error: the checked-in copy is missing"
	case f.generated == "":
		return f.path + ": error: the checked-in copy has this file from another strategy"
	}
	problem := fmt.Sprintf("%s:%d: error: the checked-in copy is out of date", f.path, line)
	if match := strategyLine.FindStringSubmatch(f.copied); match != nil && !strings.Contains(f.generated, match[1]+"\n") {
		problem += fmt.Sprintf(". It has another strategy than its rule; to keep that, set strategy = %q", match[2])
	}
	return problem
}

// update brings the copy in a workspace up to date.
func (f checkedInFile) update(workspace string, stdout io.Writer) error {
	dest := filepath.Join(workspace, filepath.FromSlash(f.path))
	var err error
	var done string
	switch {
	case f.problem() == "":
		done = "is up to date"
	case f.generated == "":
		done, err = "is deleted; run Gazelle, or take it out of srcs", os.Remove(dest)
	default:
		done, err = "is updated", replaceFile(dest, f.generated)
	}
	if err == nil {
		fmt.Fprintln(stdout, f.path, done)
	}
	return err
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
