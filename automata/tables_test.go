package automata

import (
	"fmt"
	"math/rand/v2"
	"testing"
)

func TestTablesAgreeWithTheDFA(t *testing.T) {
	var everyByte, keywords []*Expr
	for b := range 256 {
		everyByte = append(everyByte, Literal(string([]byte{byte(b), byte(b * 7)})))
		keywords = append(keywords, Folded(fmt.Sprintf("k%xs", b*7919)))
	}
	dfas := []*DFA{
		mustCompile(t, nil),
		mustCompile(t, rulesOf(everyByte...)),
		mustCompile(t, rulesOf(append(keywords, mustRegexp(t, `\pL[\pL\pN]*`))...)),
	}
	if dfas[1].NumClasses() != 256 {
		t.Fatalf("got %d classes, want 256", dfas[1].NumClasses())
	}
	r := rand.New(rand.NewPCG(4, 4))
	for range 100 {
		rules, _ := randomRules(t, r)
		dfas = append(dfas, mustCompile(t, rules))
	}
	for i, d := range dfas {
		for _, table := range []Table{NewFlat(d), NewComb(d), NewBitmap(d), NewOverlay(d)} {
			for s := range State(d.NumStates()) {
				for class, want := range d.Row(s) {
					if got := table.Step(s, class); got != want {
						t.Fatalf("DFA %d as %T: state %d on class %d gives %d, want %d", i, table, s, class, got, want)
					}
				}
			}
		}
	}
}

func TestOverlayTakesFewEntriesForAKeyword(t *testing.T) {
	size := func(keywords int) int {
		patterns := []*Expr{}
		for i := range keywords {
			patterns = append(patterns, Literal(fmt.Sprintf("k%x", i*7919)))
		}
		overlay := NewOverlay(mustCompile(t, rulesOf(append(patterns, mustRegexp(t, `\pL[\pL\pN]*`))...)))
		return len(overlay.Rows) + len(overlay.Next)
	}
	if each := (size(1000) - size(500)) / 500; each > 10 {
		t.Errorf("a keyword of about 7 letters takes %d entries", each)
	}
}
