// Package diag holds source files and the messages that point into them.
package diag

import (
	"sort"
	"strings"
	"unicode/utf8"
)

// A File is a named text whose offsets can be turned into lines and columns.
type File struct {
	Name string
	Text string

	lineStarts []int // built on first use: most files never get a message
}

// A Span is the bytes [Start, End) of a file.
type Span struct {
	File       *File
	Start, End int
}

// Span returns the bytes [start, end) of f.
func (f *File) Span(start, end int) Span { return Span{f, start, end} }

// To returns the span from the start of s to the end of last.
func (s Span) To(last Span) Span { return Span{s.File, s.Start, last.End} }

// Before returns the empty span at the start of s.
func (s Span) Before() Span { return Span{s.File, s.Start, s.Start} }

// After returns the empty span at the end of s.
func (s Span) After() Span { return Span{s.File, s.End, s.End} }

// Text returns the source text that s covers.
func (s Span) Text() string { return s.File.Text[s.Start:s.End] }

// Position returns the line and the column, in code points, at which s starts. Both count from 1.
func (s Span) Position() (line, column int) {
	line, before := s.File.Line(s.Start)
	return line, 1 + utf8.RuneCountInString(before)
}

// Line returns the number of the line that holds offset, from 1, and the text of that line before offset.
func (f *File) Line(offset int) (line int, before string) {
	line, start, _ := f.lineAt(offset)
	return line, f.Text[start:max(start, offset)]
}

// lineAt returns the number and the bounds of the line that holds offset,
// without its line ending or a leading byte-order mark.
func (f *File) lineAt(offset int) (line, start, end int) {
	if f.lineStarts == nil {
		f.lineStarts = []int{0}
		for i := 0; i < len(f.Text); i++ {
			if f.Text[i] == '\n' {
				f.lineStarts = append(f.lineStarts, i+1)
			}
		}
	}
	line = sort.SearchInts(f.lineStarts, offset+1)
	start, end = f.lineStarts[line-1], len(f.Text)
	if line < len(f.lineStarts) {
		end = f.lineStarts[line] - 1
	}
	if line == 1 && strings.HasPrefix(f.Text, byteOrderMark) {
		start = len(byteOrderMark)
	}
	return line, start, start + len(strings.TrimSuffix(f.Text[start:end], "\r"))
}
