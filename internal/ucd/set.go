package ucd

import (
	"cmp"
	"slices"
	"unicode/utf8"
)

// A Range is the code points from Lo to Hi, both included.
type Range struct{ Lo, Hi rune }

// A Set is code points, as ranges that are sorted and neither overlap nor touch. Sets are shared, so never changed.
type Set []Range

// NewSet returns the code points in any of the ranges.
func NewSet(ranges ...Range) Set {
	var s Set
	for _, r := range slices.SortedFunc(slices.Values(ranges), func(a, b Range) int { return cmp.Compare(a.Lo, b.Lo) }) {
		if last := len(s) - 1; last >= 0 && r.Lo <= s[last].Hi+1 {
			s[last].Hi = max(s[last].Hi, r.Hi)
		} else {
			s = append(s, r)
		}
	}
	return s
}

// SetOf returns the set of the given code points.
func SetOf(runes ...rune) Set {
	var ranges []Range
	for _, r := range runes {
		ranges = append(ranges, Range{r, r})
	}
	return NewSet(ranges...)
}

// Union returns what is in s or in other.
func (s Set) Union(other Set) Set { return NewSet(slices.Concat(s, other)...) }

// Complement returns the code points that are not in s.
func (s Set) Complement() Set {
	var result Set
	next := rune(0)
	for _, r := range s {
		if r.Lo > next {
			result = append(result, Range{next, r.Lo - 1})
		}
		next = r.Hi + 1
	}
	if next <= utf8.MaxRune {
		result = append(result, Range{next, utf8.MaxRune})
	}
	return result
}

// Minus returns what is in s and not in other.
func (s Set) Minus(other Set) Set { return s.Complement().Union(other).Complement() }

// Contains reports whether r is in s.
func (s Set) Contains(r rune) bool {
	i, _ := slices.BinarySearchFunc(s, r, func(x Range, r rune) int { return cmp.Compare(x.Hi, r) })
	return i < len(s) && s[i].Lo <= r
}
