// Package kindset holds sets of kinds of token.
package kindset

import (
	"encoding/binary"
	"iter"
	"math/bits"
	"slices"
)

// A Set has a bit for each kind of token. The sets of one grammar have the same length.
type Set []uint64

// New returns a set of the given members, with room for so many kinds.
func New(kinds int, members ...int) Set {
	s := make(Set, (kinds+63)/64)
	for _, kind := range members {
		s.Add(kind)
	}
	return s
}

// Add puts kind in s.
func (s Set) Add(kind int) { s[kind/64] |= 1 << (kind % 64) }

// Has reports whether kind is in s.
func (s Set) Has(kind int) bool { return s[kind/64]&(1<<(kind%64)) != 0 }

// AddAll puts the members of other in s.
func (s Set) AddAll(other Set) {
	for i, word := range other {
		s[i] |= word
	}
}

// IsEmpty reports whether s has no members.
func (s Set) IsEmpty() bool {
	return !slices.ContainsFunc(s, func(word uint64) bool { return word != 0 })
}

// All returns the members in order.
func (s Set) All() iter.Seq[int] {
	return func(yield func(int) bool) {
		for i, word := range s {
			for ; word != 0; word &= word - 1 {
				if !yield(64*i + bits.TrailingZeros64(word)) {
					return
				}
			}
		}
	}
}

// Min returns the least member of s, or -1.
func (s Set) Min() int {
	for kind := range s.All() {
		return kind
	}
	return -1
}

// Len returns the number of members.
func (s Set) Len() int {
	count := 0
	for _, word := range s {
		count += bits.OnesCount64(word)
	}
	return count
}

// Key returns a string that is the same for equal sets.
func (s Set) Key() string {
	key := make([]byte, 0, 8*len(s))
	for _, word := range s {
		key = binary.LittleEndian.AppendUint64(key, word)
	}
	return string(key)
}

// Meets reports whether s and other share a member.
func (s Set) Meets(other Set) bool {
	for i, word := range other {
		if s[i]&word != 0 {
			return true
		}
	}
	return false
}

// And returns the members of s that are in other.
func (s Set) And(other Set) Set {
	result := slices.Clone(s)
	for i, word := range other {
		result[i] &= word
	}
	return result
}

// Without returns the members of s that are not in other.
func (s Set) Without(other Set) Set {
	result := slices.Clone(s)
	for i, word := range other {
		result[i] &^= word
	}
	return result
}

// Absorb adds to s the members of other that are in within, or all of them if within is nil. It reports whether s has grown.
func (s Set) Absorb(other, within Set) (grew bool) {
	for i, word := range other {
		if within != nil {
			word &= within[i]
		}
		grew = grew || word&^s[i] != 0
		s[i] |= word
	}
	return grew
}
