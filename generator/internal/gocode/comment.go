package gocode

import (
	"fmt"
	"strings"

	"github.com/prattail/rules_prattail/internal/ucd"
)

const maxCommentLength = 100

// Comment returns text as it can stand within a // comment: on one line, short,
// and with escapes for what Go rejects or a reviewer would not see.
func Comment(text string) string {
	var b strings.Builder
	for _, r := range text {
		switch {
		case b.Len() >= maxCommentLength:
			return b.String() + "..."
		case ucd.IsPrint(r):
			b.WriteRune(r)
		default:
			fmt.Fprintf(&b, `\x{%X}`, r)
		}
	}
	return b.String()
}
