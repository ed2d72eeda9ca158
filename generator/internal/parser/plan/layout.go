package plan

import (
	"math/bits"

	"github.com/prattail/rules_prattail/generator/internal/parser/ptable"
)

// A Layout says how a parser packs a step into one word. From the lowest bit up, that holds the
// kind of event and two marks, a rule or a kind of token, one more mark, a label, and the name of an
// alternative. A tree has such a word for each node, so the parts are no wider than the grammar needs.
type Layout struct{ SymbolBits, LabelBits, NameBits int }

// SymbolShift is where the rule or the kind starts.
const SymbolShift = 5

// WidestLayout has room for any grammar.
var WidestLayout = Layout{16, 16, 16}

// Layout returns the narrowest one for p.
func (p *Plan) Layout() Layout {
	g := p.Analysis.Grammar
	const bracketSymbols = 3
	width := func(count int) int { return bits.Len(uint(count - 1)) }
	return Layout{width(max(len(p.Kinds), len(p.Rules), bracketSymbols)), width(len(g.Labels)), width(len(g.AltNames))}
}

// LabelShift returns where the label starts.
func (l Layout) LabelShift() int { return SymbolShift + l.SymbolBits + 1 }

// NameShift returns where the name starts.
func (l Layout) NameShift() int { return l.LabelShift() + l.LabelBits }

// Bits returns the size of the word.
func (l Layout) Bits() int {
	if l.NameShift()+l.NameBits <= 32 {
		return 32
	}
	return 64
}

// Pack returns a step as a word.
func (l Layout) Pack(s ptable.Step) uint64 {
	return uint64(s.Event) | uint64(s.Symbol)<<SymbolShift | uint64(s.Label)<<l.LabelShift() | uint64(s.Name)<<l.NameShift()
}

// PackScripts returns the steps of Scripts as words, with room after them so that MaxSteps can be copied from the start of any script.
func (p *Plan) PackScripts(l Layout) []uint64 {
	words := make([]uint64, len(p.Scripts)+MaxSteps)
	for i, s := range p.Scripts {
		words[i] = l.Pack(s)
	}
	return words
}
