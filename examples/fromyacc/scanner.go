package fromyacc

import (
	"fmt"
	"strings"
	"unicode/utf8"
)

const (
	digits    = "0123456789"
	wordBytes = digits + "_abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
)

var keywords = map[string]int{"if": IF, "else": ELSE}

// A scanner is a hand-written lexer, as most users of goyacc have one.
type scanner struct {
	src        string
	start, end int    // the offsets of the latest token
	message    string // what is wrong with the latest ILLEGAL token
}

// scan reads a token and returns its terminal in script.y, or 0 at the end of the input.
func (s *scanner) scan() int {
	s.skip(" \t\r\n")
	s.start = s.end
	rest := s.src[s.start:]
	switch {
	case rest == "":
		return 0
	case s.skip(digits):
		if s.skip(wordBytes) {
			return s.illegal("malformed number %s", s.text())
		}
		return NUMBER
	case s.skip(wordBytes):
		if keyword, ok := keywords[s.text()]; ok {
			return keyword
		}
		return NAME
	case rest[0] == '"':
		return s.scanString()
	case strings.HasPrefix(rest, "=="):
		s.end += 2
		return EQ
	}
	r, size := utf8.DecodeRuneInString(rest)
	s.end += size
	if !strings.ContainsRune("(){},;=<+-*/^", r) {
		return s.illegal("stray %q in script", r)
	}
	return int(r)
}

func (s *scanner) scanString() int {
	for s.end++; s.end < len(s.src) && s.src[s.end] != '\n'; s.end++ {
		if s.src[s.end] == '"' {
			s.end++
			return STRING
		}
	}
	return s.illegal("string is not closed on its line")
}

// skip reads all the bytes that are in set, and reports whether there were any.
func (s *scanner) skip(set string) bool {
	before := s.end
	for s.end < len(s.src) && strings.IndexByte(set, s.src[s.end]) >= 0 {
		s.end++
	}
	return s.end > before
}

func (s *scanner) illegal(format string, args ...any) int {
	s.message = fmt.Sprintf(format, args...)
	return ILLEGAL
}

func (s *scanner) text() string { return s.src[s.start:s.end] }

func (s *scanner) lineAndColumn(offset int) (line, column int) {
	before := s.src[:offset]
	return 1 + strings.Count(before, "\n"), offset - strings.LastIndexByte(before, '\n')
}
