package json

import (
	"bytes"
	stdjson "encoding/json"
	"math/rand/v2"
	"strings"
	"testing"
	"testing/iotest"
)

func TestCompact(t *testing.T) {
	const src = ` { "a b" : [ 1, -0.5e+3, true, false, null ],` + "\r\n\t" + `"\u00e9\"\\" : { "世界" : "" } } `
	var got, want bytes.Buffer
	if err := Compact(&got, iotest.OneByteReader(strings.NewReader(src))); err != nil {
		t.Fatal(err)
	}
	if err := stdjson.Compact(&want, []byte(src)); err != nil {
		t.Fatal(err)
	}
	if got.String() != want.String() {
		t.Errorf("got %s, want %s", &got, &want)
	}
}

func TestCompactErrors(t *testing.T) {
	for src, want := range map[string]string{
		"[1,\n #]":    "2:2: unexpected character",
		`["open`:      "1:2: unterminated String",
		"[\"a\xff\"]": "1:2: malformed String: invalid UTF-8 byte 0xFF at 1:4",
	} {
		err := Compact(new(bytes.Buffer), strings.NewReader(src))
		if err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("Compact(%q): error %v, want %s", src, err, want)
		}
	}
}

// A text is one String or Number exactly when encoding/json finds it valid.
func TestScalarsAgreeWithEncodingJSON(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for quote, pieces := range map[string][]string{
		``:  {"0", "1", "9", "-", "+", ".", "e", "E"},
		`"`: {`"`, `\`, `\u`, "/", "n", "x", "00", "aF", "é", " ", "\t", "\x7f"},
	} {
		for range 20_000 {
			src := quote
			for range 1 + rng.IntN(6) {
				src += pieces[rng.IntN(len(pieces))]
			}
			src += quote
			tokens, err := Lex(src)
			if got, want := err == nil && len(tokens) == 1, stdjson.Valid([]byte(src)); got != want {
				t.Fatalf("%q: tokens %v, error %v; encoding/json finds it valid: %t", src, tokens, err, want)
			}
		}
	}
}
