package interp

import (
	"slices"

	"github.com/prattail/rules_prattail/generator/internal/parser/ptable"
)

// parserTables holds what a generated parser has as constants and arrays.
type parserTables struct {
	ops                  []parse_op
	branches             []parse_branch
	entries, targets     []uint32
	sets                 []uint64
	ruleNames, kindNames []string
	k, setWords          int
	skipped              uint32
}

// NewParser returns a parser that runs program. Its rules are indices into the Rules of the program's table.
func NewParser(program *ptable.Program, l *Lexer, entry Rule) *Parser {
	p := &Parser{tables: newParserTables(program), lexer: l}
	p.Reset(entry)
	return p
}

var opCodes = map[ptable.Code]uint8{
	ptable.End: parse_opEnd, ptable.Enter: parse_opEnter, ptable.Exit: parse_opExit, ptable.Expect: parse_opExpect,
	ptable.PushRet: parse_opPushRet, ptable.Jump: parse_opJump, ptable.Ret: parse_opRet,
	ptable.Star: parse_opStar, ptable.Opt: parse_opOpt, ptable.Dispatch: parse_opDispatch,
}

func newParserTables(p *ptable.Program) *parserTables {
	t := &parserTables{
		entries: narrow(p.Entries), targets: narrow(p.Targets), sets: slices.Concat(p.Table.Sets...),
		ruleNames: p.Table.Rules, kindNames: p.KindNames(),
		k: p.Table.K, setWords: len(p.Table.Sets[0]), skipped: uint32(p.Skipped),
	}
	for _, op := range p.Ops {
		t.ops = append(t.ops, parse_op{
			code: opCodes[op.Code], rule: Rule(op.Rule), arg: uint32(op.Arg()), to: uint32(op.To),
			starters: uint32(op.Starters), sync: uint32(op.Sync), same: uint32(op.ID), opens: op.Opens, canEnd: op.CanEnd,
		})
	}
	for _, b := range p.Branches {
		t.branches = append(t.branches, parse_branch{uint32(b.Set), uint32(b.To), b.Deeper, b.ByFollow})
	}
	return t
}

func narrow(values []int) []uint32 {
	narrowed := make([]uint32, len(values))
	for i, value := range values {
		narrowed[i] = uint32(value)
	}
	return narrowed
}
