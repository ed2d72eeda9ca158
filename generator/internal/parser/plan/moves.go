package plan

import (
	"math"
	"slices"

	"github.com/prattail/rules_prattail/generator/internal/model"
	"github.com/prattail/rules_prattail/generator/internal/parser/kindset"
	"github.com/prattail/rules_prattail/generator/internal/parser/llk"
	"github.com/prattail/rules_prattail/generator/internal/parser/ptable"
)

// A Move is the sum of the ops that a parser runs for one token, found by running them ahead of time.
// It stops before it would need another token, or at what only the machine can do.
// A call that ends within it never touches the stack.
type Move struct {
	// Stack replaces the op on top of the parser's stack: with nothing, if the move leaves that rule.
	Stack []int
	// First is its first event, or 0, and Script is where the others start.
	First, Script int
	// Reads is set if the move takes the token, and Bracket is then that of its op.
	Reads   bool
	Bracket int
	// Verifies is set if the move is right only if the token can follow the rule, as that was called.
	Verifies bool

	isNone bool
}

// Growth returns how much higher the stack is after m.
func (m Move) Growth() int {
	if m.isNone {
		return math.MaxInt32 / 2 // there is never room for that
	}
	return len(m.Stack) - 1
}

const (
	// MaxStack is what one store can write.
	MaxStack = 4
	// maxEvents keeps a long chain of rules from being spelled out for each of its callers.
	maxEvents = 16
	// maxFanOut is the most moves that a rule's first op can have, for its callers to have them too.
	// It keeps the moves in proportion to the ops.
	maxFanOut = 12
)

// noMove leaves the op to the machine.
var noMove = Move{isNone: true}

// A trace is a move in the making, for some kinds of token.
type trace struct {
	Move
	kinds  kindset.Set
	events []int
}

type mover struct {
	*Plan
	fanOut      map[int]int
	scriptIndex map[string]int
}

// addMoves makes a rest of each op that a move or the machine can leave on the stack.
func (p *Plan) addMoves() {
	m := &mover{Plan: p, fanOut: map[int]int{}, scriptIndex: map[string]int{ptable.Key(nil): 0}}
	var todo []int
	for _, entry := range p.Entries[1:] {
		todo = append(todo, p.Ops[entry].Next)
	}
	for i, op := range p.Ops {
		if op.Code != llk.End && op.Code != llk.Emit && (op.Code != llk.Choose || m.isUnsettled(i)) {
			todo = append(todo, p.Analysis.Points[i].Next...)
		}
	}
	done := make([]bool, len(p.Ops))
	for ; len(todo) > 0; todo = todo[1:] {
		if op := todo[0]; !done[op] {
			done[op] = true
			for _, move := range m.addRest(op) {
				todo = append(todo, move.Stack...)
			}
		}
	}
}

func (m *mover) isUnsettled(op int) bool {
	cases := m.Cases(op, m.Sets[m.Ops[op].Starters])
	return slices.ContainsFunc(cases, func(c ptable.Case) bool { return c.To == 0 && !c.Kinds.IsEmpty() })
}

// addRest adds the moves of an op, and returns them. The first is for the kinds that cannot come next within the rule.
func (m *mover) addRest(op int) []Move {
	moves, row := []Move{noMove}, m.Rows.NewRow()
	if m.Ops[op].CanEnd {
		traces := m.run(trace{Move: Move{Stack: []int{op}}, kinds: kindset.New(len(m.Kinds))}, nil)
		moves[0] = m.finish(traces[0], op)
		moves[0].Verifies = !m.Sets[m.Ops[op].Starters].IsEmpty()
	}
	traces := m.traces(op)
	// Rests with the same sets of kinds get the same row.
	slices.SortFunc(traces, func(a, b trace) int { return a.kinds.Min() - b.kinds.Min() })
	for _, t := range traces {
		move := m.finish(t, op)
		class := slices.IndexFunc(moves[1:], move.equals) + 1
		if class == 0 {
			class, moves = len(moves), append(moves, move)
		}
		for kind := range t.kinds.All() {
			row[kind] = class
		}
	}
	if slices.ContainsFunc(moves, func(move Move) bool { return !move.equals(noMove) }) {
		m.Rests[op] = Rest{Row: m.Rows.Add(row), Moves: len(m.Moves)}
		m.Moves = append(m.Moves, moves...)
		m.addCode(op, row, moves)
	}
	return moves
}

