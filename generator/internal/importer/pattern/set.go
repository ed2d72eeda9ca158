package pattern

import (
	"cmp"
	"slices"
	"unicode"

	"github.com/prattail/rules_prattail/automata"
)

// A Set is code points, as ranges that are sorted and neither overlap nor touch.
type Set []automata.Range

var (
	everything = Set{{Lo: 0, Hi: unicode.MaxRune}}
	surrogates = Set{{Lo: 0xD800, Hi: 0xDFFF}}
)

// NewSet returns the code points in any of the ranges.
func NewSet(ranges ...automata.Range) Set {
	var s Set
	for _, r := range slices.SortedFunc(slices.Values(ranges), func(a, b automata.Range) int { return cmp.Compare(a.Lo, b.Lo) }) {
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
	var ranges []automata.Range
	for _, r := range runes {
		ranges = append(ranges, automata.Range{Lo: r, Hi: r})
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
			result = append(result, automata.Range{Lo: next, Hi: r.Lo - 1})
		}
		next = r.Hi + 1
	}
	if next <= unicode.MaxRune {
		result = append(result, automata.Range{Lo: next, Hi: unicode.MaxRune})
	}
	return result
}

// Minus returns what is in s and not in other.
func (s Set) Minus(other Set) Set { return s.Complement().Union(other).Complement() }

// Contains reports whether r is in s.
func (s Set) Contains(r rune) bool {
	i, _ := slices.BinarySearchFunc(s, r, func(x automata.Range, r rune) int { return cmp.Compare(x.Hi, r) })
	return i < len(s) && s[i].Lo <= r
}

// hasAll reports whether s holds every character that UTF-8 can encode.
func (s Set) hasAll() bool { return len(s) <= 2 && slices.Equal(s.Union(surrogates), everything) }

func tableSet(tables ...*unicode.RangeTable) Set {
	var ranges []automata.Range
	add := func(lo, hi, stride rune) {
		if stride == 1 {
			ranges = append(ranges, automata.Range{Lo: lo, Hi: hi})
			return
		}
		for r := lo; r <= hi; r += stride {
			ranges = append(ranges, automata.Range{Lo: r, Hi: r})
		}
	}
	for _, table := range tables {
		for _, r := range table.R16 {
			add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
		}
		for _, r := range table.R32 {
			add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
		}
	}
	return NewSet(ranges...)
}
