package automata

import "math/bits"

// Each state has a bit for each class that does not lead to Dead, and its
// targets are packed in class order. The number of set bits below a class is
// its place among them:
//
//	row       . 7 . . 3 7
//	mask      0 1 0 0 1 1
//	Targets   7 3 7
//
// It is small where most entries are Dead, and no help where a loop fills the row.

// Bitmap has Words masks for each state, each for 64 classes, and their targets packed.
type Bitmap struct {
	Words   int
	Masks   []uint64
	First   []int // where each mask's targets start in Targets
	Targets []State
}

// NewBitmap returns the transitions of d as a bitmap.
func NewBitmap(d *DFA) *Bitmap {
	t := &Bitmap{Words: (d.NumClasses() + 63) / 64}
	for s := range State(d.NumStates()) {
		for class, target := range d.Row(s) {
			if class%64 == 0 {
				t.Masks, t.First = append(t.Masks, 0), append(t.First, len(t.Targets))
			}
			if target != Dead {
				t.Masks[len(t.Masks)-1] |= 1 << (class % 64)
				t.Targets = append(t.Targets, target)
			}
		}
	}
	return t
}

// Step implements [Table].
func (t *Bitmap) Step(s State, class int) State {
	word, bit := int(s)*t.Words+class/64, uint64(1)<<(class%64)
	if t.Masks[word]&bit == 0 {
		return Dead
	}
	return t.Targets[t.First[word]+bits.OnesCount64(t.Masks[word]&(bit-1))]
}
