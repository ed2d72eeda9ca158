package lsp

import (
	"fmt"
	"strings"
)

// A markup is a format of a hover's text, by its name in the protocol.
type markup string

const (
	markdown  markup = "markdown"
	plainText markup = "plaintext"
)

func (m markup) codeBlock(text string) string {
	if m == plainText {
		return text
	}
	return fenceFor(text, 3) + "prattail\n" + text + "\n" + fenceFor(text, 3)
}

// codeSpan is for a name or a quoted text, which has no backtick at either end.
func (m markup) codeSpan(text string) string {
	if m == plainText {
		return text
	}
	return fenceFor(text, 1) + text + fenceFor(text, 1)
}

func (m markup) listed(names []string) string {
	var spans []string
	for _, name := range names[:min(len(names), maxListed)] {
		spans = append(spans, m.codeSpan(name))
	}
	if len(names) > maxListed {
		spans = append(spans, fmt.Sprintf("and %d more", len(names)-maxListed))
	}
	return strings.Join(spans, ", ")
}

// fenceFor returns at least the given number of backticks, and more than text has in a row, so that text stays text.
func fenceFor(text string, least int) string {
	run := 0
	for _, c := range []byte(text) {
		if run++; c != '`' {
			run = 0
		}
		least = max(least, run+1)
	}
	return strings.Repeat("`", least)
}
