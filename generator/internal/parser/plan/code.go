package plan

import (
	"slices"

	"github.com/prattail/rules_prattail/generator/internal/parser/llk"
)

// Code makes events about a third faster than the table does, but each move takes some five lines.
// These bounds keep a parser's file readable, and the Go compiler under a second.
const (
	maxCodedMoves = 400
	maxCodedKinds = 1200
)

// A CodedRest is an op and its moves that read a token.
type CodedRest struct {
	Op    int
	Cases []CodedMove
}

// A CodedMove is a move and the kinds that it is for.
type CodedMove struct {
	Move
	Kinds []int
}

// GivesTokenFirst reports whether the first event of m is its token.
func (m Move) GivesTokenFirst() bool { return m.First == int(llk.Token) }

// addCode notes the moves of op, which row picks among.
func (p *Plan) addCode(op int, row []int, moves []Move) {
	cases := make([]CodedMove, len(moves))
	for kind, class := range row {
		if moves[class].Reads {
			cases[class] = CodedMove{moves[class], append(cases[class].Kinds, kind)}
		}
	}
	if cases = slices.DeleteFunc(cases, func(c CodedMove) bool { return c.Kinds == nil }); len(cases) > 0 {
		p.Code = append(p.Code, CodedRest{op, cases})
	}
}

// limitCode puts the code in order, or drops it if there is too much.
func (p *Plan) limitCode() {
	moves, kinds := 0, 0
	for _, rest := range p.Code {
		moves += len(rest.Cases)
		for _, c := range rest.Cases {
			kinds += len(c.Kinds)
		}
	}
	slices.SortFunc(p.Code, func(a, b CodedRest) int { return a.Op - b.Op })
	if moves > maxCodedMoves || kinds > maxCodedKinds {
		p.Code = nil
	}
}
