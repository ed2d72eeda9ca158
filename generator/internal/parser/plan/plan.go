// Package plan decides what a parser will hold beside its ops: its moves, the layout of its steps,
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

	// MoveRows says, for each state, where its moves are.
	MoveRows []MoveRow
	Moves    []Move

	// These are indices into Sets.
	Skipped, Literals, Keywords, OpeningBrackets, ClosingBrackets, Operators, IndentationKinds, SoftKeywords, SequenceStarts int
}

// A MoveRow has the moves of a state: the row gives each kind of token a class, and the class counts from the index Moves.
// Both are 0 for a state that has no moves. Only the row is 0 if there is one move for all kinds.
type MoveRow struct{ Row, Moves int }

// Features are the parts of the runtime that only some parsers need.
type Features struct {
	Predicts     bool // a choice takes more than one token
	HasOperators bool
	HasChains    bool // an operator is nonassoc
	HasLayout    bool // the lexer tracks indentation
	HasTests     bool // rules have tests, so kinds have variants
	HasSoft      bool // there are soft keywords
	HasNames     bool // there are labels, or names of alternatives
}

// New plans the parser for a.
func New(a *llk.Analysis) *Plan {
	p := WithoutMoves(a)
	p.addMoves()
	return p
}

// WithoutMoves plans the same parser with no fast path.
func WithoutMoves(a *llk.Analysis) *Plan {
	t := ptable.New(a)
	sequenceStarts := a.Alphabet.NewSet()
	for _, sequence := range a.Alphabet.Sequences {
		sequenceStarts.Add(sequence.Kinds[0])
	}
	indentationKinds := a.Alphabet.NewSet()
	if d := a.Grammar.Indentation; d != nil {
		indentationKinds = a.Alphabet.NewSet(d.Indent, d.Dedent)
	}
	has := func(test func(llk.State) bool) bool { return slices.ContainsFunc(a.States, test) }
	return &Plan{
		Table: t,
		Features: Features{
			Predicts:     t.Predicts(),
			HasOperators: has(func(p llk.State) bool { return p.Event == llk.Wrap }),
			HasChains:    has(func(p llk.State) bool { return p.Code == llk.EndChain }),
			HasTests:     a.Alphabet.HasTests,
			HasSoft:      a.Alphabet.HasSoft,
			HasLayout:    a.Grammar.Indentation != nil,
			HasNames:     len(a.Grammar.Labels) > 1 || len(a.Grammar.AltNames) > 1,
		},
		MoveRows: make([]MoveRow, len(t.Ops)), Moves: []Move{noMove},
		Skipped: t.KindsWhere((*model.Kind).Skipped), Literals: t.KindsWhere(ptable.IsLiteral), Keywords: t.KindsWhere(ptable.IsKeyword),
		OpeningBrackets: t.BracketKinds(1), ClosingBrackets: t.BracketKinds(-1), Operators: t.OperatorKinds(),
		IndentationKinds: t.Intern(indentationKinds),
		SoftKeywords:     t.KindsWhere(func(kind *model.Kind) bool { return kind.SoftHost != 0 }), SequenceStarts: t.Intern(sequenceStarts),
	}
}

// NextRow returns the moves of the state that m leaves on top of the stack, or none if it returns.
func (p *Plan) NextRow(m Move) MoveRow {
	if len(m.Stack) == 0 {
		return MoveRow{}
	}
	return p.MoveRows[m.Stack[len(m.Stack)-1]]
}

// ScriptLengths returns, for each index of Scripts, how many steps there are from there to the next 0.
func (p *Plan) ScriptLengths() []int {
	lengths := make([]int, len(p.Scripts))
	for i, step := range slices.Backward(p.Scripts) {
		if step != (ptable.Step{}) {
			lengths[i] = lengths[i+1] + 1
		}
	}
	return lengths
}

// VariantKinds returns the kind of each variant.
func (p *Plan) VariantKinds() []int {
	kinds := make([]int, p.Alphabet.Size)
	for variant := range kinds {
		kinds[variant] = p.Alphabet.KindOf(variant)
	}
	return kinds
}

// Arrays returns the tables that are plain numbers. The generated file has a type for steps, with the given name.
func (p *Plan) Arrays(stepType string) []gocode.Array {
	sets := gocode.Array{Name: "sets", Doc: "holds sets of kinds, with a bit for each", Values: slices.Concat(p.Sets...), Size: 8, Hex: true}
	scripts := gocode.NewArray("scripts", "holds the steps of each move and op, with a 0 after each run", p.PackScripts(p.Layout()))
	scripts.Type, scripts.Hex = stepType, true
	arrays := []gocode.Array{
		gocode.NewArray("entries", "gives the state that each rule starts at", p.Entries),
		gocode.NewArray("lists", "holds the targets of choices and the names of ops, with a 0 after each run", p.Lists),
		scripts, gocode.NewArray("scriptLengths", "gives the number of steps of each script", p.ScriptLengths()), sets,
		gocode.NewArray("classes", "holds the class of each kind, for each row or block", p.Rows.Classes),
	}
	if p.HasTests {
		arrays = append(arrays, gocode.NewArray("variantKinds", "gives the kind of each variant", p.VariantKinds()))
	}
	if !p.Rows.Flat {
		arrays = append(arrays, gocode.NewArray("blocks", "holds the blocks of each row", p.Rows.Blocks))
	}
	return arrays
}
