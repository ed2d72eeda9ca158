package peerspec

import "testing"

func TestWithoutCode(t *testing.T) {
	for grammar, want := range map[string]string{
		`a: {p.ok()}? B {if (x) { f("}", '}'); }} C?;`:   `a:  B  C?;`,
		`options { superClass = Base; tokenVocab = L; }`: `options {  tokenVocab = L; }`,
		"@parser::members { int n; } tokens { A }":       " tokens { A }",
		"A: '{' [{\\]] '\\''; // {\n/* { */ B: '}';":     "A: '{' [{\\]] '\\''; // {\n/* { */ B: '}';",
	} {
		if got := WithoutCode(grammar); got != want {
			t.Errorf("WithoutCode(%q) = %q, want %q", grammar, got, want)
		}
	}
}
