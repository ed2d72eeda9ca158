// Package draft holds what the importers share in writing a grammar: names, comments, and the final check.
package draft

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/prattail/rules_prattail/generator/internal/compile"
	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/generator/internal/model"
	"github.com/prattail/rules_prattail/generator/internal/syntax"
)

// Names is the names that a grammar has used. The zero value is ready to use.
type Names struct {
	// next gives, for each name that is taken, the last number that was put after it.
	next map[string]int
}

// Take claims name, and reports whether it was free.
func (n *Names) Take(name string) bool {
	if n.next == nil {
		n.next = map[string]int{model.EOF: 1, "Error": 1}
	}
	if n.next[name] > 0 {
		return false
	}
	n.next[name] = 1
	return true
}

// Unique claims name, or else name and a number.
func (n *Names) Unique(name string) string {
	for unique := name; ; unique = name + "_" + strconv.Itoa(n.next[name]) {
		if n.Take(unique) {
			return unique
		}
		n.next[name]++
	}
}

// ForLiteral claims a name for a literal. If selfNamed, the literal needs no name in the grammar.
func (n *Names) ForLiteral(text string) (name string, selfNamed bool) {
	own := model.LiteralName(text)
	if name = own; !syntax.IsTokenName(name) {
		name = "Kw" + name
	}
	name = n.Unique(name)
	return name, name == own
}

const (
	commentWidth = 95
	excerptWidth = 60
)

// Comment returns text as line comments.
func Comment(text string) string {
	var b strings.Builder
	b.WriteString("//")
	width := 0
	for _, word := range strings.Fields(text) {
		if width > 0 && width+1+utf8.RuneCountInString(word) > commentWidth {
			b.WriteString("\n//")
			width = 0
		}
		b.WriteString(" " + word)
		width += 1 + utf8.RuneCountInString(word)
	}
	return b.String() + "\n"
}

// Warn reports something that is not carried over, and returns the comment that says so in the output.
func Warn(list *diag.List, span diag.Span, format string, args ...any) (comment string) {
	return Comment("TODO(import): " + list.Warnf(span, format, args...).Text + ".")
}

// Excerpt returns the start of span's text, on one line.
func Excerpt(span diag.Span) string {
	var excerpt []rune
	for _, r := range span.Text() {
		if len(excerpt) == excerptWidth {
			return string(excerpt) + "..."
		}
		if !unicode.IsSpace(r) {
			excerpt = append(excerpt, r)
		} else if len(excerpt) > 0 && excerpt[len(excerpt)-1] != ' ' {
			excerpt = append(excerpt, ' ')
		}
	}
	return string(excerpt)
}

// NewlinesBefore counts the line breaks in the white space before span.
func NewlinesBefore(span diag.Span) int {
	before := span.File.Text[:span.Start]
	return strings.Count(before[len(strings.TrimRight(before, " \t\n\f")):], "\n")
}

// Check returns a grammar in the one layout, or else the first error that prattail check finds in it.
func Check(text string) (formatted string, fault *diag.Message) {
	formatted, faults := check(text)
	if len(faults) > 0 {
		return "", faults[0]
	}
	return formatted, nil
}

// Finish checks a grammar and returns it in the one layout. A fault is reported to list
// at origin(name), where name is the text that the checker points at, and the result is "".
func Finish(text string, list *diag.List, origin func(name string) diag.Span) string {
	formatted, faults := check(text)
	for _, m := range faults {
		list.Errorf(origin(m.Span.Text()), "the imported grammar would not pass check: %s", m.Text)
	}
	if len(faults) > 0 {
		return ""
	}
	return formatted
}

func check(text string) (formatted string, faults []*diag.Message) {
	var list diag.List
	if source := diag.Decode("", []byte(text), &list); source != nil {
		if file := syntax.Parse(source, &list); !list.HasErrors() {
			formatted = syntax.Format(file)
			compile.Grammar("", []byte(formatted), &list)
		}
	}
	return formatted, slices.DeleteFunc(slices.Clone(list.Messages()), func(m *diag.Message) bool { return m.Warning })
}
