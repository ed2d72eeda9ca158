package prattest

import (
	"bytes"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/prattail/rules_prattail/generator/internal/diag"
)

const quoteHint = "an input that has such a line goes under --- quoted, as Go string literals"

var sectionNames = []string{Tokens, Tree, Errors, Rule, Quoted}

// Parse reads a file of examples. The result is nil if it has errors.
func Parse(name string, data []byte, list *diag.List) *File {
	source := diag.Decode(name, data, list)
	if source == nil {
		return nil
	}
	p := &parser{list: list, file: &File{start: source.Span(0, 0), crlf: bytes.Contains(data, []byte("\r\n"))}, names: map[string]diag.Span{}}
	p.checkLineEndings(name, data)
	for offset := 0; offset < len(source.Text); {
		line, _, _ := strings.Cut(source.Text[offset:], "\n")
		p.line(source.Span(offset, offset+len(line)))
		offset += len(line) + 1
	}
	if trailing := p.endCase(); p.current != nil {
		p.current.tail = trailing
	}
	if list.HasErrors() {
		return nil
	}
	return p.file
}

type parser struct {
	list    *diag.List
	file    *File
	names   map[string]diag.Span
	current *Case
	plain   []string // the lines of the current case's input, or those before the first case
	quoted  []byte
	lost    bool // a fault has been reported, and lines mean nothing until the next mark
}

// checkLineEndings refuses a carriage return within a line, which decoding would turn into a line break.
func (p *parser) checkLineEndings(name string, data []byte) {
	isUTF16 := !utf8.Valid(data) || bytes.IndexByte(data[:min(2, len(data))], 0) >= 0
	if isUTF16 || bytes.IndexByte(data, '\n') < 0 {
		return
	}
	if at := bytes.IndexByte(bytes.ReplaceAll(data, []byte("\r\n"), []byte(" \n")), '\r'); at >= 0 {
		raw := &diag.File{Name: name, Text: string(data)}
		p.list.Errorf(raw.Span(at, at+1), "a carriage return stands within this line").Fixf(quoteHint)
	}
}

func (p *parser) line(span diag.Span) {
	switch text := span.Text(); {
	case strings.HasPrefix(text, caseMark):
		p.lost = false
		p.startCase(span)
	case p.current == nil && !isRemark(text):
		p.fail(span, "this line is not in a case", "start a case with === and its name, or a comment with #")
	case strings.HasPrefix(text, sectionMark):
		p.lost = false
		p.startSection(span)
	case p.current == nil || len(p.current.sections) == 0:
		p.plain = append(p.plain, text)
	default:
		p.sectionLine(p.current.sections[len(p.current.sections)-1], span)
	}
}

// fail reports the first fault since the last mark.
func (p *parser) fail(span diag.Span, text, fix string) {
	if !p.lost {
		p.list.Errorf(span, "%s", text).Fixf("%s", fix)
	}
	p.lost = true
}

// isRemark reports whether a line outside an input is blank or a comment.
func isRemark(line string) bool {
	line = strings.TrimSpace(line)
	return line == "" || strings.HasPrefix(line, commentMark)
}

func (p *parser) startCase(span diag.Span) {
	rest := span.Text()[len(caseMark):]
	name := strings.TrimSpace(rest)
	if first, seen := p.names[name]; strings.HasPrefix(rest, name) {
		p.list.Errorf(span, "a case starts with ===, a space and its name").Notef(quoteHint)
	} else if seen {
		p.list.Errorf(span, "two cases are called %q", name).NoteAtf(first, "the first is here")
	} else {
		p.names[name] = span
	}
	p.current = &Case{Name: name, Span: span, head: append(p.endCase(), span.Text())}
	p.file.Cases = append(p.file.Cases, p.current)
}

// endCase settles the current case's input. It returns the remarks at its end, which belong to what follows.
func (p *parser) endCase() (remarks []string) {
	c, plain, quoted := p.current, p.plain, p.quoted
	p.plain, p.quoted = nil, nil
	switch {
	case c == nil:
		return plain
	case len(c.sections) == 0:
		// No section marks the end of the input, so it ends where the gap before the next case starts.
		// A line such as #endif is input unless a blank line parts it from the rest.
		plain, remarks = cutRemarks(plain)
		for len(remarks) > 0 && strings.TrimSpace(remarks[0]) != "" {
			plain, remarks = append(plain, remarks[0]), remarks[1:]
		}
	default:
		last := c.sections[len(c.sections)-1]
		last.lines, remarks = cutRemarks(last.lines)
	}
	c.head, c.Input = append(c.head, plain...), strings.Join(plain, "\n")
	if s := c.section(Quoted); s != nil {
		if strings.TrimSpace(c.Input) != "" {
			p.list.Errorf(s.span, "this case has an input already").Fixf("write all of it in one way, plain or quoted")
		}
		c.Input = string(quoted)
	}
	return remarks
}

// cutRemarks splits lines before the remarks that end them.
func cutRemarks(lines []string) (body, remarks []string) {
	end := len(lines)
	for end > 0 && isRemark(lines[end-1]) {
		end--
	}
	return slices.Clip(lines[:end]), lines[end:]
}

func (p *parser) startSection(span diag.Span) {
	name, argument, _ := strings.Cut(strings.Join(strings.Fields(span.Text()[len(sectionMark):]), " "), " ")
	switch first := p.current.section(name); {
	case !slices.Contains(sectionNames, name):
		p.list.Errorf(span, "unknown section %q", name).Notef(quoteHint).
			Fixf("the sections are %s", strings.Join(sectionNames, ", ")).Suggest(name, sectionNames)
		p.lost = true
	case first != nil:
		p.list.Errorf(span, "this case has two sections %q", name).NoteAtf(first.span, "the first is here").
			Fixf("start each case with === and its name")
	case name == Rule && argument == "":
		p.fail(span, "this section needs the name of the rule to start at", "write it on this line, as in --- rule expr")
	case (name == Tokens || name == Tree) && argument != "" && argument != all:
		p.fail(span, "only the word all may follow "+name, "to start at another rule, add a line such as --- rule expr")
	case (name == Errors || name == Quoted) && argument != "":
		p.fail(span, "nothing may follow "+name+" on its line", "start on the next line")
	}
	p.current.sections = append(p.current.sections, &section{name: name, argument: argument, span: span})
}

func (p *parser) sectionLine(s *section, span diag.Span) {
	s.lines = append(s.lines, span.Text())
	switch text := strings.TrimSpace(span.Text()); {
	case isRemark(text):
	case s.name == Quoted:
		piece, err := strconv.Unquote(text)
		if err != nil || text[0] == '\'' {
			p.fail(span, "this line is not one Go string literal", `write it as in "caf\xE9\r\n"`)
		}
		p.quoted = append(p.quoted, piece...)
	case s.name == Rule:
		p.fail(span, "no lines belong under --- rule", "put the input right after the case's name")
	case text[0] == caseMark[0] || text[0] == sectionMark[0]:
		// Taken as an expectation, a mistyped mark would let an update wipe out the case below it.
		p.fail(span, "this line is neither a mark nor a result", "start a case with === and a section with ---, at the start of the line")
	}
}
