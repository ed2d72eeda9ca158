package diag

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// excerptReach is how many bytes of a long line are shown on each side of the marker.
const excerptReach = 120

// String renders m as "file:line:col: error: text", the line, a marker, the notes and the fix.
func (m *Message) String() string {
	var b strings.Builder
	severity := "error"
	if m.Warning {
		severity = "warning"
	}
	writePlaced(&b, m.Span, severity, m.Text)
	for _, note := range m.Notes {
		if note.Span.File == nil {
			fmt.Fprintf(&b, "  note: %s\n", printable(note.Text))
		} else {
			writePlaced(&b, note.Span, "note", note.Text)
		}
	}
	if m.Fix != "" {
		fmt.Fprintf(&b, "  fix: %s\n", printable(m.Fix))
	}
	return b.String()
}

func writePlaced(b *strings.Builder, span Span, severity, text string) {
	line, column := span.Position()
	fmt.Fprintf(b, "%s:%d:%d: %s: %s\n", span.File.Name, line, column, severity, printable(text))
	before, marked, after := excerpt(span)
	if before+marked+after == "" {
		return
	}
	indent := strings.Map(func(r rune) rune {
		if r == '\t' {
			return r
		}
		return ' '
	}, before)
	marker := "^" + strings.Repeat("~", max(0, utf8.RuneCountInString(marked)-1))
	fmt.Fprintf(b, "    %s%s%s\n    %s%s\n", before, marked, after, indent, marker)
}

// excerpt splits the first line of span around it, clipped to fit a terminal.
func excerpt(span Span) (before, marked, after string) {
	text := span.File.Text
	_, lineStart, lineEnd := span.File.lineAt(span.Start)
	start := min(max(span.Start, lineStart), lineEnd)
	from, to := max(lineStart, start-excerptReach), min(lineEnd, start+excerptReach)
	for from > lineStart && from < start && !utf8.RuneStart(text[from]) {
		from++
	}
	for to < lineEnd && to > start && !utf8.RuneStart(text[to]) {
		to--
	}
	end := min(max(span.End, start), to)
	before, marked, after = printable(text[from:start]), printable(text[start:end]), printable(text[end:to])
	if from > lineStart {
		before = "..." + before
	}
	if to < lineEnd {
		after += "..."
	}
	return before, marked, after
}

// printable replaces what would move a terminal's cursor, one character for one.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if r != '\t' && !unicode.IsGraphic(r) {
			return utf8.RuneError
		}
		return r
	}, text)
}
