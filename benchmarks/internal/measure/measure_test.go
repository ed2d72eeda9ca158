package measure

import (
	"errors"
	"slices"
	"testing"
)

func TestSameTokens(t *testing.T) {
	want := []Token{{2, 0, "a"}, {3, 1, "+"}, {2, 2, "b"}}
	for _, test := range []struct {
		name string
		got  []Token
		same bool
	}{
		{"renumbered", []Token{{7, 0, "a"}, {5, 1, "+"}, {7, 2, "b"}}, true},
		{"kinds merged", []Token{{7, 0, "a"}, {7, 1, "+"}, {7, 2, "b"}}, false},
		{"kind split", []Token{{7, 0, "a"}, {5, 1, "+"}, {8, 2, "b"}}, false},
		{"other offset", []Token{{2, 0, "a"}, {3, 1, "+"}, {2, 3, "b"}}, false},
		{"other text", []Token{{2, 0, "a"}, {3, 1, "+"}, {2, 2, "c"}}, false},
		{"missing", want[:2], false},
		{"extra", append(slices.Clone(want), Token{2, 3, "c"}), false},
	} {
		if err := sameTokens(slices.Values(test.got), want); (err == nil) != test.same {
			t.Errorf("%s: error %v, want same = %t", test.name, err, test.same)
		}
	}
}

func TestOverPairsRounds(t *testing.T) {
	// The ratios are 2, 2 and 10. The ratio of the medians would be 4 or more.
	if got := (Times{2, 8, 10}).Over(Times{1, 4, 1, 1}); got != 2 {
		t.Errorf("Over = %v, want 2", got)
	}
}

func TestOutcomesDiffer(t *testing.T) {
	refused := outcome{err: errors.New("a syntax error")}
	for _, test := range []struct {
		name   string
		a, b   outcome
		differ bool
	}{
		{"both refuse", refused, outcome{Sum(1), errors.New("another")}, false},
		{"one refuses", outcome{tree: Sum(1)}, refused, true},
		{"one has no tree", outcome{tree: Sum(1)}, outcome{}, false},
		{"other sizes", outcome{tree: Sum(1)}, outcome{tree: Sum(2)}, true},
		{"equal ASTs", outcome{tree: AST{[]int{1, 2}}}, outcome{tree: AST{[]int{1, 2}}}, false},
		{"other ASTs of one size", outcome{tree: AST{[]int{1, 2}}}, outcome{tree: AST{[]int{2, 1}}}, true},
	} {
		if err := test.a.differsFrom(test.b); (err != nil) != test.differ {
			t.Errorf("%s: got %v, want differ = %t", test.name, err, test.differ)
		}
	}
}
