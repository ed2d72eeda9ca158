// Package diff compares two texts line by line.
package diff

import (
	"bytes"
	"fmt"
	"strings"
)

const (
	contextLines = 3
	// maxGap bounds the search for the next common line. Formatting moves lines only a little.
	maxGap = 200
)

// An edit is a line of the result: ' ' for a common one, '-' or '+'.
type edit struct {
	mark byte
	line string
}

// Unified returns a patch that turns before into after, or nothing if they are equal.
func Unified(name, before, after string) []byte {
	if before == after {
		return nil
	}
	edits := compare(lines(before), lines(after))
	shown := make([]bool, len(edits))
	for i, e := range edits {
		for j := max(0, i-contextLines); e.mark != ' ' && j < min(len(edits), i+contextLines+1); j++ {
			shown[j] = true
		}
	}

	out := bytes.NewBufferString(fmt.Sprintf("--- %s.orig\n+++ %[1]s\n", name))
	oldLines, newLines := 0, 0
	for i := 0; i < len(edits); {
		var hunk strings.Builder
		oldStart, newStart, visible := oldLines, newLines, shown[i]
		for ; i < len(edits) && shown[i] == visible; i++ {
			if edits[i].mark != '+' {
				oldLines++
			}
			if edits[i].mark != '-' {
				newLines++
			}
			fmt.Fprintf(&hunk, "%c%s", edits[i].mark, edits[i].line)
			if !strings.HasSuffix(edits[i].line, "\n") {
				hunk.WriteString("\n\\ No newline at end of file\n")
			}
		}
		if visible {
			fmt.Fprintf(out, "@@ -%s +%s @@\n%s", lineRange(oldStart, oldLines), lineRange(newStart, newLines), &hunk)
		}
	}
	return out.Bytes()
}

// lineRange writes the lines [start, end), counted from 0. An empty range is named by the line before it.
func lineRange(start, end int) string { return fmt.Sprintf("%d,%d", min(start+1, end), end-start) }

func lines(text string) []string {
	all := strings.SplitAfter(text, "\n")
	if all[len(all)-1] == "" {
		return all[:len(all)-1]
	}
	return all
}

// compare goes from each difference to the nearest line that the two have in common.
func compare(a, b []string) []edit {
	var edits []edit
	for len(a) > 0 || len(b) > 0 {
		i, j := nearestCommon(a, b)
		if i+j == 0 {
			edits, a, b = append(edits, edit{' ', a[0]}), a[1:], b[1:]
			continue
		}
		for _, line := range a[:i] {
			edits = append(edits, edit{'-', line})
		}
		for _, line := range b[:j] {
			edits = append(edits, edit{'+', line})
		}
		a, b = a[i:], b[j:]
	}
	return edits
}

func nearestCommon(a, b []string) (i, j int) {
	for gap := range maxGap {
		for i := max(0, gap-len(b)+1); i <= gap && i < len(a); i++ {
			if a[i] == b[gap-i] {
				return i, gap - i
			}
		}
	}
	return min(len(a), maxGap), min(len(b), maxGap)
}
