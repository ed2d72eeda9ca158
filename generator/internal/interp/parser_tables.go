package interp

import (
	"math"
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
	ops                                            []parse_op
	branches                                       []parse_branch
	moveRows                                       []parse_moveRow
	moves                                          []parse_move
	scripts                                        []parse_step
	entries, scriptLengths, lists, classes, blocks []uint32
	sets                                           []uint64
	setWords                                       int

	ruleNames, ruleDisplays, kindNames, kindTexts []string
	newline                                       Kind // KindEOF without indentation

	skippedKinds, literals, keywords, openingBrackets, closingBrackets, operators uint32
	indentationKinds, softKeywords, sequenceStarts                                uint32

	variants, bases int
	gap, lineBreak  parse_variant
	variantKinds    []int
	sequences       []parse_sequence
}

// NewParser returns a parser that runs program on the tokens of source, which may be a *Lexer.
func NewParser(program *Program, source ParserSource, entry Rule) *Parser {
	p := new(Parser)
	p.connect(parse_tables{&program.tables}, source)
	p.Reset(entry)
	return p
}

// NewProgram lays p out as a generated parser has it. The plan numbers its codes and outcomes as the templates do.
func NewProgram(p *plan.Plan) *Program {
	t := parserTables{
		entries: narrow(p.Entries), lists: narrow(p.Lists), classes: narrow(p.Rows.Classes), blocks: narrow(p.Rows.Blocks),
		sets: slices.Concat(p.Sets...), setWords: len(p.Sets[0]), scriptLengths: narrow(p.ScriptLengths()),
		ruleNames: p.Rules, ruleDisplays: p.Displays(), kindNames: p.KindNames(),
		skippedKinds: uint32(p.Skipped), literals: uint32(p.Literals), keywords: uint32(p.Keywords),
		openingBrackets: uint32(p.OpeningBrackets), closingBrackets: uint32(p.ClosingBrackets), operators: uint32(p.Operators),
		indentationKinds: uint32(p.IndentationKinds), softKeywords: uint32(p.SoftKeywords), sequenceStarts: uint32(p.SequenceStarts),
		kindTexts: p.KindTexts(), variants: p.Alphabet.Size, bases: p.Alphabet.Bases, variantKinds: p.VariantKinds(),
		gap: parse_variant(p.Alphabet.Gap), lineBreak: parse_variant(p.Alphabet.LineBreak),
	}
	for _, s := range p.Alphabet.Sequences {
		t.sequences = append(t.sequences, parse_sequence{Kind(s.Kinds[0]), Kind(s.Kinds[1]), Kind(s.Kinds[2]), parse_variant(s.Variant)})
	}
	if d := p.Analysis.Grammar.Indentation; d != nil {
		t.newline = Kind(d.Newline)
	}
	for _, step := range p.PackScripts(plan.WidestLayout) {
		t.scripts = append(t.scripts, parse_step(step))
	}
	for i, op := range p.Ops {
		t.ops = append(t.ops, parse_op{
			code: uint8(op.Code), canEnd: op.CanEnd, greedy: op.Greedy, tested: op.Tested, implicit: op.Implicit, bracket: int8(op.Bracket),
			rule: Rule(op.Rule), completion: Kind(op.Completion), arg: uint32(op.Arg), next: uint32(op.Next),
			first: uint32(op.First), follow: uint32(op.Follow), names: uint32(op.Names),
		})
		t.moveRows = append(t.moveRows, parse_moveRow{classes: uint32(p.MoveRows[i].Row), moves: uint32(p.MoveRows[i].Moves)})
	}
	for _, b := range p.Branches {
		t.branches = append(t.branches, parse_branch{outcome: uint8(b.Outcome), to: uint32(b.To), row: uint32(b.Row)})
	}
	for _, m := range p.Moves {
		move := parse_move{
			growth: int32(m.Growth()), script: uint32(m.Script), next: parse_moveRow{uint32(p.NextRow(m).Row), uint32(p.NextRow(m).Moves)}, reads: uint8(m.Reads),
			bracket: int8(m.Bracket), implicit: int8(m.Implicit), checksFollow: m.ChecksFollow,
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

// TreeByMachine is Tree with the backtracker switched off, so that tests can compare the two.
func (p *Parser) TreeByMachine() (*Node, error) {
	w := new(parse_workspace)
	p.queue.source.retainAll()
	p.plan.failedAt, p.plan.failedCost = math.MaxInt, math.MaxInt32
	w.log.keepsTexts = p.queue.source.text == nil
	for p.advance() {
		for step := p.takeStep(); step != 0; step = p.takeStep() {
			w.log.add(step, p.held)
		}
	}
	return w.tree(&p.parse_machine)
}
