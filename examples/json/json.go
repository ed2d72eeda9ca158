// Package json lexes and parses JSON.
package json

//go:generate go run ../../generator/cmd/prattail generate json.prattail

import (
	"bufio"
	"io"
)

// Compact copies JSON from r to w without the space between its tokens, in
// memory bounded by the longest token. It checks the tokens, not their order.
func Compact(w io.Writer, r io.Reader) error {
	out := bufio.NewWriter(w)
	lexer := NewReaderLexer(r)
	for tok := range lexer.All() {
		if tok.Kind == KindError {
			break
		}
		if _, err := out.WriteString(tok.Text); err != nil {
			return err
		}
	}
	if err := lexer.Err(); err != nil {
		return err
	}
	return out.Flush()
}
