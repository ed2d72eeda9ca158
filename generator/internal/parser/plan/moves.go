package plan

import (
	"math"
	"slices"

	"github.com/prattail/rules_prattail/generator/internal/parser/kindset"
	"github.com/prattail/rules_prattail/generator/internal/parser/llk"
	"github.com/prattail/rules_prattail/generator/internal/parser/ptable"
)

// A Move is the sum of the ops that a parser runs from one state for one kind of token, found by running
// them ahead of time. For `rule list = "[" item* "]"; rule item = Integer | list;` the move at `item*` for
// an Integer is: read the token, give Enter item, Token and Exit item, and stay in the same state.
//
// A move stops before it would need another token, at a choice that one token does not settle, and at an
// action other than Emit. A call that ends within it never touches the stack.
type Move struct {
	// Stack replaces the state on top of the parser's stack: with nothing, if the move leaves that rule.
	Stack []int
	// Script is the index of its steps in the table's Scripts.
	Script int
	// Reads is 1 if the move takes the token, and Bracket is then that of the Expect.
	Reads, Bracket int
	// Implicit is the change in the number of open fragments that the grammar does not have.
	Implicit int
	// ChecksFollow is set if the move is right only if the token can follow the rule, as that was called.
	ChecksFollow bool

	isNone bool
}

// NoMove is the growth of a move that is none.
const NoMove = math.MaxInt32 / 2

// Growth returns how much higher the stack is after m.
func (m Move) Growth() int {
	if m.isNone {
		return NoMove
	}
	return len(m.Stack) - 1
}

// A parser copies a move's states and its steps as arrays of these lengths, which needs no loop.
const (
	MaxStack = 4
	MaxSteps = 8
)

// maxFanOut returns the most moves that a rule's start state can have, for its callers to have them too. To share more of them
// spares a parser a move for each operand of an expression, but only the lower limit keeps the moves in proportion to the states.
func (f *moveFinder) maxFanOut() int {
	const fewMoves, whileFew, afterThat = 1 << 13, 48, 12
	if len(f.Moves) < fewMoves {
		return whileFew
	}
	return afterThat
}

// noMove leaves the state to the ops.
var noMove = Move{isNone: true}

// A trace is a move in the making, for some kinds of token.
type trace struct {
	Move
	kinds kindset.Set
	steps []ptable.Step
}

// add appends a step, or joins it to a label or a name that waits for its event.
func (t *trace) add(step ptable.Step) {
	steps := slices.Clone(t.steps)
	if last := len(steps) - 1; last >= 0 && steps[last].Event == 0 {
		steps, step = steps[:last], step.After(steps[last])
	}
	t.steps = append(steps, step)
}

type moveFinder struct {
	*Plan
	fanOut map[int]int
}

// addMoves gives moves to each state that a move or an op can leave on top of the stack.
func (p *Plan) addMoves() {
	f := &moveFinder{Plan: p, fanOut: map[int]int{}}
	var todo []int
	for _, entry := range p.Entries[1:] {
		todo = append(todo, p.Ops[entry].Next)
	}
	for i, op := range p.Ops {
		if op.Code != llk.End && op.Code != llk.Emit && (op.Code != llk.Choose || f.isUnsettled(i)) {
			todo = append(todo, p.Analysis.States[i].Next...)
		}
	}
	done := make([]bool, len(p.Ops))
	for ; len(todo) > 0; todo = todo[1:] {
		if state := todo[0]; !done[state] {
			done[state] = true
			for _, move := range f.addRow(state) {
				todo = append(todo, move.Stack...)
			}
		}
	}
}

func (f *moveFinder) isUnsettled(state int) bool {
	cases := f.Cases(state, f.Analysis.First[state])
	return slices.ContainsFunc(cases, func(c ptable.Case) bool { return c.To == 0 && !c.Kinds.IsEmpty() })
}

// addRow adds the moves of a state, and returns them. The first is for the kinds that cannot come next within the rule.
func (f *moveFinder) addRow(state int) []Move {
	moves, row := []Move{noMove}, f.Rows.NewRow()
	op := f.Ops[state]
	if op.CanEnd && !op.Tested {
		traces := f.run(trace{Move: Move{Stack: []int{state}}, kinds: f.Alphabet.NewSet()}, nil)
		moves[0] = f.finish(traces[0], state)
		moves[0].ChecksFollow = !f.Sets[op.First].IsEmpty()
	}
	traces := f.traces(state)
	// Where tests say whether the rule can end, each kind that can follow it has its move spelled out.
	if following := f.Sets[op.Follow].Without(f.Analysis.First[state]); op.Tested && !following.IsEmpty() {
		traces = f.run(trace{Move: Move{Stack: []int{state}, ChecksFollow: true}, kinds: following}, traces)
	}
	// States with the same sets of kinds get the same row.
	slices.SortFunc(traces, func(a, b trace) int { return a.kinds.Min() - b.kinds.Min() })
	for _, t := range traces {
		move := f.finish(t, state)
		class := slices.IndexFunc(moves[1:], move.equals) + 1
		if class == 0 {
			class, moves = len(moves), append(moves, move)
		}
		for kind := range t.kinds.All() {
			row[kind] = class
		}
	}
	if slices.ContainsFunc(moves, func(move Move) bool { return !move.isNone }) {
		f.MoveRows[state] = MoveRow{Row: f.Rows.Add(row), Moves: len(f.Moves)}
		f.Moves = append(f.Moves, moves...)
	}
	return moves
}

