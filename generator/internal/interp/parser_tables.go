package interp

import (
	"slices"

	"github.com/prattail/rules_prattail/generator/internal/parser/plan"
)

// A Program is a parser that is ready to run. Its rules are indices into the Rules of its plan.
type Program struct {
	*plan.Plan
	tables parserTables
}

// parserTables holds what a generated parser has as constants and arrays.
type parserTables struct {
	ops                                                           []parse_op
	branches                                                      []parse_branch
	rests                                                         []parse_rest
	moves                                                         []parse_move
	entries, lists, script, classes, blocks                       []uint32
	sets                                                          []uint64
	ruleNames, ruleDisplays, kindNames                            []string
	newline                                                       Kind // KindEOF without indentation
	setWords                                                      int
	skippedKinds, literals, keywords, openers, closers, operators uint32
}

// NewParser returns a parser that runs program on the tokens of source, which may be a *Lexer.
func NewParser(program *Program, source ParserSource, entry Rule) *Parser {
	p := &Parser{tables: &program.tables, parse_source: parse_newSource(source)}
	p.Reset(entry)
	return p
}

// NewProgram lays p out as a generated parser has it. The plan numbers its codes and outcomes as the templates do.
func NewProgram(p *plan.Plan) *Program {
	t := parserTables{
		entries: narrow(p.Entries), lists: narrow(p.Lists), script: narrow(p.Script),
		classes: narrow(p.Rows.Classes), blocks: narrow(p.Rows.Blocks),
		sets: slices.Concat(p.Sets...), setWords: len(p.Sets[0]),
		ruleNames: p.Rules, ruleDisplays: p.Displays(), kindNames: p.KindNames(),
		skippedKinds: uint32(p.Skipped), literals: uint32(p.Literals), keywords: uint32(p.Keywords),
		openers: uint32(p.Openers), closers: uint32(p.Closers), operators: uint32(p.Operators),
	}
	if d := p.Analysis.Grammar.Indentation; d != nil {
		t.newline = Kind(d.Newline)
	}
	for i, op := range p.Ops {
		t.ops = append(t.ops, parse_op{
			code: uint8(op.Code), canEnd: op.CanEnd, greedy: op.Greedy, bracket: int8(op.Bracket), rule: Rule(op.Rule), closer: Kind(op.Closer),
			arg: uint32(op.Arg), next: uint32(op.Next), starters: uint32(op.Starters), follow: uint32(op.Follow),
			names: uint32(op.Names),
		})
		t.rests = append(t.rests, parse_rest{row: uint32(p.Rests[i].Row), moves: uint32(p.Rests[i].Moves)})
	}
	for _, b := range p.Branches {
		t.branches = append(t.branches, parse_branch{outcome: uint8(b.Outcome), to: uint32(b.To), row: uint32(b.Row)})
	}
	for _, m := range p.Moves {
		move := parse_move{
			script: uint32(m.Script), first: uint32(m.First), growth: int32(m.Growth()),
			bracket: int8(m.Bracket), reads: m.Reads, verifies: m.Verifies,
		}
		copy(move.stack[:], narrow(m.Stack))
		t.moves = append(t.moves, move)
	}
	return &Program{p, t}
}

func narrow(values []int) (narrowed []uint32) {
	for _, value := range values {
		narrowed = append(narrowed, uint32(value))
	}
	return narrowed
}
