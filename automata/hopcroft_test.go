package automata

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
)

// naiveBlocks is Moore's minimisation: it refines by whole rows until nothing changes.
func naiveBlocks(d *DFA) (blockOf []int, count int) {
	blockOf = make([]int, d.NumStates())
	for {
		ids, refined := map[string]int{}, make([]int, d.NumStates())
		for s := range refined {
			signature := slices.Concat(d.Accepts(State(s)), []int{-1})
			for _, target := range d.Row(State(s)) {
				signature = append(signature, blockOf[target])
			}
			key := fmt.Sprint(signature)
			if _, found := ids[key]; !found {
				ids[key] = len(ids)
			}
			refined[s] = ids[key]
		}
		if len(ids) == count {
			return blockOf, count
		}
		blockOf, count = refined, len(ids)
	}
}

// checkMinimal walks d and its minimal form together. Their states must pair up as the naive blocks say.
func checkMinimal(t *testing.T, d *DFA) {
	t.Helper()
	blockOf, _ := naiveBlocks(d)
	m := d.Minimize()
	stateOf, seen := map[int]State{blockOf[Dead]: Dead}, map[State]bool{}
	for queue := [][2]State{{d.Start(0), m.Start(0)}}; len(queue) > 0; queue = queue[1:] {
		s, minimal := queue[0][0], queue[0][1]
		want, found := stateOf[blockOf[s]]
		if !found {
			want = State(len(stateOf)) // the next breadth-first number
			stateOf[blockOf[s]] = want
		}
		if minimal != want || !slices.Equal(d.Accepts(s), m.Accepts(minimal)) {
			t.Fatalf("state %d became %d, want %d\nbefore: %s\nafter: %s", s, minimal, want, dump(d), dump(m))
		}
		for b := 0; b < 256 && !seen[s]; b++ {
			queue = append(queue, [2]State{d.Step(s, byte(b)), m.Step(minimal, byte(b))})
		}
		seen[s] = true
	}
	if m.NumStates() != len(stateOf) {
		t.Fatalf("got %d states, want %d", m.NumStates(), len(stateOf))
	}
	for a := range m.NumClasses() {
		for b := range a {
			if m.sameColumn(a, b) {
				t.Fatalf("classes %d and %d are alike", a, b)
			}
		}
	}
}

func TestHopcroftAgreesWithNaiveOnPatterns(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for range 200 {
		rules, _ := randomRules(t, r)
		d, err := mustNFA(t, rules).Determinize()
		if err != nil {
			t.Fatal(err)
		}
		checkMinimal(t, d)
	}
}

func TestHopcroftAgreesWithNaiveOnRandomTables(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	for range 1000 {
		states, classes := 2+r.IntN(25), 1+r.IntN(3)
		d := &DFA{
			classes: byteClasses{count: classes}, starts: []State{1}, labels: [][]int{nil, {0}, {1}},
			next: make([]State, classes), outcome: []int32{0},
		}
		for b := range d.classes.of {
			d.classes.of[b] = uint8(min(b, classes-1))
		}
		for range states - 1 {
			d.outcome = append(d.outcome, int32(max(0, r.IntN(8)-5)))
			for range classes {
				d.next = append(d.next, State(r.IntN(states)))
			}
		}
		checkMinimal(t, d)
	}
}

// A chain is where refining by rounds takes quadratic time.
func BenchmarkMinimizeChain(b *testing.B) {
	for _, length := range []int{10_000, 100_000} {
		d, err := mustNFA(b, rulesOf(Repeat(Literal("a"), length, length))).Determinize()
		if err != nil {
			b.Fatal(err)
		}
		b.Run(fmt.Sprint(length), func(b *testing.B) {
			for range b.N {
				d.Minimize()
			}
		})
	}
}
