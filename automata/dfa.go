package automata

// A State is the number of a DFA state.
type State int32

// Dead is the state that accepts nothing and leads only to itself.
const Dead State = 0

// A DFA is a deterministic automaton over classes of bytes.
type DFA struct {
	classes byteClasses
	next    []State // a row for each state
	starts  []State
	outcome []int32 // for each state, an index into labels
	labels  [][]int // distinct; the first is empty
}

// NumStates returns the number of states, [Dead] included.
func (d *DFA) NumStates() int { return len(d.outcome) }

// NumClasses returns the number of byte classes.
func (d *DFA) NumClasses() int { return d.classes.count }

// NumStarts returns the number of lists of rules that d was built from.
func (d *DFA) NumStarts() int { return len(d.starts) }

// Start returns the start state of the i'th list of rules.
func (d *DFA) Start(i int) State { return d.starts[i] }

// Class returns the class of b.
func (d *DFA) Class(b byte) int { return int(d.classes.of[b]) }

// Row returns the target of s for each class. The caller must not change it.
func (d *DFA) Row(s State) []State {
	start := int(s) * d.classes.count
	return d.next[start : start+d.classes.count : start+d.classes.count]
}

// Step returns the state that reading b leads to from s.
func (d *DFA) Step(s State, b byte) State { return d.next[int(s)*d.classes.count+d.Class(b)] }

// Accepts returns the label of the rule that wins in s, or nothing if s does not accept.
// A tentative rule's label is followed by that of the next best. The caller must not change the result.
func (d *DFA) Accepts(s State) []int { return d.labels[d.outcome[s]] }

// Match returns the label and the length of the longest prefix of input that is
// accepted from the state start. It takes tentative rules at their word.
func (d *DFA) Match(start State, input string) (label, length int, ok bool) {
	for s, i := start, 0; s != Dead; s, i = d.Step(s, input[i]), i+1 {
		if labels := d.Accepts(s); len(labels) > 0 {
			label, length, ok = labels[0], i, true
		}
		if i == len(input) {
			break
		}
	}
	return label, length, ok
}
