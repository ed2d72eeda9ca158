package automata

import "slices"

// The state after "sel" differs from the identifier state only on "e". So where
// a comb has a default target, an overlay has a whole default row, and a keyword
// costs about one entry a letter however large the class of identifiers is.

// Overlay has a few full rows that states share, and their other entries by row displacement.
type Overlay struct {
	Exceptions
	Row  []int // where each state's default row starts in Rows
	Rows []State
}

// NewOverlay returns the transitions of d as an overlay.
func NewOverlay(d *DFA) *Overlay {
	loops := make([]bool, d.NumStates())
	for s := range State(d.NumStates()) {
		loops[s] = slices.Contains(d.Row(s), s)
	}
	t := &Overlay{Row: make([]int, d.NumStates())}
	placed := map[State]int{}
	for s := range State(d.NumStates()) {
		model := defaultRowOf(d, s, loops)
		if _, found := placed[model]; !found {
			placed[model] = len(t.Rows)
			t.Rows = append(t.Rows, d.Row(model)...)
		}
		t.Row[s] = placed[model]
	}
	t.Exceptions = packExceptions(d, func(s State, class int) State { return t.Rows[t.Row[s]+class] })
	return t
}

// Step implements [Table].
func (t *Overlay) Step(s State, class int) State { return t.lookup(s, class, t.Rows[t.Row[s]+class]) }

// defaultRowOf returns the state whose row s should share: Dead, a loop that s leads into, or s itself.
func defaultRowOf(d *DFA, s State, loops []bool) State {
	row := d.Row(s)
	candidates := []State{Dead}
	for _, target := range row {
		if loops[target] && !slices.Contains(candidates, target) {
			candidates = append(candidates, target)
		}
	}
	// An exception takes two entries, and leaves gaps.
	best, fewest := s, len(row)/4+1
	for _, candidate := range candidates {
		differences := 0
		for class, target := range d.Row(candidate) {
			if target != row[class] {
				differences++
			}
		}
		if differences < fewest && candidate != s {
			best, fewest = candidate, differences
		}
	}
	return best
}
