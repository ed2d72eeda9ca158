package llk

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"iter"
	"maps"
	"slices"

	"github.com/prattail/rules_prattail/generator/internal/model"
	"github.com/prattail/rules_prattail/generator/internal/parser/ebnf"
	"github.com/prattail/rules_prattail/generator/internal/parser/kindset"
)

// A config is a configuration: one way to have read a prefix, starting from an alternative of a choice.
//
// The analysis runs configurations as a parser's simulator does, but does not know the callers of the choice's
// rule. So one that reaches the end of that rule goes on in every caller. In `rule r = s "a"; rule s = "a"?;`
// the first alternative of s reads "a" within s, and the second leaves s and reads the "a" of r.
type config struct {
	place
	alternative int
	// exits lists the calls that it has gone back to by FOLLOW, the latest first.
	exits *stateList
	// origin is the state that matched the first token.
	origin int
	// tested is set if it has passed a test since it last read a token.
	tested bool
}

// exitMark is 1 if c has left the rule of the choice, and 0 if not.
func (c config) exitMark() int {
	if c.exits != nil {
		return 1
	}
	return 0
}

// A place says all about what a configuration can read next.
type place struct {
	state int
	// stack holds the states to return to. Beyond it lies any caller.
	stack *stateList
}

func (at place) caller() place { return place{at.stack.state, at.stack.rest} }

// A stateList is a linked list of states. Those that are stacks are interned, and numbered from 1.
type stateList struct {
	state int
	rest  *stateList
	id    int
}

