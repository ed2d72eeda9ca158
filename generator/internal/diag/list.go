package diag

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// maxMessages bounds a list, so that a file of noise costs little to report.
const maxMessages = 500

// A Message is one error or warning, with what helps to mend it.
type Message struct {
	Span    Span
	Warning bool
	Text    string
	Notes   []Note
	Fix     string
	// Edits carry out the Fix, if it is one that an editor can make. They do not overlap.
	Edits []Edit
	// Detail is for a tool that can show more than text. The stage that reports the message says what it is.
	Detail any
}

// An Edit replaces a span with a text.
type Edit struct {
	Span Span
	Text string
}

// A Note adds to a message. Its Span is zero if it has no place of its own.
type Note struct {
	Span Span
	Text string
}

// Notef adds a note.
func (m *Message) Notef(format string, args ...any) *Message {
	return m.NoteAtf(Span{}, format, args...)
}

// NoteAtf adds a note that points at a second place.
func (m *Message) NoteAtf(span Span, format string, args ...any) *Message {
	m.Notes = append(m.Notes, Note{span, fmt.Sprintf(format, args...)})
	return m
}

// Fixf says what to do about m, in place of any earlier fix.
func (m *Message) Fixf(format string, args ...any) *Message {
	m.Fix, m.Edits = fmt.Sprintf(format, args...), nil
	return m
}

// Replace adds an edit to the fix. An empty span inserts, and an empty text removes.
func (m *Message) Replace(span Span, text string) *Message {
	m.Edits = append(m.Edits, Edit{span, text})
	return m
}

// Rewrite gives the fix of writing text in the place of m.
func (m *Message) Rewrite(text string) *Message {
	return m.Fixf("write %s", text).Replace(m.Span, text)
}

// A List collects messages. The zero value is empty and ready to use.
type List struct {
	messages []*Message
	seen     map[messageKey]bool
	errors   int
	dropped  int
}

type messageKey struct {
	span Span
	text string
}

// Errorf adds an error. The same text at the same place is kept once.
func (l *List) Errorf(span Span, format string, args ...any) *Message {
	l.errors++
	return l.add(&Message{Span: span, Text: fmt.Sprintf(format, args...)}, l.errors)
}

// Warnf adds a warning.
func (l *List) Warnf(span Span, format string, args ...any) *Message {
	return l.add(&Message{Span: span, Warning: true, Text: fmt.Sprintf(format, args...)}, len(l.messages))
}

// add keeps m if count, the number of its like so far, is within the bound.
// Errors are counted apart so that warnings cannot crowd them out.
func (l *List) add(m *Message, count int) *Message {
	key := messageKey{m.Span, m.Text}
	switch {
	case l.seen[key]:
	case count > maxMessages:
		l.dropped++
	default:
		if l.seen == nil {
			l.seen = map[messageKey]bool{}
		}
		l.seen[key] = true
		l.messages = append(l.messages, m)
	}
	return m
}

// HasErrors reports whether l holds more than warnings.
func (l *List) HasErrors() bool { return l.errors > 0 }

// Full reports whether further messages may be dropped, and so are not worth costly detail.
func (l *List) Full() bool { return len(l.messages) >= maxMessages }

// Messages returns the messages in the order of their places.
func (l *List) Messages() []*Message {
	slices.SortStableFunc(l.messages, func(a, b *Message) int {
		return cmp.Or(strings.Compare(a.Span.File.Name, b.Span.File.Name), a.Span.Start-b.Span.Start)
	})
	return l.messages
}

// String renders every message for a terminal.
func (l *List) String() string {
	var b strings.Builder
	for _, m := range l.Messages() {
		b.WriteString(m.String())
	}
	if l.dropped > 0 {
		fmt.Fprintf(&b, "%d more messages are not shown\n", l.dropped)
	}
	return b.String()
}
