package starlark

import (
	"fmt"
	"testing"
)

func TestParentheses(t *testing.T) {
	for src, want := range map[string]string{
		"not a == (not b) or not c":        "<nil>",
		"[x for x in a if lambda: b if c]": "<nil>",
		"a == not b":                       "1:6: this expression needs parentheses",
		"a or lambda: b":                   "1:6: this expression needs parentheses",
		"[x for x in a if b else c]":       "1:13: this expression needs parentheses",
	} {
		if _, err := ParseFile(src); fmt.Sprint(err) != want {
			t.Errorf("%s: got %v, want %s", src, err, want)
		}
	}
}
