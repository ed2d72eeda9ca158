package automata

import "slices"

// Two bytes are in one class if no edge tells them apart, so a DFA needs a
// column for each class and not for each byte. Classes need not be ranges: with
// only [a-z] and "if", they are {f}, {i}, the other letters, and everything else.

// A byteSet has a bit for each byte.
type byteSet [4]uint64

func (s *byteSet) add(b byte) { s[b/64] |= 1 << (b % 64) }

func (s *byteSet) has(b byte) bool { return s[b/64]&(1<<(b%64)) != 0 }

// byteClasses numbers the classes in the order of their first bytes.
type byteClasses struct {
	of    [256]uint8
	count int
}

// newByteClasses returns the coarsest classes of which each set is a union.
func newByteClasses(sets []byteSet) byteClasses {
	classes := byteClasses{count: 1}
	for _, set := range sets {
		var renumbered [256][2]int // by old class and membership; one more than the new class
		classes.count = 0
		for b, old := range classes.of {
			slot := &renumbered[old][0]
			if set.has(byte(b)) {
				slot = &renumbered[old][1]
			}
			if *slot == 0 {
				classes.count++
				*slot = classes.count
			}
			classes.of[b] = uint8(*slot - 1)
		}
	}
	return classes
}

// within returns the classes that make up set.
func (c *byteClasses) within(set byteSet) []uint8 {
	var seen byteSet
	var classes []uint8
	for b, class := range c.of {
		if set.has(byte(b)) && !seen.has(class) {
			seen.add(class)
			classes = append(classes, class)
		}
	}
	return classes
}

// mergeClasses joins the classes that only states since merged told apart.
func (d *DFA) mergeClasses() {
	hashes := make([]uint64, d.classes.count)
	for s := range d.NumStates() {
		for class, target := range d.Row(State(s)) {
			hashes[class] = (hashes[class] + uint64(target)) * 0x9E3779B97F4A7C15
		}
	}
	var kept []int
	merged := make([]int, d.classes.count)
	for class := range merged {
		merged[class] = slices.IndexFunc(kept, func(other int) bool {
			return hashes[other] == hashes[class] && d.sameColumn(other, class)
		})
		if merged[class] < 0 {
			merged[class], kept = len(kept), append(kept, class)
		}
	}
	next := d.next[:0] // writing never overtakes reading
	for s := range d.NumStates() {
		row := d.Row(State(s))
		for _, class := range kept {
			next = append(next, row[class])
		}
	}
	for b, class := range d.classes.of {
		d.classes.of[b] = uint8(merged[class])
	}
	d.next, d.classes.count = next, len(kept)
}

func (d *DFA) sameColumn(a, b int) bool {
	for row := 0; row < len(d.next); row += d.classes.count {
		if d.next[row+a] != d.next[row+b] {
			return false
		}
	}
	return true
}
