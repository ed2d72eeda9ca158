package ptable

import "encoding/binary"

const (
	// BlockSize is how many kinds a block has the classes of.
	BlockSize = 16
	// A row is one block of its own length if there are few kinds, or if the kinds times the states are few enough
	// for such rows to stay in the processor's cache. That spares each move a load, and gains a tenth on JavaScript.
	maxFlatKinds, maxFlatSize = 160, 1 << 20
)

// Rows map kinds of token to small numbers, their classes. Few rows differ in any one stretch
// of kinds, so a row is a list of blocks, which rows share. Row 0 puts every kind in class 0.
type Rows struct {
	// Flat is set if a row is an index into Classes. If not, it is an index into Blocks, which has such indices.
	Flat    bool
	Blocks  []int
	Classes []int

	kinds                int
	rowIndex, blockIndex map[string]int
}

func newRows(kinds, states int) *Rows {
	r := &Rows{Flat: kinds <= maxFlatKinds || kinds <= maxFlatSize/states, kinds: kinds, rowIndex: map[string]int{}, blockIndex: map[string]int{}}
	r.Add(r.NewRow())
	return r
}

// NewRow returns a class for each kind, all 0, to fill in and Add.
func (r *Rows) NewRow() []int {
	if r.Flat {
		return make([]int, r.kinds)
	}
	return make([]int, (r.kinds+BlockSize-1)/BlockSize*BlockSize)
}

// Add returns the row that has the given classes.
func (r *Rows) Add(classes []int) int {
	if r.Flat {
		return intern(&r.Classes, r.blockIndex, classes)
	}
	var blocks []int
	for i := 0; i < len(classes); i += BlockSize {
		blocks = append(blocks, intern(&r.Classes, r.blockIndex, classes[i:i+BlockSize])/BlockSize)
	}
	return intern(&r.Blocks, r.rowIndex, blocks)
}

// intern returns where run starts in array, to which it adds it if need be.
func intern(array *[]int, index map[string]int, run []int) int {
	key := Key(run)
	if _, found := index[key]; !found {
		index[key], *array = len(*array), append(*array, run...)
	}
	return index[key]
}

// Key returns a string that is the same for equal lists.
func Key(numbers []int) string {
	key := make([]byte, 0, len(numbers))
	for _, n := range numbers {
		key = binary.AppendVarint(key, int64(n))
	}
	return string(key)
}
