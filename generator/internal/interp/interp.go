// Package interp lexes with no compile step.
//
// Its lexer is generated from the same templates as a grammar's own, but reads
// the tables at run time. So the two cannot disagree, in tokens or in messages.
package interp

//go:generate go run ./generate

import (
	"io"

	"github.com/prattail/rules_prattail/automata"
	"github.com/prattail/rules_prattail/generator/internal/lexer/lower"
	"github.com/prattail/rules_prattail/generator/internal/model"
	"github.com/prattail/rules_prattail/generator/internal/syntax"
)

// tables holds what a generated lexer has as constants and arrays.
type tables struct {
	dfa                           *automata.DFA
	start, accept, rank           []int
	outcomes                      []lex_outcome
	kindRanges                    [][]lex_kindRange
	firstSpecial, firstPaired     int
	afterClass, roles, atEnd      []int
	newline, indent, dedent       Kind // KindEOF without indentation
	otherwise                     []lex_modeActions
	modeNames                     []string
	utf8, endInAnyMode, hasLayout bool
}

func (t *tables) step(state int, b byte) int { return int(t.dfa.Step(automata.State(state), b)) }

// NewLexer returns a lexer for src. Its kinds are indices into the Kinds of x.Grammar.
func NewLexer(x *lower.Lexer, src string) *Lexer {
	l := new(Lexer)
	l.tables = newTables(x)
	l.begin(src)
	return l
}

// NewReaderLexer returns a lexer that reads from r.
func NewReaderLexer(x *lower.Lexer, r io.Reader) *Lexer {
	l := new(Lexer)
	l.tables = newTables(x)
	l.beginReading(r)
	return l
}

func newTables(x *lower.Lexer) *tables {
	g := x.Grammar
	t := &tables{
		dfa: x.DFA, accept: x.Accept, firstSpecial: x.FirstSpecial, firstPaired: x.FirstPaired,
		utf8: !g.Options.Bytes, endInAnyMode: g.Options.EndInAnyMode,
	}
	t.afterClass, t.roles, t.atEnd = x.AfterClasses, x.Roles(), x.AtEnd
	if d := g.Indentation; d != nil {
		t.hasLayout = true
		t.newline, t.indent, t.dedent = Kind(d.Newline), Kind(d.Indent), Kind(d.Dedent)
	}
	if x.HasPaired() {
		t.rank = x.Ranks()
	}
	for i, mode := range g.Modes {
		t.start, t.modeNames = append(t.start, int(x.DFA.Start(i))), append(t.modeNames, mode.Name)
		t.otherwise = append(t.otherwise, newActions(mode.Otherwise))
	}
	for _, o := range x.Outcomes {
		t.outcomes = append(t.outcomes, newOutcome(o))
	}
	for _, ranges := range x.KindRanges() {
		var own []lex_kindRange
		for _, r := range ranges {
			own = append(own, lex_kindRange{newActions(r.Actions), Kind(r.First), Kind(r.Last)})
		}
		t.kindRanges = append(t.kindRanges, own)
	}
	return t
}

func newActions(actions []model.Action) (result lex_modeActions) {
	for _, action := range actions {
		result = append(result, lex_modeAction{uint8(syntax.ModeActionIndex(action.Op)), Mode(action.Mode)})
	}
	return result
}

func newOutcome(o lower.Outcome) lex_outcome {
	result := lex_outcome{name: o.Name, open: o.Open, close: o.Close}
	result.lex_conditions = lex_conditions{choices: o.Choices, after: o.After, atLineStart: o.AtLineStart, paired: o.Paired()}
	if d := o.Delimiter; d != nil {
		parts, line := [3]int{int(d.Parts[0]), int(d.Parts[1]), int(d.Parts[2])}, [2]int{int(d.Line[0]), int(d.Line[1])}
		result.delimiter = &lex_delimiter{parts, d.Prefix, d.Suffix, line}
	}
	for _, lookahead := range o.Lookaheads {
		result.lookaheads = append(result.lookaheads, lex_lookahead{int(lookahead.Start), lookahead.Negate})
	}
	if token := o.Token; token != nil {
		result.kind, result.skip, result.more = Kind(token.Kind), token.Skip, token.More
		result.message, result.lex_modeActions = token.Message, newActions(token.Actions)
	}
	return result
}
