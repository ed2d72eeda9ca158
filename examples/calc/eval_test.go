package main

import "testing"

func TestEval(t *testing.T) {
	for src, want := range map[string]float64{
		"1 + 2*3":        7,
		"(1 + 2) * 3":    9,
		"10 - 4 - 3":     3,
		"8 / 4 / 2":      1,
		"2^3^2":          512,
		"-2^2":           -4,
		"2^-1":           0.5,
		"2^-1*4 - 8/2*3": -10,
		"1.5e2 + .5":     150.5,
	} {
		if got, err := eval(src); got != want || err != nil {
			t.Errorf("eval(%q) = %v, %v; want %v", src, got, err, want)
		}
	}
}

func TestEvalErrors(t *testing.T) {
	for src, want := range map[string]string{
		"":       `1:1: expected an expression, found end of input`,
		"1 + *":  `1:5: expected an expression, found "*"`,
		"(1 + 2": `1:7: expected ")", "^", "-", "*", "/" or "+", found end of input; "(" at 1:1 is not closed`,
		"1\n2":   `2:1: expected "^", "-", "*", "/", "+" or end of input, found a number "2"`,
		"1e999":  "1:1: 1e999 is too large",
		"(1 + ) * 2 $ 3": `1:6: expected an expression, found ")"` + "\n" +
			`1:12: unexpected character '$'; expected "^", "-", "*", "/", "+" or end of input`,
	} {
		if _, err := eval(src); err == nil || err.Error() != want {
			t.Errorf("eval(%q): error %v, want %s", src, err, want)
		}
	}
}
