package golang

import (
	"strings"
	"testing"
	"testing/iotest"
)

// FuzzTokensTileTheInput also checks that a string and a reader of single bytes
// agree. The two take different paths through the generated code.
func FuzzTokensTileTheInput(f *testing.F) {
	f.Add("größe := 0x1p-2 + 'é' // €\n", uint8(0))
	f.Add("if x.y[1:] != `a\n` { /* \xff", uint8(255))
	f.Fuzz(func(t *testing.T, piece string, long uint8) {
		input := piece
		if long >= 224 {
			input = strings.Repeat(piece, 10_000/(len(piece)+1)+1) // long enough for lanes
		}
		fromString, fromReader := NewLexer(input), NewReaderLexer(iotest.OneByteReader(strings.NewReader(input)))
		fromString.KeepSkipped(true)
		fromReader.KeepSkipped(true)
		offset := len(input) - len(strings.TrimPrefix(input, "\uFEFF"))
		for token := range fromString.All() {
			if other := fromReader.Next(); token != other {
				t.Fatalf("a string gives %v, and a reader %v", token, other)
			}
			if token.Offset != offset || token.Text == "" || !strings.HasPrefix(input[offset:], token.Text) {
				t.Fatalf("%v does not follow offset %d", token, offset)
			}
			offset += len(token.Text)
		}
		if offset != len(input) {
			t.Fatalf("the tokens end at %d of %d", offset, len(input))
		}
	})
}
