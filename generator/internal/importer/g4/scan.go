package g4

import (
	"strings"
	"unicode/utf8"

	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/internal/ucd"
)

// maxTokens bounds the time and memory of every later stage. It is megabytes of grammar as people write them.
const maxTokens = 500_000

// A scanner is driven by the parser, since "[" starts a set in one rule and target code in another.
// It always stands at a token: white space and comments are passed over after each one.
type scanner struct {
	file  *diag.File
	list  *diag.List
	pos   int
	end   int // of the last token
	count int // of tokens and comments
	// comments are those passed over that have no owner yet.
	comments []*Comment
	// strayEscapes are those of the current rule that ANTLR does not define.
	strayEscapes []diag.Span
	// failed is set by the first error, which also moves pos to the end.
	failed bool
}

func (s *scanner) rest() string { return s.file.Text[s.pos:] }

func (s *scanner) at(text string) bool { return strings.HasPrefix(s.rest(), text) }

// since returns the span from start to the end of the last token.
func (s *scanner) since(start int) diag.Span { return s.file.Span(start, max(start, s.end)) }

func (s *scanner) fail(span diag.Span, format string, args ...any) *diag.Message {
	if s.failed {
		return &diag.Message{}
	}
	s.failed, s.pos = true, len(s.file.Text)
	return s.list.Errorf(span, format, args...)
}

func (s *scanner) expected(what string) *diag.Message {
	if s.rest() == "" {
		return s.fail(s.file.Span(s.end, s.end), "expected %s, found the end of the file", what)
	}
	_, size := utf8.DecodeRuneInString(s.rest())
	span := s.file.Span(s.pos, s.pos+max(size, len(s.peekWord())))
	return s.fail(span, "expected %s, found %s", what, ucd.Quote(span.Text()[:min(len(span.Text()), 64)]))
}

// take passes over a token of n bytes.
func (s *scanner) take(n int) diag.Span {
	if s.failed {
		return s.file.Span(s.pos, s.pos)
	}
	span := s.file.Span(s.pos, s.pos+n)
	s.pos, s.end = span.End, span.End
	s.skipSpace()
	return span
}

func (s *scanner) skipSpace() {
	for {
		s.pos = len(s.file.Text) - len(strings.TrimLeft(s.rest(), " \t\n\f\u00A0\uFEFF"))
		if s.count++; s.count > maxTokens {
			s.fail(s.file.Span(s.pos, s.pos), "the grammar is longer than the limit of %d words, symbols and comments", maxTokens)
		}
		n := commentLength(s.rest())
		if n < 0 {
			s.fail(s.file.Span(s.pos, s.pos+2), "this comment is never closed").Fixf("end it with */")
		}
		if n <= 0 {
			return
		}
		s.comments = append(s.comments, &Comment{s.file.Span(s.pos, s.pos+n)})
		s.pos += n
	}
}

// commentLength returns the length of the comment that text starts with: 0 for none, and -1 if it is never closed.
func commentLength(text string) int {
	if strings.HasPrefix(text, "//") {
		line, _, _ := strings.Cut(text, "\n")
		return len(line)
	} else if !strings.HasPrefix(text, "/*") {
		return 0
	} else if end := strings.Index(text[2:], "*/"); end >= 0 {
		return end + 4
	}
	return -1
}

func (s *scanner) takeComments() []*Comment {
	comments := s.comments
	s.comments = nil
	return comments
}

func (s *scanner) accept(text string) bool {
	found := s.at(text)
	if found {
		s.take(len(text))
	}
	return found
}

func (s *scanner) expect(text string) {
	if !s.accept(text) {
		s.expected(ucd.Quote(text))
	}
}

func isWordPart(r rune) bool {
	return r == '_' || r == '·' || ucd.IsLetter(r) || ucd.IsDigit(r) || ucd.IsMark(r)
}

// peekWord returns the name or the number that comes next, or "".
func (s *scanner) peekWord() string {
	rest := s.rest()
	return rest[:len(rest)-len(strings.TrimLeftFunc(rest, isWordPart))]
}

func (s *scanner) acceptWord(word string) bool { return s.peekWord() == word && s.accept(word) }

// afterWord returns the text from the token that follows the next word.
func (s *scanner) afterWord() string {
	ahead := scanner{file: s.file, list: &diag.List{}, pos: s.pos}
	ahead.take(len(s.peekWord()))
	return ahead.rest()
}

// acceptSection reads a word such as options and its "{". Without the brace, it is a name like any other.
func (s *scanner) acceptSection(word string) bool {
	return s.peekWord() == word && strings.HasPrefix(s.afterWord(), "{") && s.accept(word) && s.accept("{")
}

func (s *scanner) word() Name {
	text := s.peekWord()
	if text == "" {
		s.expected("a name")
	}
	return Name{text, s.take(len(text))}
}

func (s *scanner) name() Name {
	if first, _ := utf8.DecodeRuneInString(s.rest()); !ucd.IsLetter(first) && first != '_' {
		s.expected("a name")
	}
	return s.word()
}

// quotedLength returns the length of the text up to an unescaped close on the same line, or 0.
func quotedLength(text string, close byte) int {
	for i := 1; i < len(text) && text[i] != '\n'; i++ {
		if text[i] == close {
			return i + 1
		} else if text[i] == '\\' && !strings.HasPrefix(text[i+1:], "\n") {
			i++
		}
	}
	return 0
}

// quoted reads a literal or a set.
func (s *scanner) quoted(close byte, what string) (_ diag.Span, ok bool) {
	n := quotedLength(s.rest(), close)
	if n == 0 {
		s.fail(s.file.Span(s.pos, s.pos+1), "this %s is never closed", what).Fixf("end it with %c on the same line", close)
	}
	return s.take(n), n > 0
}

// code reads target code between brackets, minding its strings and comments.
func (s *scanner) code(open, close byte) diag.Span {
	text, depth := s.rest(), 0
	if !s.at(string(open)) {
		s.expected(ucd.Quote(string(open)))
	}
	for i := 0; i < len(text) && !s.failed; i++ {
		switch c := text[i]; {
		case c == open:
			depth++
		case c == close && depth == 1:
			return s.take(i + 1)
		case c == close:
			depth--
		case c == '\\':
			i++
		case c == '"' || c == '\'':
			i += max(0, quotedLength(text[i:], c)-1)
		case commentLength(text[i:]) < 0:
			i = len(text)
		default:
			i += max(0, commentLength(text[i:])-1)
		}
	}
	s.fail(s.file.Span(s.pos, s.pos+1), "this %c is never closed", open).Fixf("end it with %c", close)
	return s.take(0)
}
