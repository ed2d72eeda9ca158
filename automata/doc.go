// Package automata builds minimal byte-level DFAs for lexers.
//
// It works in stages, one to a file:
//
//	Expr      patterns over code points or bytes          expr.go, regexp.go
//	NFA       Thompson's construction                     nfa.go, utf8.go
//	          one DAFSA for the literals of each start    dafsa.go
//	DFA       byte classes and subset construction        classes.go, subset.go
//	DFA       Hopcroft's minimisation                     hopcroft.go
//	Table     flat, comb, bitmap and overlay packing      flat.go and so on
//
// [Compile] runs the stages up to the minimal DFA, and [DFA.Match] runs that
// directly. Results depend only on the arguments.
// Everything that the package returns is immutable, and safe to share.
package automata

// A Rule is a pattern and what it means to match it.
//
// Where several rules match the same text, the one with the highest priority
// wins, and among those the earliest.
type Rule struct {
	Pattern *Expr
	// Label is what an accepting state reports. Rules may share one.
	Label    int
	Priority int
	// Tentative marks a rule that the caller may still turn down, such as one with
	// a lookahead. A state that it wins also reports the rule that would win next.
	Tentative bool
}

// Compile returns the minimal DFA that has one start state for each list of rules.
// The only error is a *[LimitError].
func Compile(limits Limits, starts ...[]Rule) (*DFA, error) {
	nfa, err := NewNFA(limits, starts...)
	if err != nil {
		return nil, err
	}
	dfa, err := nfa.Determinize()
	if err != nil {
		return nil, err
	}
	return dfa.Minimize(), nil
}