func (m Move) equals(other Move) bool {
	return slices.Equal(m.Stack, other.Stack) && m.isNone == other.isNone && m.First == other.First && m.Script == other.Script &&
		m.Reads == other.Reads && m.Bracket == other.Bracket
}

// finish returns the move of a trace from op.
func (m *mover) finish(t trace, op int) Move {
	if len(t.events) == 0 && slices.Equal(t.Stack, []int{op}) {
		return noMove
	}
	if len(t.events) > 0 {
		t.First, t.events = t.events[0], t.events[1:]
	}
	key := ptable.Key(t.events)
	if _, found := m.scriptIndex[key]; !found {
		m.scriptIndex[key], m.Script = len(m.Script), append(append(m.Script, t.events...), 0)
	}
	t.Script = m.scriptIndex[key]
	return t.Move
}

// traces returns what the kinds that can come next within the rule do from op.
func (m *mover) traces(op int) []trace {
	starters := m.Sets[m.Ops[op].Starters]
	if starters.IsEmpty() {
		return nil
	}
	return m.run(trace{Move: Move{Stack: []int{op}}, kinds: starters}, nil)
}

// run takes t as far as it can go, splitting it at choices, and appends the results.
// With no kinds, it takes the way that any other token would.
func (m *mover) run(t trace, done []trace) []trace {
	t.Stack, t.events = slices.Clone(t.Stack), slices.Clip(t.events)
	for len(t.Stack) > 0 && !m.stopsAt(&t) {
		top := len(t.Stack) - 1
		switch op := m.Ops[t.Stack[top]]; op.Code {
		case llk.Emit:
			t.Stack[top], t.events = op.Next, append(t.events, op.Arg)
		case llk.Expect:
			t.Stack[top], t.events = op.Next, append(t.events, int(llk.Token))
			t.Reads, t.Bracket = true, op.Bracket
		case llk.Call:
			t.Stack = append(t.Stack[:top], op.Next, op.Arg)
			if !t.kinds.IsEmpty() && m.fansOut(op.Arg) > maxFanOut {
				return append(done, t)
			}
		case llk.Return:
			t.Stack = t.Stack[:top]
		case llk.Choose:
			return m.split(t, done)
		}
	}
	return append(done, t)
}

// stopsAt reports whether t must end before the op on top of its stack.
func (m *mover) stopsAt(t *trace) bool {
	top := t.Stack[len(t.Stack)-1]
	switch op := m.Ops[top]; {
	case op.Code == llk.Return:
		return false
	case op.Code == llk.Emit && m.Ops[op.Next].Code == llk.Return:
		return false // the machine must see the end of the entry rule whole, or not at all
	case op.Code == llk.Expect:
		return t.Reads || t.kinds.Has(model.KindEOF)
	case op.Code == llk.Call:
		return t.Reads || len(t.Stack) == MaxStack
	default:
		return t.Reads || op.Code > llk.Emit || len(t.events) >= maxEvents && op.Code == llk.Choose
	}
}

func (m *mover) split(t trace, done []trace) []trace {
	top := len(t.Stack) - 1
	for _, c := range m.Cases(t.Stack[top], t.kinds) {
		part := t
		part.kinds = c.Kinds
		switch {
		case c.Kinds.IsEmpty() && !t.kinds.IsEmpty():
		case c.To == 0:
			done = append(done, part)
		default:
			part.Stack = append(slices.Clip(t.Stack[:top]), c.To)
			done = m.run(part, done)
		}
	}
	return done
}

// fansOut returns how many traces start at op. The recursion ends because no rule is left-recursive.
func (m *mover) fansOut(op int) int {
	if _, found := m.fanOut[op]; !found {
		m.fanOut[op] = len(m.traces(op))
	}
	return m.fanOut[op]
}
