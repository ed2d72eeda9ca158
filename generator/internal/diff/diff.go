// Package diff compares two texts line by line.
package diff

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
)

const (
	contextLines = 3
	// maxGap bounds the search for the next common line. Past it, the diff is right but longer than it need be.
	maxGap = 200
)

// An Edit is a line of either text, or of both.
type Edit struct {
	Mark byte
	Line string
}

// The marks of edits.
const (
	Common  = ' '
	Removed = '-'
	Added   = '+'
)

// Unified returns a patch that turns before into after, or nothing if they are equal.
func Unified(name, before, after string) []byte {
	if before == after {
		return nil
	}
	edits := Compare(lines(before), lines(after))
	shown := nearChanges(edits)
	out := bytes.NewBufferString(fmt.Sprintf("--- %s.orig\n+++ %[1]s\n", name))
	oldLines, newLines := 0, 0
	for i := 0; i < len(edits); {
		var hunk strings.Builder
		oldStart, newStart, visible := oldLines, newLines, shown[i]
		for ; i < len(edits) && shown[i] == visible; i++ {
			if edits[i].Mark != Added {
				oldLines++
			}
			if edits[i].Mark != Removed {
				newLines++
			}
			fmt.Fprintf(&hunk, "%c%s", edits[i].Mark, edits[i].Line)
			if !strings.HasSuffix(edits[i].Line, "\n") {
				hunk.WriteString("\n\\ No newline at end of file\n")
			}
		}
		if visible {
			fmt.Fprintf(out, "@@ -%s +%s @@\n%s", lineRange(oldStart, oldLines), lineRange(newStart, newLines), &hunk)
		}
	}
	return out.Bytes()
}

// Excerpt returns the edits that change something, each on a line, with a few common lines around them.
func Excerpt(edits []Edit) string {
	var out strings.Builder
	shown := nearChanges(edits)
	for i, e := range edits {
		if shown[i] {
			fmt.Fprintf(&out, "%c %s\n", e.Mark, e.Line)
		} else if i > 0 && shown[i-1] || i == 0 && slices.Contains(shown, true) {
			out.WriteString("  ...\n")
		}
	}
	return out.String()
}

// nearChanges tells for each edit whether it is a change or close to one.
func nearChanges(edits []Edit) []bool {
	shown := make([]bool, len(edits))
	for i, e := range edits {
		for j := max(0, i-contextLines); e.Mark != Common && j < min(len(edits), i+contextLines+1); j++ {
			shown[j] = true
		}
	}
	return shown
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

// Compare returns the edits that turn a into b. It goes from each difference to the nearest line that the two have in common.
func Compare(a, b []string) []Edit {
	var edits []Edit
	for len(a) > 0 || len(b) > 0 {
		i, j := nearestCommon(a, b)
		if i+j == 0 {
			edits, a, b = append(edits, Edit{Common, a[0]}), a[1:], b[1:]
			continue
		}
		for _, line := range a[:i] {
			edits = append(edits, Edit{Removed, line})
		}
		for _, line := range b[:j] {
			edits = append(edits, Edit{Added, line})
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
