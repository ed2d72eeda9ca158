package syntax

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/internal/ucd"
)

type lexemeKind uint8

const (
	endOfFile lexemeKind = iota
	word
	number
	literal
	regexp
	punctuation
	comment
	invalid // already reported
)

// A lexeme is a token of the grammar language. ("Token" is taken.)
type lexeme struct {
	kind     lexemeKind
	fold     bool // a literal followed by i
	opensArg bool // the "(" of until(...) and its like; set by the parser
	role     Role // of a word; set by the parser, as are declares and in
	declares bool
	in       *Statement
	newlines int // line breaks since the lexeme before
	span     diag.Span
	value    string // of a literal or a regexp
}

func (x lexeme) is(text string) bool {
	return (x.kind == word || x.kind == punctuation) && x.span.Text() == text
}

type scanner struct {
	file *diag.File
	list *diag.List
	pos  int
}

// scan splits file into lexemes, comments included. The last one is endOfFile.
func scan(file *diag.File, list *diag.List) []lexeme {
	s := scanner{file: file, list: list}
	var lexemes []lexeme
	for {
		rest := s.rest()
		space := rest[:len(rest)-len(strings.TrimLeft(rest, " \t\n\f"))]
		s.pos += len(space)
		start := s.pos
		x := s.next()
		x.span, x.newlines = file.Span(start, s.pos), strings.Count(space, "\n")
		if x.kind == regexp && space == "" && len(lexemes) > 0 && lexemes[len(lexemes)-1].kind == regexp {
			list.Warnf(file.Span(start-1, start+1), "these slashes end one pattern and start another").
				Fixf(`to match them, write \/\/; otherwise put a space between them`)
		}
		lexemes = append(lexemes, x)
		if x.kind == endOfFile {
			return lexemes
		}
	}
}

func (s *scanner) rest() string { return s.file.Text[s.pos:] }

// take passes over n bytes and returns their span.
func (s *scanner) take(n int) diag.Span {
	s.pos += n
	return s.file.Span(s.pos-n, s.pos)
}

func (s *scanner) next() lexeme {
	rest := s.rest()
	r, size := utf8.DecodeRuneInString(rest)
	switch {
	case rest == "":
		return lexeme{kind: endOfFile}
	case strings.HasPrefix(rest, "//"):
		s.take(len(firstLine(rest)))
		return lexeme{kind: comment}
	case strings.HasPrefix(rest, "/*"):
		return s.blockComment()
	case r == '/':
		return s.regexp()
	case r == '"' || r == '`':
		return s.literal()
	case strings.ContainsRune(wrongQuotes, r):
		return s.wronglyQuoted(size)
	case '0' <= r && r <= '9':
		s.take(len(rest) - len(strings.TrimLeft(rest, "0123456789")))
		return lexeme{kind: number}
	case r == '_' || ucd.IsLetter(r):
		s.take(len(rest) - len(strings.TrimLeftFunc(rest, IsNamePart)))
		return lexeme{kind: word}
	case strings.HasPrefix(rest, "->"), strings.HasPrefix(rest, "|="):
		s.take(2)
		return lexeme{kind: punctuation}
	case strings.ContainsRune("=;:|()?*+-{},&!@", r):
		s.take(1)
		return lexeme{kind: punctuation}
	}
	return s.stray(r, size)
}

// IsNamePart reports whether r can stand in a name, here and in Go.
func IsNamePart(r rune) bool { return r == '_' || ucd.IsLetter(r) || ucd.IsDigit(r) }

func firstLine(text string) string {
	line, _, _ := strings.Cut(text, "\n")
	return line
}

func (s *scanner) blockComment() lexeme {
	end := strings.Index(s.rest()[2:], "*/")
	if end < 0 {
		s.list.Errorf(s.take(len(s.rest())), "this comment is never closed").Fixf("end it with */")
		return lexeme{kind: invalid}
	}
	s.take(end + 4)
	return lexeme{kind: comment}
}

func (s *scanner) literal() lexeme {
	rest := s.rest()
	quote, end := rest[0], 1
	for ; end < len(rest) && rest[end] != quote && (quote == '`' || rest[end] != '\n'); end++ {
		if quote == '"' && rest[end] == '\\' && end+1 < len(rest) && rest[end+1] != '\n' {
			end++
		}
	}
	if end == len(rest) || rest[end] != quote {
		s.list.Errorf(s.take(end), "this literal is never closed").Fixf("end it with %c", quote)
		return lexeme{kind: invalid}
	}
	span := s.take(end + 1)
	x := lexeme{kind: literal, fold: s.takeFoldMark()}
	var err error
	if x.value, err = strconv.Unquote(span.Text()); err != nil {
		s.list.Errorf(badEscape(span), "unknown escape in a literal").
			Fixf(`literals use Go's escapes; write a backslash as \\, or use a /pattern/`)
		x.kind = invalid
	}
	return x
}