func (m Move) equals(other Move) bool {
	return slices.Equal(m.Stack, other.Stack) && m.isNone == other.isNone && m.Script == other.Script && m.ChecksFollow == other.ChecksFollow
}

// finish returns the move of a trace from state.
func (f *moveFinder) finish(t trace, state int) Move {
	if len(t.steps) == 0 && slices.Equal(t.Stack, []int{state}) {
		return noMove
	}
	t.Script = f.AddScript(t.steps...)
	t.Implicit = f.countImplicit(t.Stack...) - f.countImplicit(state)
	return t.Move
}

func (f *moveFinder) countImplicit(states ...int) (count int) {
	for _, state := range states {
		if f.Ops[state].Implicit {
			count++
		}
	}
	return count
}

// traces returns what the kinds that can come next within the rule do from state.
func (f *moveFinder) traces(state int) []trace {
	first := f.Analysis.First[state]
	if first.IsEmpty() {
		return nil
	}
	return f.run(trace{Move: Move{Stack: []int{state}}, kinds: first}, nil)
}

// run takes t as far as it can go, splitting it at choices, and appends the results to done.
// With no kinds, it takes the alternatives that any other token would.
func (f *moveFinder) run(t trace, done []trace) []trace {
	t.Stack = slices.Clone(t.Stack)
	for len(t.Stack) > 0 && !f.stopsAt(&t) {
		top := len(t.Stack) - 1
		state := t.Stack[top]
		switch op := f.Ops[state]; op.Code {
		case llk.Emit:
			t.Stack[top] = op.Next
			t.add(f.StepOf(state))
		case llk.Expect:
			t.Stack[top], t.Reads, t.Bracket = op.Next, 1, op.Bracket
			t.add(f.StepOf(state))
		case llk.Call:
			t.Stack = append(t.Stack[:top], op.Next, op.Arg)
			if !t.kinds.IsEmpty() && f.fansOut(op.Arg) > f.maxFanOut() {
				return append(done, f.enter(t))
			}
		case llk.Return:
			t.Stack = t.Stack[:top]
		case llk.Test:
			t.Stack[top], t.kinds = op.Next, t.kinds.And(f.Analysis.States[state].Node.Kinds)
			if t.kinds.IsEmpty() {
				return done
			}
		case llk.Choose:
			return f.split(t, done)
		}
	}
	return append(done, t)
}

// enter takes t, which has just made a call, past the callee's Enter. That way the call's label joins its event.
func (f *moveFinder) enter(t trace) trace {
	top := len(t.Stack) - 1
	if state := t.Stack[top]; f.Analysis.States[state].Event == llk.Enter {
		t.Stack[top] = f.Ops[state].Next
		t.add(f.StepOf(state))
	}
	return t
}

// stopsAt reports whether t must end before the op of the state on top of its stack.
func (f *moveFinder) stopsAt(t *trace) bool {
	op := f.Ops[t.Stack[len(t.Stack)-1]]
	hasRead, room := t.Reads > 0, MaxSteps-len(t.steps)
	switch op.Code {
	case llk.Return:
		return false // The end of the entry rule must be seen whole, with the Exit before it, or not at all.
	case llk.Emit:
		return room == 0 || hasRead && f.Ops[op.Next].Code != llk.Return
	case llk.Expect:
		return room == 0 || hasRead || t.kinds.Meets(f.Analysis.First[llk.EndOfInput])
	case llk.Call:
		return room == 0 || hasRead || len(t.Stack) == MaxStack
	case llk.Choose, llk.Test:
		return room == 0 || hasRead
	}
	return true
}

func (f *moveFinder) split(t trace, done []trace) []trace {
	top := len(t.Stack) - 1
	for _, c := range f.Cases(t.Stack[top], t.kinds) {
		part := t
		part.kinds = c.Kinds
		switch {
		case c.Kinds.IsEmpty() && !t.kinds.IsEmpty():
		case c.To == 0:
			done = append(done, part)
		default:
			part.Stack = append(slices.Clip(t.Stack[:top]), c.To)
			done = f.run(part, done)
		}
	}
	return done
}

// fansOut returns how many traces start at state. The recursion ends because no rule is left-recursive.
func (f *moveFinder) fansOut(state int) int {
	if _, found := f.fanOut[state]; !found {
		f.fanOut[state] = len(f.traces(state))
	}
	return f.fanOut[state]
}
