package emit

import (
	"slices"

	"github.com/prattail/rules_prattail/generator/internal/model"
	"github.com/prattail/rules_prattail/generator/internal/ptable"
)

// maxCaseKinds is the size of set above which a test of one bit beats a list of cases.
const maxCaseKinds = 8

// A directParser is a program laid out as the body of Next. Go rejects
// unused labels and vet rejects dead code, so it holds only what can be reached.
type directParser struct {
	Ops []*directOp
	// Returns is set if a fragment ends, and Shifts if a token is read.
	Returns, Shifts bool

	program *ptable.Program
	reached []*directOp // by index
}

// A directOp is the code for one op.
type directOp struct {
	ptable.ProgramOp
	Index    int
	Labelled bool
	// Resumes lists the values of pc from which Next starts here.
	Resumes []int
	// Next is where the parser goes on after an Enter, an Expect or a Jump.
	Next int
	// Cases and then Tests settle a choice, if its first token does.
	Cases, Tests []ptable.Branch
	// CanFail is set if the code can come to its end, and leave the op to the table.
	CanFail bool
}

// ReadsAhead reports whether op needs the next token. One that does not must not wait for a reader.
func (op *directOp) ReadsAhead() bool { return op.Code != ptable.Exit && op.Code != ptable.Ret }

func newDirectParser(p *ptable.Program) *directParser {
	d := &directParser{program: p, reached: make([]*directOp, len(p.Ops))}
	for i, op := range p.Ops {
		switch op.Code {
		case ptable.Enter, ptable.Expect:
			d.resumeAt(i + 1)
		case ptable.PushRet:
			d.resumeAt(op.To)
		}
	}
	d.Ops = slices.DeleteFunc(d.reached, func(op *directOp) bool { return op == nil })
	return d
}

func (d *directParser) resumeAt(pc int) {
	op := d.reached[d.jumpTo(pc)]
	op.Resumes = append(op.Resumes, pc, op.Index)
	slices.Sort(op.Resumes)
	op.Resumes = slices.Compact(op.Resumes)
}

// jumpTo labels the op that pc comes to, and returns its index.
func (d *directParser) jumpTo(pc int) int {
	op := d.reach(d.program.PastJumps(pc))
	op.Labelled = true
	return op.Index
}

func (d *directParser) reach(i int) *directOp {
	if d.reached[i] != nil {
		return d.reached[i]
	}
	op := &directOp{ProgramOp: d.program.Ops[i], Index: i}
	d.reached[i] = op
	switch op.Code {
	case ptable.Enter:
		op.Next = d.program.PastJumps(i + 1)
	case ptable.Expect:
		op.Next, op.CanFail = d.program.PastJumps(i+1), true
		d.Shifts = d.Shifts || op.Kind != model.KindEOF
	case ptable.Exit:
		op.CanFail = true
	case ptable.Ret:
		d.Returns = true
	case ptable.PushRet:
		d.reach(i + 1)
	case ptable.Jump:
		op.Next = d.jumpTo(i)
	default:
		d.addBranches(op)
	}
	return op
}

func (d *directParser) addBranches(op *directOp) {
	op.CanFail = true
	for _, branch := range d.firstBranches(op.ProgramOp) {
		branch.To = d.jumpTo(op.Targets[branch.To])
		size := len(slices.Collect(d.program.Table.Sets[branch.Set].All()))
		if branch.ByFollow || size > maxCaseKinds {
			op.Tests = append(op.Tests, branch)
		} else {
			op.Cases = append(op.Cases, branch)
		}
	}
}

// firstBranches returns the branches of a choice that need only one token. One with no set takes the rest.
func (d *directParser) firstBranches(op ptable.ProgramOp) (branches []ptable.Branch) {
	if op.Code == ptable.Dispatch {
		for i := op.Tree; d.program.Branches[i].Set != 0; i++ {
			if branch := d.program.Branches[i]; !branch.Deeper {
				branches = append(branches, branch)
			}
		}
		return branches
	}
	branches = []ptable.Branch{{Set: op.First, To: 0}}
	after := d.program.Ops[op.Targets[1]]
	if after.Starters != 0 {
		branches = append(branches, ptable.Branch{Set: after.Starters, To: 1})
	}
	if after.CanEnd {
		branches = append(branches, ptable.Branch{To: 1, ByFollow: true})
	}
	return branches
}
