package pattern

import (
	"encoding/binary"

	"github.com/prattail/rules_prattail/automata"
	"github.com/prattail/rules_prattail/internal/ucd"
)

// An automaton is a DFA over classes of characters, and then EOF. State 0 is dead.
type automaton struct {
	classes []ucd.Set
	samples []rune // a member of each class, and then endOfInput
	next    [][]int
	accepts []bool
	start   int
}

// candidateLimits are far below the checker's, since a candidate is one rule over a handful of characters.
var candidateLimits = automata.Limits{NFASize: 100_000, DFAStates: 5_000, Work: 1_000_000}

// agrees reports whether the grammar language allows candidate, and it matches just what a accepts.
// It must be made of a's classes, so that one sample speaks for each.
func (t *Translator) agrees(a *automaton, candidate *Node) bool {
	if candidate.facts().misplacedEOF || !t.spend(candidate.facts().size*len(a.samples)) {
		return false
	}
	compiler := Compiler{samples: a.samples[:len(a.classes)]}
	d, err := automata.Compile(candidateLimits, []automata.Rule{{Pattern: compiler.Expr(candidate)}})
	if err != nil {
		t.spend(candidateLimits.Work)
		return false
	}
	const compileCost = 1000 // of even the smallest pattern
	return t.spend(compileCost+(d.NumStates()+len(a.next))*len(a.samples)) && a.equals(d)
}

func (a *automaton) equals(d *automata.DFA) bool {
	// d is minimal, so each state of a can go with only one of its states.
	partner := map[int]automata.State{a.start: d.Start(0)}
	for queue := []int{a.start}; len(queue) > 0; queue = queue[1:] {
		s := queue[0]
		if a.accepts[s] != (len(d.Accepts(partner[s])) > 0) {
			return false
		}
		for class, to := range a.next[s] {
			other := stepRune(d, partner[s], a.samples[class])
			if known, found := partner[to]; !found {
				partner[to], queue = other, append(queue, to)
			} else if known != other {
				return false
			}
		}
	}
	return true
}

func stepRune(d *automata.DFA, s automata.State, r rune) automata.State {
	if r == endOfInput {
		return d.Step(s, EndByte)
	}
	for _, b := range []byte(string(r)) {
		s = d.Step(s, b)
	}
	return s
}

// blocks numbers the states so that those which accept the same texts share a number, by Moore's algorithm.
// The dead state's is 0. The result is nil if there would be more than limit.
func (a *automaton) blocks(limit int) []int {
	block := make([]int, len(a.next))
	for count := 0; count <= limit; {
		numbers, refined := map[string]int{}, make([]int, len(block))
		for s, row := range a.next {
			key := []byte{byte(bit(a.accepts[s]))}
			for _, to := range row {
				key = binary.AppendUvarint(key, uint64(block[to]))
			}
			if _, found := numbers[string(key)]; !found {
				numbers[string(key)] = len(numbers)
			}
			refined[s] = numbers[string(key)]
		}
		if len(numbers) == count {
			return refined
		}
		block, count = refined, len(numbers)
	}
	return nil
}
