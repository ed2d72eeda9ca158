// Package alphabet turns every test in a grammar's rules into a test of just the next token, so that later stages can settle
// tests as they settle any choice: by sets of tokens.
//
// It splits each kind of token into variants. A variant also says what stands before the token, as far as tests ask: nothing,
// a gap or a line break. And it says which of the tests' longer sequences start at the token. With `!line_break` and
// `!("let" "[")` the kind "let" has four variants:
//
//	"let"    "let" before "["    "let" after a line break    "let" before "[" and after a line break
//
// A parser works out each token's variant as it reads it. The first variants are the kinds themselves, in order,
// so without tests there is no difference between the two.
package alphabet

import (
	"fmt"
	"maps"
	"slices"

	"github.com/prattail/rules_prattail/generator/internal/model"
	"github.com/prattail/rules_prattail/generator/internal/parser/kindset"
)

// An Alphabet is the variants of a grammar's kinds.
type Alphabet struct {
	Kinds []*model.Kind
	// Size is the number of variants, and Bases that of those with nothing before them, which come first.
	Size, Bases int
	// Gap and LineBreak are what a variant's number grows by if a gap or a line break stands before the token.
	// A line break is a gap too. Where no test tells two of them apart, they are equal.
	Gap, LineBreak int
	// Sequences tells the variant of a token from those after it. The first entry that fits holds, and else the variant is the kind.
	Sequences []Sequence
	HasTests  bool
	HasSoft   bool

	// tested has the tests' sequences of several kinds, and bases says which of them start at each base variant.
	tested [][]int
	bases  []base
}

// A Sequence gives the variant of a token of the first kind, if the others come next.
type Sequence struct {
	// The third kind is model.KindError if any will do.
	Kinds   [3]int
	Variant int
}

type base struct {
	kind    int
	matches []int // indices into tested
}

// New returns the alphabet of g.
func New(g *model.Grammar) *Alphabet {
	a := &Alphabet{Kinds: g.Kinds}
	for i, kind := range g.Kinds {
		a.bases, a.HasSoft = append(a.bases, base{kind: i}), a.HasSoft || kind.SoftHost != 0
	}
	var testsGap, testsLineBreak bool
	for _, rule := range g.Rules {
		rule.Body.Walk(func(n *model.Node) {
			if n.Op != model.Test {
				return
			}
			a.HasTests, testsGap, testsLineBreak = true, testsGap || n.Test.Gap, testsLineBreak || n.Test.LineBreak
			for _, kinds := range n.Test.Sequences {
				if len(kinds) > 1 && a.indexOf(kinds) < 0 {
					a.tested = append(a.tested, kinds)
				}
			}
		})
	}
	a.addSequences()
	a.Bases, a.Size = len(a.bases), len(a.bases)
	if testsGap {
		a.Gap, a.LineBreak, a.Size = a.Size, a.Size, a.Size+a.Bases
	}
	if testsLineBreak {
		a.LineBreak, a.Size = a.Size, a.Size+a.Bases
	}
	return a
}

func (a *Alphabet) indexOf(kinds []int) int {
	return slices.IndexFunc(a.tested, func(other []int) bool { return slices.Equal(kinds, other) })
}

// fits reports whether a token of the given kind can stand where a rule names another, or the same.
func (a *Alphabet) fits(kind, named int) bool {
	return kind == named || named != model.KindEOF && a.Kinds[kind].SoftHost == named
}

// maxSequences bounds the table that a parser searches. Soft keywords in the tests' sequences multiply its entries.
const maxSequences = 1 << 14

// IsTooLarge reports whether a parser could not hold the variants.
func (a *Alphabet) IsTooLarge() bool { return a.Size > 1<<16 || len(a.Sequences) > maxSequences }

// addSequences adds a base variant for each kind and each set of sequences that can start at it together.
func (a *Alphabet) addSequences() {
	variants := map[string]int{}
	add := func(kinds [3]int) {
		b := base{kinds[0], a.matching(kinds[:])}
		key := fmt.Sprint(b)
		if variants[key] == 0 && b.matches != nil {
			variants[key], a.bases = len(a.bases), append(a.bases, b)
		}
		if b.matches != nil {
			a.Sequences = append(a.Sequences, Sequence{kinds, variants[key]})
		}
	}
	for _, first := range a.continuations(nil) {
		for _, second := range a.continuations([]int{first}) {
			for _, third := range append(a.continuations([]int{first, second}), model.KindError) {
				if len(a.Sequences) > maxSequences {
					return
				}
				add([3]int{first, second, third})
			}
		}
	}
}

