package automata

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
)

func mustRegexp(t testing.TB, expression string) *Expr {
	t.Helper()
	e, err := Regexp(expression)
	if err != nil {
		t.Fatalf("Regexp(%q): %v", expression, err)
	}
	return e
}

// rulesOf labels each pattern with its index.
func rulesOf(patterns ...*Expr) []Rule {
	var rules []Rule
	for i, pattern := range patterns {
		rules = append(rules, Rule{Pattern: pattern, Label: i})
	}
	return rules
}

func mustNFA(t testing.TB, starts ...[]Rule) *NFA {
	t.Helper()
	n, err := NewNFA(Limits{}, starts...)
	if err != nil {
		t.Fatal(err)
	}
	return n
}

func mustCompile(t testing.TB, starts ...[]Rule) *DFA {
	t.Helper()
	d, err := Compile(Limits{}, starts...)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

// dump writes each state as its number, its labels and its edges on ASCII letters.
func dump(d *DFA) string {
	var states []string
	for s := State(1); int(s) < d.NumStates(); s++ {
		text := fmt.Sprint(s)
		if labels := d.Accepts(s); len(labels) > 0 {
			text += fmt.Sprint(labels)
		}
		for b := byte('A'); b <= 'z'; b++ {
			if to := d.Step(s, b); to != Dead {
				text += fmt.Sprintf(" %c>%d", b, to)
			}
		}
		states = append(states, text)
	}
	return strings.Join(states, "; ")
}

func randomRegexp(r *rand.Rand, depth int) string {
	leaves := []string{"a", "b", "c", "é", "😀", "[ab]", "[^a]", "[b-é]", ".", "(?i:É)", "(?:)"}
	if depth == 0 || r.IntN(5) == 0 {
		return leaves[r.IntN(len(leaves))]
	}
	x, y := randomRegexp(r, depth-1), randomRegexp(r, depth-1)
	forms := []string{x + y, x + y, x + "|" + y, x + "*", x + "+", x + "?", x + "{2}", x + "{1,3}", x + "{2,}"}
	return "(?:" + forms[r.IntN(len(forms))] + ")"
}

func randomInput(r *rand.Rand) string {
	pieces := []string{"a", "a", "b", "b", "c", "é", "É", "😀", "\n", "\xc3", "\xff"}
	var input string
	for range r.IntN(8) {
		input += pieces[r.IntN(len(pieces))]
	}
	return input
}

// randomRules returns one to four rules, and the RE2 expression of each.
func randomRules(t testing.TB, r *rand.Rand) (rules []Rule, expressions []string) {
	for label := range 1 + r.IntN(4) {
		expression := randomRegexp(r, 3)
		pattern := mustRegexp(t, expression)
		if r.IntN(3) == 0 {
			words := []string{"ab", "abc", "b", "cab", "éb", "ac"}
			x, y := words[r.IntN(len(words))], words[r.IntN(len(words))]
			expression, pattern = x+"|(?i:"+y+")", Alt(Literal(x), Folded(y))
		}
		rules = append(rules, Rule{Pattern: pattern, Label: label, Priority: r.IntN(2)})
		expressions = append(expressions, expression)
	}
	return rules, expressions
}
