package ptable

import (
	"maps"
	"slices"

	"github.com/prattail/rules_prattail/generator/internal/model"
	"github.com/prattail/rules_prattail/generator/internal/parser/llk"
)

// A Program is a table as a running parser holds it: the states' ops end to end,
// so that a state is the index of its first op, and everything else in flat arrays.
type Program struct {
	Table   *Table
	Ops     []ProgramOp
	Entries []int
	// Targets holds a run for each op that makes a choice. A 0 ends it.
	Targets []int
	// Branches holds a run for each tree, which is known by its index here. One with the empty set ends it.
	Branches []Branch
	// Skipped is the set of the kinds that the grammar skips.
	Skipped int
}

// A ProgramOp is an op, and what recovery needs to know of the way on from it.
type ProgramOp struct {
	Op
	// To is the target of a PushRet or a Jump, or else where the op's run in Program.Targets starts.
	To int
	// Starters is the set of the kinds that can come next within the rule.
	Starters int
	// CanEnd is set if the rule can end before it reads another token.
	CanEnd bool
}

// Arg returns the one operand of an Expect or a Dispatch that To does not hold.
func (op ProgramOp) Arg() int {
	if op.Code == Dispatch {
		return op.Tree
	}
	return op.Kind
}

// Program flattens t.
func (t *Table) Program() *Program {
	table := *t
	table.Sets, table.setIndex = slices.Clone(t.Sets), maps.Clone(t.setIndex)
	p := &Program{Table: &table}
	p.addSkipped()
	trees := p.addTrees()
	var starts []int
	for _, state := range t.States {
		starts = append(starts, len(p.Ops))
		for _, op := range state.Ops {
			p.Ops = append(p.Ops, ProgramOp{Op: op})
		}
	}
	for _, entry := range t.Entries {
		p.Entries = append(p.Entries, starts[entry])
	}
	for i := range p.Ops {
		p.link(&p.Ops[i], starts, trees)
	}
	known := make([]bool, len(p.Ops))
	for i := range p.Ops {
		p.findStarters(i, known)
		p.Ops[i].ID = p.Ops[p.PastJumps(i)].ID
	}
	return p
}

// PastJumps returns the first op from index i on that is not a Jump.
func (p *Program) PastJumps(i int) int {
	for p.Ops[i].Code == Jump {
		i = p.Ops[i].To
	}
	return i
}

// KindNames returns what a parser's messages call each kind.
func (p *Program) KindNames() []string {
	names := []string{model.KindEOF: "end of input"}
	for _, kind := range p.Table.Kinds[1:] {
		names = append(names, llk.KindName(kind))
	}
	return names
}

func (p *Program) addSkipped() {
	skipped := llk.NewSet(len(p.Table.Kinds))
	for i, kind := range p.Table.Kinds {
		if kind.Skipped() {
			skipped.Add(i)
		}
	}
	p.Skipped = p.Table.Intern(skipped)
}

// addTrees returns where each tree starts. A tree comes after those that it leads to.
func (p *Program) addTrees() (starts []int) {
	for _, tree := range p.Table.Trees {
		starts = append(starts, len(p.Branches))
		for _, branch := range tree {
			if branch.Deeper {
				branch.To = starts[branch.To]
			}
			p.Branches = append(p.Branches, branch)
		}
		p.Branches = append(p.Branches, Branch{})
	}
	return starts
}

// link changes the states and the tree of op to indices in p.
func (p *Program) link(op *ProgramOp, states, trees []int) {
	op.Targets = slices.Clone(op.Targets)
	for i, target := range op.Targets {
		op.Targets[i] = states[target]
	}
	if len(op.Targets) == 1 {
		op.To = op.Targets[0]
	} else if len(op.Targets) > 1 {
		op.To = len(p.Targets)
		p.Targets = append(append(p.Targets, op.Targets...), Terminated)
	}
	if op.Code == Dispatch {
		op.Tree = trees[op.Tree]
	}
}

// findStarters fills in the op at index i. The recursion ends because every cycle reads a token.
func (p *Program) findStarters(i int, known []bool) *ProgramOp {
	op := &p.Ops[i]
	if known[i] {
		return op
	}
	set := llk.NewSet(len(p.Table.Kinds))
	include := func(i int) (canEnd bool) {
		other := p.findStarters(i, known)
		set.AddAll(p.Table.Sets[other.Starters])
		return other.CanEnd
	}
	switch op.Code {
	case End:
		set.Add(model.KindEOF)
	case Expect:
		set.Add(op.Kind)
	case Enter:
		op.CanEnd = include(i + 1)
	case Exit, Ret:
		op.CanEnd = true
	case PushRet:
		op.CanEnd = include(i+1) && include(op.To)
	default:
		for _, target := range op.Targets {
			op.CanEnd = include(target) || op.CanEnd
		}
	}
	op.Starters, known[i] = p.Table.Intern(set), true
	return op
}
