package llk

import (
	"cmp"
	"encoding/binary"
	"iter"
	"maps"
	"slices"

	"github.com/prattail/rules_prattail/generator/internal/model"
	"github.com/prattail/rules_prattail/generator/internal/parser/ebnf"
	"github.com/prattail/rules_prattail/generator/internal/parser/kindset"
)

// A thread is one way to have read a prefix, starting from an alternative of a choice.
type thread struct {
	place
	alternative int
	// exits lists the calls that it has gone back to by FOLLOW, the latest first.
	exits *chain
	// origin is the state that matched the first token.
	origin int
}

// exitMark is 1 if t has left the rule of the choice, and 0 if not.
func (t thread) exitMark() int {
	if t.exits != nil {
		return 1
	}
	return 0
}

// A place says all about what a thread can read next.
type place struct {
	state int
	// stack holds the states to return to. Beyond it lies any caller.
	stack *chain
}

func (at place) caller() place { return place{at.stack.state, at.stack.rest} }

// A chain is a list of states. Those that are stacks are interned, and numbered from 1.
type chain struct {
	state int
	rest  *chain
	id    int
}

func (c *chain) number() int {
	if c == nil {
		return 0
	}
	return c.id
}

// What a step costs, in units of work.
const (
	visitWork = 3
	pushWork  = 12
)

// successors gives the kinds in groups, each with what threads become by reading one of them. Unless the rule
// is ordered, the first kind is worked out alone, since it nearly always shows a conflict if there is one.
func (p *predictor) successors(threads []thread, kinds kindset.Set, isFirst bool) iter.Seq2[kindset.Set, []thread] {
	return func(yield func(kindset.Set, []thread) bool) {
		batches := []kindset.Set{kinds}
		if !p.ordered && !kinds.IsEmpty() {
			first := kindset.New(p.kinds, kinds.Min())
			batches = []kindset.Set{first, kinds.Without(first)}
		}
		for _, batch := range slices.DeleteFunc(batches, kindset.Set.IsEmpty) {
			readers := p.closure(threads, batch, isFirst)
			for _, group := range p.groupKinds(readers, batch) {
				if !yield(group, p.read(readers, group.Min(), isFirst)) {
					return
				}
			}
		}
	}
}

// closure returns the threads that threads lead to without reading, and that read one of the kinds next.
func (p *predictor) closure(threads []thread, kinds kindset.Set, isFirst bool) (readers []thread) {
	type visit struct {
		place
		alternative, exitMark int
	}
	visitedBy := map[visit]int{}
	for _, start := range threads {
		// What the choice would rather read now is left out of the way that goes on.
		skipsUnits := isFirst && start.alternative > 0
		for todo := []thread{start}; len(todo) > 0 && !p.isSpent(); todo = todo[1:] {
			t := todo[0]
			v := visit{t.place, t.alternative, t.exitMark()}
			if p.ordered && t.exits == nil {
				v.alternative = 0 // the first to come here wins whatever follows
			}
			p.work++
			first, visited := visitedBy[v]
			switch {
			case !p.First[t.state].Meets(kinds) && !p.CanEnd(t.state):
			case p.States[t.state].reads():
				readers = append(readers, t)
			case visited:
				p.usedOrder = p.usedOrder || first != t.alternative
			default:
				p.work += visitWork
				visitedBy[v] = t.alternative
				todo = p.appendMoves(todo, t, kinds, skipsUnits)
			}
		}
	}
	return readers
}

// appendMoves appends the threads that t leads to without reading, on the way to one of the kinds.
func (p *predictor) appendMoves(todo []thread, t thread, kinds kindset.Set, skipsUnits bool) []thread {
	move := func(to place, exits *chain) { todo = append(todo, thread{to, t.alternative, exits, t.origin}) }
	switch at := &p.States[t.state]; {
	case at.Code == Call:
		move(place{p.Starts[at.Node.Rule], p.push(at.Next[0], t.stack)}, t.exits)
	case at.Code == Choose:
		for i, way := range at.Node.Alternatives() {
			if !skipsUnits || !p.isUnit(way) {
				move(place{at.Next[i], t.stack}, t.exits)
			} else if way.Op != model.Call || p.Rules[way.Rule].Operator == nil {
				p.usedOrder = true
			}
		}
	case at.Code != Return:
		move(place{at.Next[0], t.stack}, t.exits)
	case t.stack != nil:
		move(t.caller(), t.exits)
	case p.Follow[at.Rule].Meets(kinds):
		for _, site := range p.calls[at.Rule] {
			move(place{state: p.States[site].Next[0]}, &chain{state: site, rest: t.exits})
		}
		if p.Rules[at.Rule].Entry {
			move(place{state: EndOfInput}, &chain{state: EndOfInput, rest: t.exits})
		}
	}
	return todo
}

