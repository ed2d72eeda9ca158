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
	dfa                       *automata.DFA
	start, accept, rank       []int
	outcomes                  []lex_outcome
	kindRuns                  [][]lex_kindRun
	firstSpecial, firstPaired int
	afterClass, roles, atEnd  []int
	newline, indent, dedent   Kind // KindEOF without indentation
	otherwise                 [][]lex_action
	modeNames                 []string
	utf8, endInAnyMode        bool
}

func (t *tables) step(state int, b byte) int { return int(t.dfa.Step(automata.State(state), b)) }

// NewLexer returns a lexer for src. Its kinds are indices into the Kinds of x.Grammar.
func NewLexer(x *lower.Lexer, src string) *Lexer {
	l := &Lexer{lex_source: lex_source{tables: newTables(x)}}
	l.begin(src)
	return l
}

// NewReaderLexer returns a lexer that reads from r.
func NewReaderLexer(x *lower.Lexer, r io.Reader) *Lexer {
	l := &Lexer{lex_source: lex_source{tables: newTables(x)}}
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
	for _, runs := range x.KindRuns() {
		var own []lex_kindRun
		for _, run := range runs {
			own = append(own, lex_kindRun{Kind(run.First), Kind(run.Last), newActions(run.Actions)})
		}
		t.kindRuns = append(t.kindRuns, own)
	}
	return t
}

var actionOps = map[string]uint8{syntax.Push: lex_push, syntax.Pop: lex_pop, syntax.Switch: lex_switch}

func newActions(actions []model.Action) (result []lex_action) {
	for _, action := range actions {
		result = append(result, lex_action{actionOps[action.Op], Mode(action.Mode)})
	}
	return result
}

func newOutcome(o lower.Outcome) lex_outcome {
	result := lex_outcome{name: o.Name, atLineStart: o.AtLineStart, open: o.Open, close: o.Close, choices: o.Choices}
	result.after, result.paired = o.After, o.Paired()
	if d := o.Delimiter; d != nil {
		result.delimiter = &lex_delimiter{[3]int{int(d.Parts[0]), int(d.Parts[1]), int(d.Parts[2])}, d.Prefix, d.Suffix}
	}
	for _, look := range o.Looks {
		result.looks = append(result.looks, lex_look{int(look.Start), look.Negate})
	}
	if token := o.Token; token != nil {
		result.kind, result.skip, result.more = Kind(token.Kind), token.Skip, token.More
		result.message, result.actions = token.Message, newActions(token.Actions)
	}
	return result
}
