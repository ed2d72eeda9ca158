package g4

import (
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/prattail/rules_prattail/generator/internal/diag"
)

var (
	letterEscapes   = map[rune]rune{'n': '\n', 'r': '\r', 't': '\t', 'b': '\b', 'f': '\f', '\\': '\\'}
	codePointEscape = regexp.MustCompile(`^\\u(?:([[:xdigit:]]{4})|\{([[:xdigit:]]{1,8})\})`)
	propertyEscape  = regexp.MustCompile(`^\\([pP])\{([\w= .-]{1,100})\}`)
)

// character decodes the character or escape at the start of span. special lists what else may be escaped there.
func (s *scanner) character(span diag.Span, special string) (r rune, size int) {
	text := span.Text()
	if text[0] != '\\' {
		return utf8.DecodeRuneInString(text)
	}
	if match := codePointEscape.FindStringSubmatch(text); match != nil {
		value, _ := strconv.ParseUint(match[1]+match[2], 16, 32)
		if span.End = span.Start + len(match[0]); value > unicode.MaxRune {
			s.fail(span, "code points end at 10FFFF")
		}
		return rune(min(value, unicode.MaxRune)), len(match[0])
	}
	r, size = utf8.DecodeRuneInString(text[1:])
	span.End = span.Start + 1 + size
	switch value, known := letterEscapes[r]; {
	case known:
		r = value
	case r == 'u':
		s.fail(span, "a code point is written \\uXXXX or \\u{X...}")
	case !strings.ContainsRune(special, r):
		s.strayEscapes = append(s.strayEscapes, span)
	}
	return r, 1 + size
}

// inside returns span without its first and last byte.
func inside(span diag.Span) diag.Span { return span.File.Span(span.Start+1, span.End-1) }

func (s *scanner) literal() *Expr {
	span, ok := s.quoted('\'', "literal")
	e := &Expr{Op: Literal, Span: span}
	if !ok {
		return e
	}
	for rest := inside(span); rest.Start < rest.End; {
		r, size := s.character(rest, "'")
		if last := len(e.Runes) - 1; last >= 0 && utf16.DecodeRune(e.Runes[last], r) != utf8.RuneError {
			r, e.Runes = utf16.DecodeRune(e.Runes[last], r), e.Runes[:last]
		}
		e.Runes, rest.Start = append(e.Runes, r), rest.Start+size
	}
	if len(e.Runes) == 0 {
		s.fail(span, "a literal cannot be empty")
	}
	return e
}

func (s *scanner) set() *Expr {
	span, ok := s.quoted(']', "set")
	e := &Expr{Op: Set, Span: span}
	if !ok {
		return e
	}
	for rest := inside(span); rest.Start < rest.End; {
		member := s.member(rest)
		e.Members, rest.Start = append(e.Members, member), member.Span.End
	}
	if len(e.Members) == 0 {
		s.fail(span, "a set cannot be empty")
	}
	return e
}

// member = property | character ("-" character)?
func (s *scanner) member(rest diag.Span) Member {
	const special = "]-"
	if match := propertyEscape.FindStringSubmatch(rest.Text()); match != nil {
		return Member{Span: rest.File.Span(rest.Start, rest.Start+len(match[0])), Property: match[2], Negated: match[1] == "P"}
	}
	lo, size := s.character(rest, special)
	m := Member{Span: rest.File.Span(rest.Start, rest.Start+size), Lo: lo, Hi: lo}
	if rest.Start += size; len(rest.Text()) > 1 && rest.Text()[0] == '-' {
		rest.Start++
		if propertyEscape.MatchString(rest.Text()) {
			s.fail(m.Span, "a range cannot end in a property")
		}
		m.Hi, size = s.character(rest, special)
		m.Span.End = rest.Start + size
		s.checkRange(m)
	}
	return m
}

func (s *scanner) checkRange(m Member) {
	if m.Hi < m.Lo {
		s.fail(m.Span, "this range runs backwards")
	}
}
