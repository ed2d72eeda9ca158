package prattest

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/prattail/rules_prattail/internal/ucd"
)

// Add appends a case that holds input exactly. It has the given sections, such as Tree or
// "rule expr", which stay empty until [Case.Update]. A name that is taken gets a number.
func (f *File) Add(name, input string, sections ...string) *Case {
	c := &Case{Name: f.freeName(name), Input: input}
	if len(f.Cases) > 0 {
		c.head = []string{""}
	}
	c.head = append(c.head, caseMark+" "+c.Name)
	switch lines := strings.Split(input, "\n"); {
	case input == "":
	case slices.ContainsFunc(lines, needsQuotes):
		c.sections = []*section{{name: Quoted, lines: quoteLines(input)}}
	default:
		c.head = append(c.head, lines...)
	}
	for _, title := range sections {
		name, argument, _ := strings.Cut(title, " ")
		c.sections = append(c.sections, &section{name: name, argument: argument})
	}
	f.Cases = append(f.Cases, c)
	return c
}

// freeName returns name on one line, and unlike that of any case.
func (f *File) freeName(name string) string {
	if name = strings.Join(strings.Fields(strings.ToValidUTF8(name, " ")), " "); name == "" {
		name = "example"
	}
	free := name
	for n := 2; slices.ContainsFunc(f.Cases, func(c *Case) bool { return c.Name == free }); n++ {
		free = fmt.Sprintf("%s %d", name, n)
	}
	return free
}

// needsQuotes reports whether a line of input would be misread, be trimmed by an editor, or hide something from a reviewer.
func needsQuotes(line string) bool {
	return strings.HasPrefix(line, caseMark) || strings.HasPrefix(line, sectionMark) ||
		strings.TrimRight(line, " \t") != line || !utf8.ValidString(line) ||
		strings.ContainsFunc(line, func(r rune) bool { return r != '\t' && !ucd.IsPrint(r) })
}

func quoteLines(input string) (lines []string) {
	for _, line := range strings.SplitAfter(input, "\n") {
		if line != "" {
			lines = append(lines, ucd.Quote(line))
		}
	}
	return lines
}

// Bytes returns the text of f in UTF-8, with CRLF if it was read with that.
func (f *File) Bytes() []byte {
	var text []byte
	for _, c := range f.Cases {
		for _, line := range slices.Concat(c.head, c.sectionLines(), c.tail) {
			if text = append(text, line...); f.crlf {
				text = append(text, '\r')
			}
			text = append(text, '\n')
		}
	}
	return text
}

func (c *Case) sectionLines() (lines []string) {
	for _, s := range c.sections {
		lines = append(append(lines, s.title()), s.lines...)
	}
	return lines
}

func (s *section) title() string {
	return strings.TrimSpace(sectionMark + " " + s.name + " " + s.argument)
}
