package mettail

import (
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/internal/ucd"
)

type treeKind uint8

const (
	none treeKind = iota
	word
	punctuation
	stringLiteral
	characterLiteral
	comment
	group
)

// A tree is one of Rust's token trees: a token, or brackets and what they hold.
type tree struct {
	kind     treeKind
	span     diag.Span
	children []tree
}

func (t tree) is(text string) bool {
	return (t.kind == word || t.kind == punctuation) && t.span.Text() == text
}

func (t tree) isComment() bool { return t.kind == comment }

func (t tree) opensWith(bracket byte) bool { return t.kind == group && t.span.Text()[0] == bracket }

// maxNesting bounds brackets within brackets, and so the recursion here and later.
const maxNesting = 200

var closers = map[byte]byte{'(': ')', '[': ']', '{': '}'}

type scanner struct {
	file   *diag.File
	list   *diag.List
	pos    int
	failed bool
}

// scan splits a Rust file into trees. At the first fault it reports that, and ok is false.
func scan(file *diag.File, list *diag.List) (_ []tree, ok bool) {
	s := &scanner{file: file, list: list}
	trees := s.trees(0)
	if s.rest() != "" {
		s.fail(s.pos, "this %c closes nothing", s.rest()[0])
	}
	return trees, !s.failed
}

func (s *scanner) rest() string { return s.file.Text[s.pos:] }

func (s *scanner) fail(at int, format string, args ...any) *diag.Message {
	if s.failed {
		return &diag.Message{}
	}
	s.failed, s.pos = true, len(s.file.Text)
	return s.list.Errorf(s.file.Span(at, at+1), format, args...)
}

// trees reads up to a closing bracket, or the end.
func (s *scanner) trees(depth int) []tree {
	var trees []tree
	for {
		s.pos = len(s.file.Text) - len(strings.TrimLeftFunc(s.rest(), unicode.IsSpace))
		if s.rest() == "" || strings.IndexByte(")]}", s.rest()[0]) >= 0 {
			return trees
		}
		start, t := s.pos, tree{kind: group}
		if closers[s.rest()[0]] != 0 {
			t.children = s.group(depth)
		} else {
			t.kind = s.token()
		}
		t.span = s.file.Span(start, s.pos)
		trees = append(trees, t)
	}
}

func (s *scanner) group(depth int) []tree {
	start, open := s.pos, s.rest()[0]
	if s.pos++; depth == maxNesting {
		s.fail(start, "brackets are nested more than %d deep", maxNesting)
	}
	children := s.trees(depth + 1)
	switch {
	case s.rest() == "":
		s.fail(start, "this %c is never closed", open)
	case s.rest()[0] != closers[open]:
		s.fail(s.pos, "expected %c, found %c", closers[open], s.rest()[0]).NoteAtf(s.file.Span(start, start+1), "it is opened here")
	default:
		s.pos++
	}
	return children
}

var (
	rawStringStart = regexp.MustCompile(`^[bc]?r(#{0,255})"`)
	// A quote that starts none of these starts a lifetime.
	character = regexp.MustCompile(`^'(?:[^\\']|\\.[^'\n]{0,10})'`)
)

func isWordPart(r rune) bool { return r == '_' || ucd.IsLetter(r) || ucd.IsDigit(r) || ucd.IsMark(r) }

func (s *scanner) token() treeKind {
	rest := s.rest()
	r, size := utf8.DecodeRuneInString(rest)
	switch {
	case strings.HasPrefix(rest, "//"):
		line, _, _ := strings.Cut(rest, "\n")
		s.pos += len(line)
		return comment
	case strings.HasPrefix(rest, "/*"):
		s.blockComment()
		return comment
	case r == '"':
		s.quoted()
		return stringLiteral
	case r == '\'' && character.MatchString(rest):
		s.pos += len(character.FindString(rest))
		return characterLiteral
	case strings.ContainsRune("bcr", r) && rawStringStart.MatchString(rest):
		s.rawString()
		return stringLiteral
	case isWordPart(r):
		s.pos += len(rest) - len(strings.TrimLeftFunc(rest, isWordPart))
		return word
	case strings.HasPrefix(rest, "::="):
		size = len("::=")
	}
	s.pos += size
	return punctuation
}

// blockComment reads a comment, which may hold others.
func (s *scanner) blockComment() {
	start, depth := s.pos, 0
	for s.rest() != "" {
		switch {
		case strings.HasPrefix(s.rest(), "/*"):
			depth, s.pos = depth+1, s.pos+2
		case strings.HasPrefix(s.rest(), "*/"):
			if depth, s.pos = depth-1, s.pos+2; depth == 0 {
				return
			}
		default:
			s.pos++
		}
	}
	s.fail(start, "this comment is never closed")
}

func (s *scanner) quoted() {
	rest := s.rest()
	for i := 1; i < len(rest); i++ {
		if rest[i] == '"' {
			s.pos += i + 1
			return
		} else if rest[i] == '\\' {
			i++
		}
	}
	s.fail(s.pos, "this string is never closed")
}

func (s *scanner) rawString() {
	match := rawStringStart.FindStringSubmatch(s.rest())
	if end := strings.Index(s.rest()[len(match[0]):], `"`+match[1]); end >= 0 {
		s.pos += len(match[0]) + end + 1 + len(match[1])
	} else {
		s.fail(s.pos, "this string is never closed")
	}
}

var (
	escape        = regexp.MustCompile(`^\\(?:([nrt0\\'"])|x([0-7][[:xdigit:]])|u\{([[:xdigit:]_]{1,12})\}|\n\s*)`)
	letterEscapes = map[string]string{"n": "\n", "r": "\r", "t": "\t", "0": "\x00", `\`: `\`, "'": "'", `"`: `"`}
)

// unquote returns the value of a string literal, and reports a bad escape to list.
func unquote(span diag.Span, list *diag.List) string {
	text := span.Text()
	if match := rawStringStart.FindStringSubmatch(text); match != nil {
		return text[len(match[0]) : len(text)-1-len(match[1])]
	}
	var value strings.Builder
	for i := 1; i < len(text)-1; {
		if text[i] != '\\' {
			value.WriteByte(text[i])
			i++
			continue
		}
		decoded, size := unescape(text[i:])
		if size == 0 {
			list.Errorf(span.File.Span(span.Start+i, span.Start+i+1), "Rust has no such escape")
			break
		}
		value.WriteString(decoded)
		i += size
	}
	return value.String()
}

// unescape decodes the escape that text starts with. The size is 0 if it is not one.
func unescape(text string) (value string, size int) {
	match := escape.FindStringSubmatch(text)
	if match == nil {
		return "", 0
	}
	digits := match[2] + match[3]
	if digits == "" {
		return letterEscapes[match[1]], len(match[0])
	}
	code, err := strconv.ParseInt(strings.ReplaceAll(digits, "_", ""), 16, 32)
	if err != nil || !utf8.ValidRune(rune(code)) {
		return "", 0
	}
	return string(rune(code)), len(match[0])
}
