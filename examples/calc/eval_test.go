package main

import (
	"strings"
	"testing"
)

func TestEval(t *testing.T) {
	for src, want := range map[string]float64{
		"1 + 2*3":     7,
		"(1 + 2) * 3": 9,
		"10 - 4 - 3":  3,
		"8 / 4 / 2":   1,
		"2^3^2":       512,
		"-2^2":        -4,
		"2^-1":        0.5,
		"1.5e2 + .5":  150.5,
	} {
		if got, err := eval(src); got != want || err != nil {
			t.Errorf("eval(%q) = %v, %v; want %v", src, got, err, want)
		}
	}
}

func TestEvalErrors(t *testing.T) {
	for src, want := range map[string]string{
		"":       "1:1: expected a number, found the end",
		"1 + *":  `1:5: expected a number, found "*"`,
		"(1 + 2": `1:7: expected ")", found the end`,
		"1\n2":   `2:1: expected an operator, found "2"`,
		"1 # 2":  "1:3: unexpected character",
		"1e999":  "1:1: 1e999 is too large",
	} {
		if _, err := eval(src); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("eval(%q): error %v, want %s", src, err, want)
		}
	}
}
