// Package plan decides what a parser will hold beside its ops: the moves of its fast path,
// and which parts of the runtime it needs. Package emit prints the result, and the interpreter runs it.
package plan

import (
	"slices"

	"github.com/prattail/rules_prattail/generator/internal/gocode"
	"github.com/prattail/rules_prattail/generator/internal/model"
	"github.com/prattail/rules_prattail/generator/internal/parser/llk"
	"github.com/prattail/rules_prattail/generator/internal/parser/ptable"
)

// A Plan is all the data of a parser.
type Plan struct {
	*ptable.Table
	Features

	// Rests gives, for each op, its row and the first of the moves that the row picks among.
	// Both are 0 for an op that has none. Only the row is 0 if the move needs no token.
	Rests []Rest
	Moves []Move
	// Script holds the events of the moves, in runs that each end in a 0.
	Script []int
	// Code has the moves that are written as code too, or is nil if they are too many.
	Code []CodedRest

	// These are indices into Sets.
	Skipped, Literals, Keywords, Openers, Closers, Operators int
}

// A Rest is an op at which a move can start.
type Rest struct{ Row, Moves int }

// Features are the parts of the runtime that only some parsers need.
type Features struct {
	Predicts     bool // a choice takes more than one token
	HasOperators bool
	HasChains    bool // an operator is nonassoc
	HasLayout    bool // the lexer tracks indentation
	HasNames     bool // there are labels, or names of alternatives
}

// New plans the parser for a.
func New(a *llk.Analysis) *Plan {
	p := WithoutMoves(a)
	p.addMoves()
	p.limitCode()
	return p
}

// WithoutMoves plans the same parser with no fast path.
func WithoutMoves(a *llk.Analysis) *Plan {
	t := ptable.New(a)
	has := func(test func(llk.Point) bool) bool { return slices.ContainsFunc(a.Points, test) }
	return &Plan{
		Table: t,
		Features: Features{
			Predicts:     t.Predicts(),
			HasOperators: has(func(p llk.Point) bool { return p.Event == llk.Wrap }),
			HasChains:    has(func(p llk.Point) bool { return p.Code == llk.EndChain }),
			HasLayout:    a.Grammar.Indentation != nil,
			HasNames:     len(a.Grammar.Labels) > 1 || len(a.Grammar.AltNames) > 1,
		},
		Rests: make([]Rest, len(t.Ops)), Moves: []Move{noMove}, Script: []int{0},
		Skipped: t.KindsWhere((*model.Kind).Skipped), Literals: t.KindsWhere(ptable.IsLiteral), Keywords: t.KindsWhere(ptable.IsKeyword),
		Openers: t.BracketKinds(1), Closers: t.BracketKinds(-1), Operators: t.OperatorKinds(),
	}
}

// Arrays returns the tables that are plain numbers.
func (p *Plan) Arrays() []gocode.Array {
	sets := gocode.Array{Name: "sets", Doc: "holds sets of kinds, with a bit for each", Values: slices.Concat(p.Sets...), Size: 8, Hex: true}
	script := gocode.NewArray("script", "holds the events of each move, and a 0 after them", p.Script)
	script.Hex = true
	arrays := []gocode.Array{
		gocode.NewArray("entries", "gives the op that each rule starts at", p.Entries),
		gocode.NewArray("lists", "holds the targets of choices and the names of ops, with a 0 after each run", p.Lists),
		script, sets,
		gocode.NewArray("classes", "holds the class of each kind, for each row or block", p.Rows.Classes),
	}
	if !p.Rows.Flat {
		arrays = append(arrays, gocode.NewArray("blocks", "holds the blocks of each row", p.Rows.Blocks))
	}
	return arrays
}
