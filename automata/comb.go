package automata

import "slices"

// Row displacement: each row keeps only the entries that differ from a default,
// and the rows are slid over one another until no two entries meet.
//
//	state 1   . a . b          Base[1] = 0
//	state 2       c . d .      Base[2] = 2
//	Next      . a c b d .
//	Check     0 1 2 1 2 0
//
// Rows with many different targets, such as those of Unicode classes, pack badly.

// Exceptions holds the entries that differ from their rows' defaults. Base[s]+class is always a valid index.
type Exceptions struct {
	Base  []int
	Next  []State
	Check []State // whose entry it is
}

// lookup returns the exception of s for class, or else otherwise.
// Free slots belong to Dead and lead to it, which is what its row says.
func (x *Exceptions) lookup(s State, class int, otherwise State) State {
	if i := x.Base[s] + class; x.Check[i] == s {
		return x.Next[i]
	}
	return otherwise
}

// Comb has a default target for each state, and its other entries by row displacement.
type Comb struct {
	Exceptions
	Default []State
}

// NewComb returns the transitions of d as a comb.
func NewComb(d *DFA) *Comb {
	t := &Comb{Default: make([]State, d.NumStates())}
	counts := make([]int, d.NumStates())
	for s := range t.Default {
		row := d.Row(State(s))
		for _, target := range row {
			if counts[target]++; counts[target] > counts[t.Default[s]] {
				t.Default[s] = target
			}
		}
		for _, target := range row {
			counts[target] = 0
		}
	}
	t.Exceptions = packExceptions(d, func(s State, _ int) State { return t.Default[s] })
	return t
}

// Step implements [Table].
func (t *Comb) Step(s State, class int) State { return t.lookup(s, class, t.Default[s]) }

// searchWindow is how many bases are tried for a row before it goes at the end.
// Trying them all would be quadratic, and gains only a few percent.
const searchWindow = 1024

// packExceptions places the entries of d that differ from byDefault, the fullest rows first.
func packExceptions(d *DFA, byDefault func(s State, class int) State) Exceptions {
	differing := make([][]uint8, d.NumStates())
	order := make([]State, d.NumStates())
	for s := range State(d.NumStates()) {
		order[s] = s
		for class, target := range d.Row(s) {
			if target != byDefault(s, class) {
				differing[s] = append(differing[s], uint8(class))
			}
		}
	}
	slices.SortStableFunc(order, func(a, b State) int { return len(differing[b]) - len(differing[a]) })

	x := Exceptions{Base: make([]int, d.NumStates())}
	x.grow(d.NumClasses())
	for _, s := range order {
		if len(differing[s]) == 0 {
			break
		}
		base := max(0, len(x.Check)-d.NumClasses()-searchWindow)
		for !x.fits(base, differing[s]) {
			base++
		}
		x.grow(base + d.NumClasses())
		x.Base[s] = base
		for _, class := range differing[s] {
			x.Next[base+int(class)], x.Check[base+int(class)] = d.Row(s)[class], s
		}
	}
	return x
}

func (x *Exceptions) fits(base int, classes []uint8) bool {
	for _, class := range classes {
		if i := base + int(class); i < len(x.Check) && x.Check[i] != Dead {
			return false
		}
	}
	return true
}

func (x *Exceptions) grow(size int) {
	if n := size - len(x.Check); n > 0 {
		x.Next, x.Check = append(x.Next, make([]State, n)...), append(x.Check, make([]State, n)...)
	}
}
