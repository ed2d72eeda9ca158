package automata

import (
	"cmp"
	"slices"
	"unicode"

	"github.com/prattail/rules_prattail/internal/ucd"
)

// An Expr is a pattern. It is immutable, so patterns may share parts.
type Expr struct {
	op       exprOp
	word     []letter
	ranges   []Range // sorted, neither overlapping nor adjacent
	args     []*Expr
	min, max int
}

type exprOp uint8

const (
	opWord exprOp = iota
	opRunes
	opBytes
	opConcat
	opAlt
	opRepeat
	opMinus
	opShortest
)

// A Range is the code points or bytes from Lo to Hi, both included.
type Range struct{ Lo, Hi rune }

// Unbounded is the max of a [Repeat] that has none.
const Unbounded = -1

// A letter is one step of a literal: a byte, or a code point with a flag that lets its case vary.
type letter uint32

const (
	anyCase      letter = 1 << 30
	anyASCIICase letter = 1 << 29
)

func appendBytes(word []letter, text string) []letter {
	for i := range len(text) {
		word = append(word, letter(text[i]))
	}
	return word
}

// Literal matches the bytes of text.
func Literal(text string) *Expr { return &Expr{op: opWord, word: appendBytes(nil, text)} }

// Folded matches the UTF-8 text in any letter case, by Unicode's simple case folding.
func Folded(text string) *Expr {
	var word []letter
	for _, r := range text {
		if cases := casesOf(r); len(cases) > 1 {
			word = append(word, anyCase|letter(cases[0].Lo))
		} else {
			word = appendBytes(word, string(r))
		}
	}
	return &Expr{op: opWord, word: word}
}

// FoldedASCII matches the bytes of text, with its ASCII letters in either case.
func FoldedASCII(text string) *Expr {
	word := appendBytes(nil, text)
	for i, b := range word {
		if upper := b &^ ('a' - 'A'); 'A' <= upper && upper <= 'Z' {
			word[i] = anyASCIICase | upper
		}
	}
	return &Expr{op: opWord, word: word}
}

// casesOf returns r in each of its cases, in order.
func casesOf(r rune) []Range { return rangesOf(ucd.Default.Cases(r)) }

func compareRanges(a, b Range) int { return cmp.Compare(a.Lo, b.Lo) }

// Runes matches the UTF-8 encoding of one code point in any of the ranges. Surrogates have none.
func Runes(ranges ...Range) *Expr {
	return &Expr{op: opRunes, ranges: clip(ranges, Range{0, unicode.MaxRune})}
}

// Bytes matches one byte in any of the ranges. Values above 0xFF are ignored.
func Bytes(ranges ...Range) *Expr { return &Expr{op: opBytes, ranges: clip(ranges, Range{0, 0xFF})} }

// clip returns the parts of ranges that lie within bounds, sorted and merged.
func clip(ranges []Range, bounds Range) []Range {
	var result []Range
	for _, r := range slices.SortedFunc(slices.Values(ranges), compareRanges) {
		r = Range{max(r.Lo, bounds.Lo), min(r.Hi, bounds.Hi)}
		switch last := len(result) - 1; {
		case r.Lo > r.Hi:
		case last >= 0 && r.Lo <= result[last].Hi+1:
			result[last].Hi = max(result[last].Hi, r.Hi)
		default:
			result = append(result, r)
		}
	}
	return result
}

// Concat matches each part in turn. With no parts it matches the empty string.
func Concat(parts ...*Expr) *Expr { return &Expr{op: opConcat, args: slices.Clone(parts)} }

// Alt matches any of the choices. With no choices it matches nothing.
func Alt(choices ...*Expr) *Expr { return &Expr{op: opAlt, args: slices.Clone(choices)} }

// Repeat matches e at least min and at most max times. max may be [Unbounded].
func Repeat(e *Expr, min, max int) *Expr {
	if max != Unbounded && max < min {
		return Alt()
	}
	return &Expr{op: opRepeat, args: []*Expr{e}, min: min, max: max}
}

// Minus matches what e matches and except does not.
func Minus(e, except *Expr) *Expr { return &Expr{op: opMinus, args: []*Expr{e, except}} }

// Shortest matches each match of e that has no shorter match as a prefix.
func Shortest(e *Expr) *Expr { return &Expr{op: opShortest, args: []*Expr{e}} }
