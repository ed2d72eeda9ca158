package plan

import (
	"slices"

	"github.com/prattail/rules_prattail/automata"
)

// An Array is a table of numbers in the generated file.
type Array struct {
	Name   string
	Doc    string // follows the name in a sentence
	Values []uint64
	Size   int  // of an element, in bytes
	Hex    bool // the values are masks
}

// TableBytes returns the size of all the arrays.
func (p *Plan) TableBytes() int {
	total := 0
	for _, a := range p.Arrays {
		total += len(a.Values) * a.Size
	}
	return total
}

func newArray[T ~int | ~int32 | ~uint8 | ~uint64](name, doc string, values []T) Array {
	a := Array{Name: name, Doc: doc, Values: make([]uint64, len(values)), Size: 1}
	for i, v := range values {
		a.Values[i] = uint64(v)
		for a.Size < 8 && uint64(v)>>(8*a.Size) != 0 {
			a.Size *= 2
		}
	}
	return a
}

func (p *Plan) addArrays() {
	d := p.DFA
	classes := make([]int, 256)
	for b := range classes {
		classes[b] = d.Class(byte(b))
	}
	p.Arrays = slices.Concat([]Array{
		newArray("start", "gives each mode's start state", p.Starts()),
		newArray("accept", "gives each state's outcome", p.Accept),
		newArray("class", "gives each byte's class. No state tells two bytes of a class apart", classes),
	}, transitionArrays(d, p.Layout))
	if p.HasNested() {
		p.Arrays = append(p.Arrays, newArray("rank", "orders the outcomes, for each mode in turn. The lowest wins a tie", p.Ranks()))
	}
	if p.Code != nil && len(p.Code.sets) > 0 {
		sets := newArray("sets", "gives each byte a bit for each set that it is in, eight sets at a time", p.Code.setBits())
		sets.Hex = true
		p.Arrays = append(p.Arrays, sets)
	}
	if p.Code != nil && len(p.Code.singles) > 0 {
		p.Arrays = append(p.Arrays, newArray("singles", "gives the kind of each byte that is always a whole token, or 0", p.Code.singles))
	}
}

func transitionArrays(d *automata.DFA, layout Strategy) []Array {
	switch layout {
	case Comb:
		t := automata.NewComb(d)
		return append(exceptionArrays(t.Exceptions), newArray("default", "gives each state's most common target", t.Default))
	case overlay:
		t := automata.NewOverlay(d)
		return append(exceptionArrays(t.Exceptions),
			newArray("row", "gives where the row that each state differs least from starts", t.Row),
			newArray("rows", "holds the rows that states share, with a target for each class", t.Rows))
	case Bitmap:
		t := automata.NewBitmap(d)
		masks := newArray("masks", "gives each state a bit for each class that it has an edge on", t.Masks)
		masks.Hex = true
		return []Array{
			masks,
			newArray("first", "gives where the targets of each mask start", t.First),
			newArray("targets", "holds a target for each bit that is set", t.Targets),
		}
	}
	return []Array{newArray("next", "holds a row for each state, with a target for each class", automata.NewFlat(d).Next)}
}

func exceptionArrays(x automata.Exceptions) []Array {
	return []Array{
		newArray("base", "gives where each state's own edges start. The states' stretches overlap", x.Base),
		newArray("check", "gives the state that each edge belongs to", x.Check),
		newArray("next", "gives the target of each edge", x.Next),
	}
}
