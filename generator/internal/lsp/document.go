package lsp

import (
	"strings"
	"unicode/utf16"

	"github.com/prattail/rules_prattail/generator/internal/diag"
)

const byteOrderMark = "\uFEFF"

// A document is one version of a file that is open in the editor.
type document struct {
	uri, path string
	version   int
	text      string
}

// A position counts lines and UTF-16 code units from 0.
type position struct {
	Line      int `json:"line"`
	Character int `json:"character"`
}

func (p position) before(q position) bool {
	return p.Line < q.Line || p.Line == q.Line && p.Character < q.Character
}

type textRange struct {
	Start position `json:"start"`
	End   position `json:"end"`
}

type location struct {
	URI   string    `json:"uri"`
	Range textRange `json:"range"`
}

type textEdit struct {
	Range   textRange `json:"range"`
	NewText string    `json:"newText"`
}

// A change replaces a range, or without one the whole text.
type change struct {
	Range *textRange
	Text  string
}

func (d document) changed(version int, changes []change) *document {
	d.version = version
	for _, c := range changes {
		start, end := 0, len(d.text)
		if c.Range != nil {
			start, end = offsetIn(d.text, c.Range.Start), offsetIn(d.text, c.Range.End)
		}
		d.text = d.text[:start] + c.Text + d.text[max(start, end):]
	}
	return &d
}

// offsetIn returns the offset of p in text, which may have any line endings. A position past the end of its line is that end.
func offsetIn(text string, p position) int {
	start := 0
	for range p.Line {
		end := strings.IndexAny(text[start:], "\r\n")
		if end < 0 {
			return len(text)
		}
		if start += end + 1; strings.HasPrefix(text[start-1:], "\r\n") {
			start++
		}
	}
	units := 0
	for i, r := range text[start:] {
		if units += utf16.RuneLen(r); units > p.Character || r == '\r' || r == '\n' {
			return start + i
		}
	}
	return len(text)
}

func utf16Length(text string) (units int) {
	for _, r := range text {
		units += utf16.RuneLen(r)
	}
	return units
}

// A view places the spans of one file for the editor. diag.Decode keeps lines and columns, but for byte-order marks.
type view struct {
	uri   string
	marks int // at the start of the editor's text
}

func (w *workspace) viewOf(path string) view {
	if d := w.documents[realPath(path)]; d != nil {
		return view{d.uri, (len(d.text) - len(strings.TrimLeft(d.text, byteOrderMark))) / len(byteOrderMark)}
	}
	return view{uri: uriOf(path)}
}

func (v view) positionOf(file *diag.File, offset int) position {
	line, before := file.Line(offset)
	if line == 1 {
		return position{0, v.marks + utf16Length(before)}
	}
	return position{line - 1, utf16Length(before)}
}

func (v view) rangeOf(span diag.Span) textRange {
	return textRange{v.positionOf(span.File, span.Start), v.positionOf(span.File, span.End)}
}

func (v view) offsetOf(file *diag.File, p position) int {
	if p.Line == 0 {
		p.Character -= v.marks
	}
	return offsetIn(file.Text, p)
}

func (w *workspace) locationOf(span diag.Span) location {
	v := w.viewOf(span.File.Name)
	return location{v.uri, v.rangeOf(span)}
}
