package emit

import (
	"fmt"
	"slices"

	"github.com/prattail/rules_prattail/generator/internal/parser/llk"
	"github.com/prattail/rules_prattail/generator/internal/parser/ptable"
)

const (
	// maxDirectOps and maxTraces keep the Go compiler to a few seconds. A larger parser runs from its table alone.
	// A rule takes at least three ops, so the first also keeps rules within the 11 bits that a queue has for them.
	maxDirectOps = 6000
	maxTraces    = 1200
	// maxCaseKinds is the size of set above which a test of one bit beats a list of cases.
	maxCaseKinds = 8
)

// A directParser is a program as the code of runCode. For each op that the
// parser can rest at between calls, it has what each kind of token makes it do.
type directParser struct {
	Rests []*rest
	// Uses holds the labels that something jumps to, since Go rejects the others.
	Uses map[string]bool

	program *ptable.Program
	restFor map[int]*rest // by the op's ID
	traces  int
}

// A rest is an op that a call of runCode can start at.
type rest struct {
	Label string
	Index int
	// Aliases lists the copies of the op, and the jumps that come to them.
	Aliases []int
	// Cases and Tests are for the kinds that can come next within the rule, and Otherwise is for its FOLLOW.
	Cases, Tests []*directCase
	Otherwise    *trace
}

type directCase struct {
	Set   int
	Trace *trace
	kinds llk.Set
}

// newDirectParser returns nil if p is too large to be code.
func newDirectParser(p *ptable.Program) *directParser {
	if len(p.Ops) > maxDirectOps {
		return nil
	}
	d := &directParser{Uses: map[string]bool{}, program: p, restFor: map[int]*rest{}}
	for i, op := range p.Ops {
		switch op.Code {
		case ptable.Enter, ptable.Expect:
			d.addRest(i + 1)
		case ptable.PushRet:
			d.addRest(op.To)
		}
	}
	for i := 0; i < len(d.Rests); i++ {
		if d.addTraces(d.Rests[i]); d.traces > maxTraces {
			return nil
		}
	}
	d.Rests = slices.DeleteFunc(d.Rests, func(r *rest) bool { return r.Cases == nil && r.Tests == nil && r.Otherwise == nil })
	slices.SortFunc(d.Rests, func(a, b *rest) int { return a.Index - b.Index })
	return d
}

func (d *directParser) addRest(pc int) {
	index := d.program.PastJumps(pc)
	op := d.program.Ops[index]
	if op.Code == ptable.Exit || op.Code == ptable.Ret {
		return // these are all alike, and runCode has them from a table
	}
	r := d.restFor[op.ID]
	if r == nil {
		r = &rest{Label: op.Label, Index: index}
		d.restFor[op.ID], d.Rests = r, append(d.Rests, r)
	}
	if at, found := slices.BinarySearch(r.Aliases, pc); !found {
		r.Aliases = slices.Insert(r.Aliases, at, pc)
	}
}

func (d *directParser) addTraces(r *rest) {
	op, table := d.program.Ops[r.Index], d.program.Table
	var cases []*directCase
	caseFor := map[string]*directCase{}
	for kind := range table.Sets[op.Starters].All() {
		t := newTrace(d.program, r.Index, kind)
		if t == nil {
			continue
		}
		key := fmt.Sprint(*t)
		if caseFor[key] == nil {
			caseFor[key] = &directCase{Trace: d.use(t), kinds: llk.NewSet(len(table.Kinds))}
			cases = append(cases, caseFor[key])
		}
		caseFor[key].kinds.Add(kind)
	}
	for _, c := range cases {
		if c.Set = table.Intern(c.kinds); len(slices.Collect(c.kinds.All())) > maxCaseKinds {
			r.Tests = append(r.Tests, c)
		} else {
			r.Cases = append(r.Cases, c)
		}
	}
	if op.CanEnd {
		r.Otherwise = d.use(newTrace(d.program, r.Index, followingKind))
	}
}

func (d *directParser) use(t *trace) *trace {
	d.traces++
	if d.Uses[t.Finish()] = true; !t.Pops {
		d.addRest(t.Next)
	}
	return t
}

// ends returns, for each op that comes to the end of a rule or a fragment, one more than the rule. The others get 0.
func (d *directParser) ends() []int {
	ends := make([]int, len(d.program.Ops))
	for i := range ends {
		if op := d.program.Ops[d.program.PastJumps(i)]; op.Code == ptable.Exit || op.Code == ptable.Ret {
			ends[i] = op.Rule + 1
		}
	}
	return ends
}