func (s *scanner) takeFoldMark() bool {
	after, found := strings.CutPrefix(s.rest(), "i")
	if r, _ := utf8.DecodeRuneInString(after); !found || IsNamePart(r) {
		return false
	}
	s.take(1)
	return true
}

// badEscape narrows the span of a quoted literal to the first escape that Go rejects.
func badEscape(span diag.Span) diag.Span {
	for rest := span.Text()[1:]; ; {
		_, _, tail, err := strconv.UnquoteChar(rest, '"')
		if err != nil {
			return span.File.Span(span.End-len(rest), span.End-len(rest)+min(1, len(rest)))
		}
		rest = tail
	}
}

// regexp reads up to the first unescaped slash outside a class.
func (s *scanner) regexp() lexeme {
	rest := s.rest()
	inClass, quoted, i := false, false, 1
	for ; i < len(rest) && rest[i] != '\n'; i++ {
		switch c := rest[i]; {
		case c == '\\' && i+1 < len(rest) && rest[i+1] != '\n':
			i++
			quoted = rest[i] == 'Q' || quoted && rest[i] != 'E'
		case inClass:
			inClass = c != ']'
			i += namedClassLength(rest[i:])
		case c == '/':
			if s.take(i + 1); s.takeFoldMark() {
				s.list.Errorf(s.file.Span(s.pos-1, s.pos), "only a literal takes i after it").Fixf("write /(?i)%s/", rest[1:i]).
					Replace(s.file.Span(s.pos-i-2, s.pos), "/(?i)"+rest[1:i]+"/")
				return lexeme{kind: invalid}
			}
			return lexeme{kind: regexp, value: rest[1:i]}
		case c == '[' && !quoted:
			// A "]" right after "[" or "[^" is a member, not the end.
			inClass = true
			members := strings.TrimPrefix(strings.TrimPrefix(rest[i+1:], "^"), "]")
			i = len(rest) - len(members) - 1
		}
	}
	m := s.list.Errorf(s.take(i), "this pattern is never closed").Fixf("end it with / on the same line")
	if inClass {
		m.Fixf(`close the [class], or write a plain bracket as \[`)
	}
	return lexeme{kind: invalid}
}

// namedClassLength returns how many more bytes belong to a [:name:] at the start of text.
func namedClassLength(text string) int {
	name, found := strings.CutPrefix(text, "[:")
	if after := strings.TrimLeft(name, "^abcdefghijklmnopqrstuvwxyz"); found && strings.HasPrefix(after, ":]") {
		return len(text) - len(after) + 1
	}
	return 0
}

const wrongQuotes = "'‘’“”„«»"

// wronglyQuoted reads a literal in the quotes of another language or of a word processor.
func (s *scanner) wronglyQuoted(openSize int) lexeme {
	rest := s.rest()
	body, length := "", openSize
	if end := strings.IndexAny(rest[openSize:], wrongQuotes+"\n"); end >= 0 && rest[openSize+end] != '\n' {
		_, closeSize := utf8.DecodeRuneInString(rest[openSize+end:])
		body, length = rest[openSize:openSize+end], openSize+end+closeSize
	}
	style := "curly"
	if rest[0] == '\'' {
		style = "single"
	}
	if unescaped, err := strconv.Unquote(`"` + body + `"`); err == nil {
		body = unescaped
	}
	s.list.Errorf(s.take(length), "a literal takes plain double quotes, not %s ones", style).Rewrite(ucd.Quote(body))
	s.takeFoldMark()
	return lexeme{kind: invalid}
}

// strayFixes mends the habits that people bring from other grammar languages.
var strayFixes = map[rune]string{
	'#':      "comments start with //",
	'[':      "a class goes inside slashes, as in /[a-z]/; an optional part is (...)?",
	'.':      `any character is /./; a dot is "."`,
	'~':      "write a negated class, as in /[^a]/",
	'\u00a0': "replace the no-break space with a plain one",
}

func (s *scanner) stray(r rune, size int) lexeme {
	m := s.list.Errorf(s.take(size), "unexpected character %q", r)
	m.Fix = strayFixes[r]
	switch r {
	case '#':
		m.Replace(m.Span, "//")
		s.take(len(firstLine(s.rest())))
		return lexeme{kind: comment}
	case '\u00a0':
		m.Replace(m.Span, " ")
		return lexeme{kind: comment}
	}
	return lexeme{kind: invalid}
}
