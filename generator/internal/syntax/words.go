package syntax

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/prattail/rules_prattail/internal/ucd"
)

// The keywords, by where they can stand. Each is a name anywhere else.
var (
	TopLevelWords = []string{
		"token", "skip", "fragment", "rule", "mode", "option", "kind", "include", "import", "ordered", "indentation", "otherwise",
	}
	ModeWords    = []string{"token", "skip", "fragment", "include", "otherwise"}
	PatternWords = slices.Concat([]string{"until", UntilLineWord, "nested"}, clauseWords, afterWords)
	ActionWords  = append(ModeActionWords(), Type, More, Error, Soft)
	MarkWords    = []string{Right, NonAssoc, Same}
	TestWords    = []string{LineBreak, Gap}

	clauseWords = []string{FollowedBy, NotFollowedBy, AtLineStart, "priority"}
	afterWords  = []string{After, NotAfter}
	// definingWords are followed by a name, and then by "=", "|=" or "{".
	definingWords = []string{"token", "skip", "fragment", "rule", "mode", "option", "kind", "include"}
)

// UntilLineWord starts an UntilLine, unless the grammar has a fragment or a rule of that name.
const UntilLineWord = "until_line"

// The words that a test can name beside tokens.
const (
	LineBreak = "line_break"
	Gap       = "gap"
)

// ListWords joins words for a message, as in "a, b or c".
func ListWords(words []string, conjunction string) string {
	last := len(words) - 1
	return strings.Join(words[:last], ", ") + " " + conjunction + " " + words[last]
}

// IsName reports whether text is one word.
func IsName(text string) bool {
	first, _ := utf8.DecodeRuneInString(text)
	return text != "" && !ucd.IsDigit(first) && strings.TrimFunc(text, IsNamePart) == ""
}

// IsTokenName reports whether text is a name that starts with an upper-case letter.
func IsTokenName(text string) bool {
	first, _ := utf8.DecodeRuneInString(text)
	return ucd.IsUpper(first) && strings.TrimFunc(text, IsNamePart) == ""
}

// Capitalize returns word with its first letter in upper case.
func Capitalize(word string) string {
	first, size := utf8.DecodeRuneInString(word)
	if size == 0 {
		return ""
	}
	return string(ucd.ToUpper(first)) + word[size:]
}
