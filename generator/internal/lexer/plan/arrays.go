package plan

import (
	"github.com/prattail/rules_prattail/automata"
	"github.com/prattail/rules_prattail/generator/internal/gocode"
)

// TableBytes returns the size of all the arrays.
func (p *Plan) TableBytes() int {
	total := sizeOf(p.Arrays)
	if p.Lanes != nil {
		total += len(p.Lanes.Modes) * laneTableSize
	}
	if p.KeywordTable != nil {
		total += 16 << p.KeywordTable.Bits
	}
	return total
}

func sizeOf(arrays []gocode.Array) (total int) {
	for _, a := range arrays {
		total += len(a.Values) * a.Size
	}
	return total
}

// smallestFormat returns the one of two formats that takes fewer bytes, or else the first.
func smallestFormat(d *automata.DFA, first, second Strategy) Strategy {
	if sizeOf(transitionArrays(d, second)) < sizeOf(transitionArrays(d, first)) {
		return second
	}
	return first
}

func (p *Plan) addArrays() {
	x, d := p.Scanner, p.Scanner.DFA
	p.Arrays = append([]gocode.Array{
		gocode.NewArray("start", "gives each mode's start state", p.Starts()),
		gocode.NewArray("accept", "gives each state's outcome", x.Accept),
	}, transitionArrays(d, p.Format)...)
	if p.HasPaired() {
		p.Arrays = append(p.Arrays, gocode.NewArray("rank", "orders the outcomes, for each mode in turn. The lowest wins a tie", x.Ranks()))
	}
	if p.HasContext() {
		p.Arrays = append(p.Arrays, gocode.NewArray("afterClass", "gives each kind's class. No after tells two kinds of a class apart", p.AfterClasses))
	}
	if x.HasChoices() {
		p.Arrays = append(p.Arrays, gocode.NewArray("atEnd", "gives each mode's outcome for a token with no text at the end of the input", x.AtEnd))
	}
	if p.Grammar.Indentation != nil {
		p.Arrays = append(p.Arrays, gocode.NewArray("roles", "gives what each kind means to indentation", p.Roles()))
	}
	if p.Lanes != nil && p.HasContext() {
		p.Arrays = append(p.Arrays, gocode.NewArray("choices", "gives, for each class of the token before, the kind of each code of the lanes", p.Lanes.Choices))
	}
	if k := p.KeywordTable; k != nil && k.Displacements != nil {
		p.Arrays = append(p.Arrays, gocode.NewArray("displacements", "moves groups of keywords to free slots", k.Displacements))
	}
	if p.Code != nil && len(p.Code.sets) > 0 {
		p.Arrays = append(p.Arrays, gocode.NewArray("sets", "gives each byte a bit for each set that it is in, eight sets at a time", p.Code.setBits()))
	}
	if p.Code != nil && len(p.Code.oneByteKinds) > 0 {
		p.Arrays = append(p.Arrays, gocode.NewArray("oneByteKinds", "gives the kind of each byte that is always a whole token, or 0", p.Code.oneByteKinds))
	}
}

func transitionArrays(d *automata.DFA, format Strategy) []gocode.Array {
	if format == Runs {
		return runArrays(d)
	}
	classes := make([]int, 256)
	for b := range classes {
		classes[b] = d.Class(byte(b))
	}
	class := gocode.NewArray("class", "gives each byte's class. No state tells two bytes of a class apart", classes)
	return append([]gocode.Array{class}, arraysByClass(d, format)...)
}

func arraysByClass(d *automata.DFA, format Strategy) []gocode.Array {
	switch format {
	case Comb:
		t := automata.NewComb(d)
		return append(exceptionArrays(t.Exceptions), gocode.NewArray("default", "gives each state's most common target", t.Default))
	case Overlay:
		t := automata.NewOverlay(d)
		return append(exceptionArrays(t.Exceptions),
			gocode.NewArray("row", "gives where the row that each state differs least from starts", t.Row),
			gocode.NewArray("rows", "holds the rows that states share, with a target for each class", t.Rows))
	case Bitmap:
		t := automata.NewBitmap(d)
		masks := gocode.NewArray("masks", "gives each state a bit for each class that it has an edge on", t.Masks)
		masks.Hex = true
		return []gocode.Array{
			masks,
			gocode.NewArray("first", "gives where the targets of each mask start", t.First),
			gocode.NewArray("targets", "holds a target for each bit that is set", t.Targets),
		}
	}
	return []gocode.Array{gocode.NewArray("next", "holds a row for each state, with a target for each class", automata.NewFlat(d).Next)}
}

func exceptionArrays(x automata.Exceptions) []gocode.Array {
	return []gocode.Array{
		gocode.NewArray("base", "gives where each state's own edges start. The states' stretches overlap", x.Base),
		gocode.NewArray("check", "gives the state that each edge belongs to", x.Check),
		gocode.NewArray("next", "gives the target of each edge", x.Next),
	}
}