// startsLike reports whether kinds and a tested sequence agree, as far as both go.
func (a *Alphabet) startsLike(kinds, sequence []int) bool {
	for i := range min(len(kinds), len(sequence)) {
		if !a.fits(kinds[i], sequence[i]) {
			return false
		}
	}
	return true
}

// continuations returns the kinds that come after prefix in some tested sequence, in order.
func (a *Alphabet) continuations(prefix []int) []int {
	kinds := map[int]bool{}
	for _, sequence := range a.tested {
		if len(sequence) <= len(prefix) || !a.startsLike(prefix, sequence) {
			continue
		}
		for kind := range a.Kinds {
			if a.fits(kind, sequence[len(prefix)]) {
				kinds[kind] = true
			}
		}
	}
	return slices.Sorted(maps.Keys(kinds))
}

// matching returns the indices of the tested sequences that three kinds start with.
func (a *Alphabet) matching(kinds []int) (indices []int) {
	for i, sequence := range a.tested {
		if a.startsLike(kinds, sequence) {
			indices = append(indices, i)
		}
	}
	return indices
}

// KindOf returns the kind that a variant is one of.
func (a *Alphabet) KindOf(variant int) int { return a.bases[variant%a.Bases].kind }

// NewSet returns a set of the given members. It has room for the variants, and for each kind's Mark.
func (a *Alphabet) NewSet(members ...int) kindset.Set {
	if a.HasSoft {
		return kindset.New(a.Mark(len(a.Kinds)), members...)
	}
	return kindset.New(a.Size, members...)
}

// Mark returns a member for a set that is no variant. It says of a soft keyword that a rule names it, and not just its host.
func (a *Alphabet) Mark(kind int) int { return a.Size + kind }

// Where returns the set of the variants that pass test.
func (a *Alphabet) Where(test func(variant int) bool) kindset.Set {
	set := a.NewSet()
	for variant := range a.Size {
		if test(variant) {
			set.Add(variant)
		}
	}
	return set
}

// Fitting returns the variants that can stand where a rule names a kind.
func (a *Alphabet) Fitting(named int) kindset.Set {
	if named == model.KindError || !a.HasTests && !a.HasSoft {
		return a.NewSet(named)
	}
	return a.Where(func(variant int) bool { return a.fits(a.KindOf(variant), named) })
}

// Passing returns the variants of the next token for which a test holds.
func (a *Alphabet) Passing(test *model.Lookahead) kindset.Set {
	return a.Where(func(variant int) bool {
		b, before := a.bases[variant%a.Bases], variant-variant%a.Bases
		comes := test.Gap && before > 0 || test.LineBreak && before == a.LineBreak
		for _, kinds := range test.Sequences {
			comes = comes || len(kinds) == 1 && a.fits(b.kind, kinds[0]) || slices.Contains(b.matches, a.indexOf(kinds))
		}
		return comes != test.Negated
	})
}

// IsInSequence reports whether a variant says something about the tokens around it, or they about it.
func (a *Alphabet) IsInSequence(variant int) bool {
	return slices.ContainsFunc(a.tested, func(sequence []int) bool {
		return slices.ContainsFunc(sequence, func(named int) bool { return a.fits(a.KindOf(variant), named) })
	})
}

// After returns the variants that can come after a prefix of variants, or nil if all can.
// The variant of "let" that is not the one before "[" rules "[" out, and nothing but EOF comes after EOF.
func (a *Alphabet) After(prefix []int) kindset.Set {
	last := len(prefix) - 1
	if last >= 0 && a.KindOf(prefix[last]) == model.KindEOF {
		return a.Fitting(model.KindEOF)
	}
	if last < 0 || !a.IsInSequence(prefix[last]) && (last == 0 || !a.IsInSequence(prefix[last-1])) {
		return nil
	}
	isVariantFor := func(variant int, next ...int) bool {
		return slices.Equal(a.bases[variant%a.Bases].matches, a.matching(append([]int{a.KindOf(variant)}, next...)))
	}
	return a.Where(func(variant int) bool {
		kind, lastKind := a.KindOf(variant), a.KindOf(prefix[last])
		if last > 0 && !isVariantFor(prefix[last-1], lastKind, kind) {
			return false
		}
		thirds := append(a.continuations([]int{lastKind, kind}), model.KindError)
		return slices.ContainsFunc(thirds, func(third int) bool { return isVariantFor(prefix[last], kind, third) })
	})
}
