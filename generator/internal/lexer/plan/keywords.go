package plan

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/prattail/rules_prattail/generator/internal/lexer/lower"
	"github.com/prattail/rules_prattail/generator/internal/model"
)

// A KeywordTable is a perfect hash of keywords by their first eight bytes.
//
// The slot of a key is the top Bits bits of key*Multiplier. Few multipliers keep more than some dozens of
// keys apart, so a larger table adds one of Displacements, which the next bits of the product choose.
type KeywordTable struct {
	*lower.Keywords
	Slots         []KeywordSlot
	Long          []lower.Keyword // those whose slot cannot tell the kind
	Multiplier    uint64
	Bits          int
	Displacements []int // a power of two of them, or none
}

// A KeywordSlot is an entry of the table. That of keywords of eight bytes or more has KindEOF.
type KeywordSlot struct {
	Index, Kind int
	Key         uint64 // little-endian, and filled up with zeros
	From, To    int    // the part of Long that holds the keywords with this key
}

const (
	wordSize = 8
	// maxKeywords is what a slot's From and To can number in the generated table.
	maxKeywords = 1<<16 - 1
	// maxUndisplaced is the most keys that are tried without displacements.
	maxUndisplaced = 48
	// triesPerSize is how many multipliers are tried before the table is doubled.
	triesPerSize = 2000
)

func newKeywordTable(k *lower.Keywords) *KeywordTable {
	t := &KeywordTable{Keywords: k}
	slotOf := map[uint64]int{}
	for _, keyword := range k.Words {
		key := keyOf(keyword.Text, k.Folds)
		if _, found := slotOf[key]; !found {
			slotOf[key] = len(t.Slots)
			t.Slots = append(t.Slots, KeywordSlot{Kind: keyword.Kind, Key: key})
		}
		if slot := &t.Slots[slotOf[key]]; len(keyword.Text) >= wordSize {
			if slot.To == 0 {
				slot.From = len(t.Long)
			}
			t.Long = append(t.Long, keyword)
			slot.Kind, slot.To = model.KindEOF, len(t.Long)
		}
	}
	if len(t.Slots) > maxUndisplaced {
		t.Displacements = make([]int, 1<<bits.Len(uint(len(t.Slots)/4)))
	}
	t.Multiplier = 0x9E3779B97F4A7C15
	for t.Bits = bits.Len(uint(len(t.Slots))); ; t.Bits++ {
		for range triesPerSize {
			if t.place() {
				slices.SortFunc(t.Slots, func(a, b KeywordSlot) int { return a.Index - b.Index })
				return t
			}
			t.Multiplier = t.Multiplier*6364136223846793005 + 2 // stays odd
		}
	}
}

func keyOf(text string, folds bool) (word uint64) {
	for i := min(len(text), wordSize) - 1; i >= 0; i-- {
		word = word<<8 | uint64(text[i])
		if folds {
			word |= 0x20
		}
	}
	return word
}

// CaseBits returns the bits that are set in each key, so that the lookup ignores case.
func (t *KeywordTable) CaseBits() uint64 {
	if t.Folds {
		return 0x2020202020202020
	}
	return 0
}

// DisplacementShift is how far a product is shifted for the bits that choose a displacement.
func (t *KeywordTable) DisplacementShift() int {
	return 64 - t.Bits - bits.Len(uint(len(t.Displacements)-1))
}

// place tries to give each slot an index of its own, the fullest group that shares a displacement first.
func (t *KeywordTable) place() bool {
	product := func(s *KeywordSlot) uint64 { return s.Key * t.Multiplier }
	groups := make([][]*KeywordSlot, max(1, len(t.Displacements)))
	groupOf := func(s *KeywordSlot) int { return int(product(s) >> (t.DisplacementShift() & 63) % uint64(len(groups))) }
	for i := range t.Slots {
		s := &t.Slots[i]
		groups[groupOf(s)] = append(groups[groupOf(s)], s)
	}
	slices.SortStableFunc(groups, func(a, b []*KeywordSlot) int { return cmp.Compare(len(b), len(a)) })
	taken := make([]bool, 1<<t.Bits)
	fits := func(group []*KeywordSlot, displacement int) bool {
		for i, s := range group {
			s.Index = (int(product(s)>>(64-t.Bits)) + displacement) % len(taken)
			if taken[s.Index] || slices.ContainsFunc(group[:i], func(other *KeywordSlot) bool { return other.Index == s.Index }) {
				return false
			}
		}
		return true
	}
	clear(t.Displacements)
	for _, group := range groups {
		displacement := 0
		for !fits(group, displacement) {
			if displacement++; displacement == len(taken) || t.Displacements == nil {
				return false
			}
		}
		for _, s := range group {
			taken[s.Index] = true
		}
		if displacement > 0 {
			t.Displacements[groupOf(group[0])] = displacement
		}
	}
	return true
}