func (c *stateList) number() int {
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

// successors gives the kinds in groups, each with what configs become by reading one of them. Unless the rule
// is ordered, the first kind is worked out alone, since it nearly always shows a conflict if there is one.
func (p *predictor) successors(configs []config, kinds kindset.Set, isFirst bool) iter.Seq2[kindset.Set, []config] {
	return func(yield func(kindset.Set, []config) bool) {
		batches := []kindset.Set{kinds}
		if !p.ordered && !kinds.IsEmpty() {
			first := p.Alphabet.NewSet(kinds.Min())
			batches = []kindset.Set{first, kinds.Without(first)}
		}
		for batches = slices.DeleteFunc(batches, kindset.Set.IsEmpty); len(batches) > 0; batches = batches[1:] {
			batch := batches[0]
			readers, test := p.closure(configs, batch, isFirst)
			if test != nil {
				batches = slices.Insert(batches, 1, batch.And(test), batch.Without(test))
				continue
			}
			for _, group := range p.groupKinds(readers, batch) {
				if !yield(group, p.read(readers, group.Min(), isFirst)) {
					return
				}
			}
		}
	}
}

// closure returns the configs that configs lead to without reading, and that read one of the kinds next.
// If it meets a test that holds for only some of the kinds, it returns that in their place, and the kinds must be split.
func (p *predictor) closure(configs []config, kinds kindset.Set, isFirst bool) (readers []config, test kindset.Set) {
	type visit struct {
		place
		alternative, exitMark int
		tested                bool
	}
	visitedBy := map[visit]int{}
	for _, start := range configs {
		// An alternative that passes over a greedy part must not read the same part further out.
		skipsGreedyParts := isFirst && start.alternative > 0
		for todo := []config{start}; len(todo) > 0 && !p.isSpent(); todo = todo[1:] {
			c := todo[0]
			v := visit{c.place, c.alternative, c.exitMark(), c.tested}
			if p.ordered && c.exits == nil {
				v.alternative = 0 // the first to come here wins whatever follows
			}
			p.work++
			first, visited := visitedBy[v]
			switch state := &p.States[c.state]; {
			case !p.First[c.state].Meets(kinds) && !p.Ends[c.state].Meets(kinds):
			case state.Code == Test && !kinds.Without(state.Node.Kinds).IsEmpty():
				return nil, state.Node.Kinds
			case state.reads():
				readers = append(readers, c)
			case visited:
				p.usedOrder = p.usedOrder || first != c.alternative
			default:
				p.work += visitWork
				visitedBy[v] = c.alternative
				todo = p.appendMoves(todo, c, kinds, skipsGreedyParts)
			}
		}
	}
	return readers, nil
}

// appendMoves appends the configs that c leads to without reading, on the way to one of the kinds.
func (p *predictor) appendMoves(todo []config, c config, kinds kindset.Set, skipsGreedyParts bool) []config {
	c.tested = c.tested || p.States[c.state].Code == Test
	move := func(to place, exits *stateList) {
		todo = append(todo, config{to, c.alternative, exits, c.origin, c.tested})
	}
	switch at := &p.States[c.state]; {
	case at.Code == Call:
		move(place{p.Starts[at.Node.Rule], p.push(at.Next[0], c.stack)}, c.exits)
	case at.Code == Choose:
		for i, alternative := range at.Node.Alternatives() {
			isOperator := alternative != nil && alternative.Op == model.Call && p.Rules[alternative.Rule].Operator != nil
			// A test on the way here might fail after the inner part has been read. Precedence holds all the same.
			if !skipsGreedyParts || !p.isGreedyPart(alternative) || c.tested && !isOperator {
				move(place{at.Next[i], c.stack}, c.exits)
			} else if !isOperator {
				p.usedOrder = true
			}
		}
	case at.Code != Return:
		move(place{at.Next[0], c.stack}, c.exits)
	case c.stack != nil:
		move(c.caller(), c.exits)
	case p.Follow[at.Rule].Meets(kinds):
		for _, site := range p.calls[at.Rule] {
			move(place{state: p.States[site].Next[0]}, &stateList{state: site, rest: c.exits})
		}
		if p.Rules[at.Rule].Entry {
			move(place{state: EndOfInput}, &stateList{state: EndOfInput, rest: c.exits})
		}
	}
	return todo
}

// isGreedyPart reports whether n is a part that the choice at hand can read too. An inner and an outer option can then
// both match, as with a dangling else, and the inner one wins. That loses nothing, since the outer one can still be passed over.
func (p *predictor) isGreedyPart(n *ebnf.Node) bool {
	return n != nil && slices.Contains(p.greedyParts, n.GreedyPart)
}

func (p *predictor) push(state int, stack *stateList) *stateList {
	key := place{state, stack}
	if p.stacks[key] == nil {
		p.work += pushWork
		p.stacks[key] = &stateList{state, stack, len(p.stacks) + 1}
	}
	return p.stacks[key]
}

// groupKinds splits kinds into the sets that the same readers read, in order.
func (p *predictor) groupKinds(readers []config, kinds kindset.Set) []kindset.Set {
	signatures, seen := map[int][]byte{}, map[int]bool{}
	for _, c := range readers {
		if !seen[c.state] {
			seen[c.state] = true
			for kind := range p.States[c.state].Node.Kinds.And(kinds).All() {
				signatures[kind] = binary.AppendUvarint(signatures[kind], uint64(c.state))
			}
		}
	}
	groups := map[string]kindset.Set{}
	for kind := range kinds.All() {
		key := string(signatures[kind])
		if p.Alphabet.IsInSequence(kind) {
			key += fmt.Sprint("/", kind%p.Alphabet.Bases) // What can come after it is its own.
		}
		if groups[key] == nil {
			groups[key] = p.Alphabet.NewSet()
		}
		groups[key].Add(kind)
	}
	p.work += len(signatures) / 8
	return slices.SortedFunc(maps.Values(groups), func(a, b kindset.Set) int { return a.Min() - b.Min() })
}

// read returns what readers become by reading kind, in a fixed order and without repeats.
func (p *predictor) read(readers []config, kind int, isFirst bool) (configs []config) {
	for _, c := range readers {
		if at := &p.States[c.state]; at.Node.Kinds.Has(kind) {
			if isFirst {
				c.origin = c.state
			}
			c.place, c.tested = p.skipActions(place{at.Next[0], c.stack}), false
			configs = append(configs, c)
		}
	}
	p.work += len(configs) + len(readers)/32
	compare := func(a, b config) int {
		return cmp.Or(a.alternative-b.alternative, a.state-b.state, a.stack.number()-b.stack.number(), a.exitMark()-b.exitMark())
	}
	slices.SortStableFunc(configs, compare)
	return slices.CompactFunc(configs, func(a, b config) bool { return compare(a, b) == 0 })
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

// pruneSubsumed returns configs without those that can never win: a configuration of an earlier alternative is at
// the same place, or can get there without reading. Configurations that have left the rule may differ in their callers.
func (p *predictor) pruneSubsumed(configs []config) []config {
	firstAt := map[place]int{}
	return slices.DeleteFunc(slices.Clone(configs), func(c config) bool {
		if c.exits != nil {
			return false
		}
		if first, found := firstAt[c.place]; found && first < c.alternative {
			p.usedOrder = true
			return true
		}
		for at := c.place; ; at = p.skipActions(at.caller()) {
			if _, found := firstAt[at]; !found {
				firstAt[at] = c.alternative
			}
			if at.stack == nil || !p.CanEnd(at.state) || p.Tested[at.state] {
				return false
			}
		}
	})
}