// isUnit reports whether the choice at hand can read way too. Then it loses nothing by doing so: having read
// it, the parser can go on to this later chance and pass it by. That settles a dangling else, and operators.
func (p *predictor) isUnit(way *ebnf.Node) bool {
	return way != nil && slices.Contains(p.units, way.Unit)
}

func (p *predictor) push(state int, stack *chain) *chain {
	key := place{state, stack}
	if p.stacks[key] == nil {
		p.work += pushWork
		p.stacks[key] = &chain{state, stack, len(p.stacks) + 1}
	}
	return p.stacks[key]
}

// groupKinds splits kinds into the sets that the same readers read, in order.
func (p *predictor) groupKinds(readers []thread, kinds kindset.Set) []kindset.Set {
	signatures, seen := map[int][]byte{}, map[int]bool{}
	for _, t := range readers {
		if !seen[t.state] {
			seen[t.state] = true
			for kind := range p.States[t.state].Node.Kinds.And(kinds).All() {
				signatures[kind] = binary.AppendUvarint(signatures[kind], uint64(t.state))
			}
		}
	}
	groups := map[string]kindset.Set{}
	for kind := range kinds.All() {
		key := string(signatures[kind])
		if groups[key] == nil {
			groups[key] = kindset.New(p.kinds)
		}
		groups[key].Add(kind)
	}
	p.work += len(signatures) / 8
	return slices.SortedFunc(maps.Values(groups), func(a, b kindset.Set) int { return a.Min() - b.Min() })
}

// read returns what readers become by reading kind, in a fixed order and without repeats.
func (p *predictor) read(readers []thread, kind int, isFirst bool) (threads []thread) {
	for _, t := range readers {
		if at := &p.States[t.state]; at.Node.Kinds.Has(kind) {
			if isFirst {
				t.origin = t.state
			}
			t.place = p.skipActions(place{at.Next[0], t.stack})
			threads = append(threads, t)
		}
	}
	p.work += len(threads) + len(readers)/32
	compare := func(a, b thread) int {
		return cmp.Or(a.alternative-b.alternative, a.state-b.state, a.stack.number()-b.stack.number(), a.exitMark()-b.exitMark())
	}
	slices.SortStableFunc(threads, compare)
	return slices.CompactFunc(threads, func(a, b thread) bool { return compare(a, b) == 0 })
}

// skipActions moves past actions, and returns from the rules that have ended, so that places that are alike are equal.
func (p *predictor) skipActions(at place) place {
	for {
		switch state := &p.States[at.state]; {
		case state.Code.IsAction():
			at.state = state.Next[0]
		case state.Code == Return && at.stack != nil:
			at = at.caller()
		default:
			return at
		}
	}
}

// dropCovered returns threads without those that can never win: a thread of an earlier alternative is at
// the same place, or can get there without reading. Threads that have left the rule may differ in their callers.
func (p *predictor) dropCovered(threads []thread) []thread {
	firstAt := map[place]int{}
	return slices.DeleteFunc(slices.Clone(threads), func(t thread) bool {
		if t.exits != nil {
			return false
		}
		if first, found := firstAt[t.place]; found && first < t.alternative {
			p.usedOrder = true
			return true
		}
		for at := t.place; ; at = p.skipActions(at.caller()) {
			if _, found := firstAt[at]; !found {
				firstAt[at] = t.alternative
			}
			if at.stack == nil || !p.CanEnd(at.state) {
				return false
			}
		}
	})
}
