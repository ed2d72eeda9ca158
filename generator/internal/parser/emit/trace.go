package emit

import (
	"slices"

	"github.com/prattail/rules_prattail/generator/internal/model"
	"github.com/prattail/rules_prattail/generator/internal/parser/ptable"
)

// followingKind stands for any kind that cannot come next within the rule.
const followingKind = -1

// maxTraceEvents is one to return, and four for the queue.
const maxTraceEvents = 5

// A trace is the sum of the ops that a parser runs for one token, found by running them ahead of time.
// It stops before it would need another token, and a call that ends within it never touches the stack.
type trace struct {
	Events []ptable.Op // an Enter, an Exit or the Expect; only Code and Rule are set
	Reads  bool
	// Room is how much deeper the stack gets on the way, and Pushes is what stays on it.
	Room   int
	Pushes []int
	// Pops is set if the trace leaves the rule that it starts in. If not, it comes to op Next.
	Pops bool
	Next int
	// Ending is set if the token has been read, and Next is the end of a rule.
	Ending bool
}

// newTrace returns what p does from op pc on a token of the given kind, or nil if that is left to the table.
func newTrace(p *ptable.Program, pc, kind int) *trace {
	t := &trace{}
	for ok := true; ok && !t.Pops; {
		t.Next = p.PastJumps(pc)
		pc, ok = t.run(p, t.Next, kind)
	}
	if t.Pops {
		t.Next = 0
	}
	if code := p.Ops[t.Next].Code; t.Reads {
		t.Ending = code == ptable.Exit || code == ptable.Ret
	}
	if len(t.Events) == 0 && !t.Pops {
		return nil
	}
	return t
}

// run adds the op at pc, and returns the one after it. It reports false if the trace must stop before it.
func (t *trace) run(p *ptable.Program, pc, kind int) (next int, ok bool) {
	op := p.Ops[pc]
	isEnd := op.Code == ptable.Exit || op.Code == ptable.Ret
	if len(t.Events) == maxTraceEvents || t.Reads && !isEnd || op.Code == ptable.Expect && kind == model.KindEOF {
		return 0, false
	}
	switch op.Code {
	case ptable.Enter, ptable.Exit:
		t.Events = append(t.Events, ptable.Op{Code: op.Code, Rule: op.Rule})
	case ptable.Expect:
		t.Events, t.Reads = append(t.Events, ptable.Op{Code: op.Code}), true
	case ptable.PushRet:
		t.Pushes = append(t.Pushes, op.To)
		t.Room = max(t.Room, len(t.Pushes))
	case ptable.Ret:
	default:
		return choose(p, op, kind)
	}
	if !isEnd {
		return pc + 1, true
	}
	if t.Pops = len(t.Pushes) == 0; !t.Pops {
		next, t.Pushes = t.Pushes[len(t.Pushes)-1], t.Pushes[:len(t.Pushes)-1]
	}
	return next, true
}

// choose returns the target of a choice, and reports false if one token is not enough to tell.
func choose(p *ptable.Program, op ptable.ProgramOp, kind int) (target int, ok bool) {
	switch {
	case kind == followingKind:
		return op.Targets[slices.IndexFunc(op.Targets, func(target int) bool { return p.Ops[target].CanEnd })], true
	case op.Code != ptable.Dispatch && p.Table.Sets[op.First].Has(kind):
		return op.Targets[0], true
	case op.Code != ptable.Dispatch:
		return op.Targets[1], true
	}
	for _, branch := range p.Branches[op.Tree:] {
		if branch.Set == 0 {
			break
		}
		if !branch.Deeper && p.Table.Sets[branch.Set].Has(kind) {
			return op.Targets[branch.To], true
		}
	}
	return 0, false
}

// Finish returns the label in runCode that completes t.
func (t *trace) Finish() string {
	switch {
	case len(t.Events) == 0:
		return "resume"
	case !t.Reads:
		return "keepToken"
	case t.Events[0].Code == ptable.Expect:
		return "giveToken"
	}
	return "queueToken"
}
