package goyacc

import (
	"strings"
	"testing"
)

func TestCompile(t *testing.T) {
	record := Record{"age": 18, "score": 2.5, "order": -1}
	for src, want := range map[string]bool{
		"age >= 18":                         true,
		"age>18":                            false,
		"order = -1 AND score != age":       true,
		"age >= 18 and not (score <= 2.5)":  false,
		"age = 18 or age = 1 and age = 2":   true,
		"(age = 18 or age = 1) and age = 2": false,
		"Not age < 18 and notes = 1":        false,
	} {
		filter, err := Compile(src)
		if err != nil {
			t.Errorf("Compile(%q): %v", src, err)
		} else if got := filter(record); got != want {
			t.Errorf("%q is %t, want %t", src, got, want)
		}
	}
}

func TestCompileErrors(t *testing.T) {
	for src, want := range map[string]string{
		"age >":             "1:6: syntax error at the end",
		"age > 1 and\n  or": `2:3: syntax error at "or"`,
		"age > 1 & b = 2":   "1:9: unexpected character",
	} {
		if _, err := Compile(src); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("Compile(%q): error %v, want %s", src, err, want)
		}
	}
}
