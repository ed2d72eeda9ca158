package llk

import (
	"cmp"
	"iter"
	"slices"

	"github.com/prattail/rules_prattail/generator/internal/model"
)

// A thread is one way to have read a prefix, starting from an alternative of a choice.
type thread struct {
	place
	alternative int
	// exits lists the calls that it has gone back to by FOLLOW, the latest first.
	exits *chain
	// origin is the point that matched the first token.
	origin int
}

// A place says all about what a thread can read next.
type place struct {
	point int
	// stack holds the points to return to. Beyond it lies any caller.
	stack *chain
}

// A chain is a list of points. Those that are stacks are interned, and numbered from 1.
type chain struct {
	point int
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

// successors gives each of the kinds with what threads become by reading it. The first kind is
// worked out alone, since it nearly always shows a conflict if there is one, and the rest in one pass.
func (p *predictor) successors(threads []thread, kinds Set, isFirst bool) iter.Seq2[int, []thread] {
	return func(yield func(int, []thread) bool) {
		var byKind map[int][]thread
		kinds = kinds.without(NewSet(p.kinds, model.KindError)) // it stands for parts that have been reported
		for i, kind := range slices.Collect(kinds.All()) {
			if i == 0 {
				byKind = p.advance(threads, NewSet(p.kinds, kind), isFirst)
			} else if i == 1 {
				byKind = p.advance(threads, kinds, isFirst)
			}
			if !yield(kind, normalize(byKind[kind])) {
				return
			}
		}
	}
}

// normalize puts threads in a fixed order, and drops repeats.
func normalize(threads []thread) []thread {
	slices.SortStableFunc(threads, func(a, b thread) int {
		return cmp.Or(a.alternative-b.alternative, a.point-b.point, a.stack.number()-b.stack.number())
	})
	return slices.CompactFunc(threads, func(a, b thread) bool { return a.alternative == b.alternative && a.place == b.place })
}

// advance returns what threads become by reading each of the kinds.
func (p *predictor) advance(threads []thread, kinds Set, isFirst bool) map[int][]thread {
	type visit struct {
		place
		alternative int
	}
	visited, byKind := map[visit]bool{}, map[int][]thread{}
	todo := slices.Clone(threads)
	for i := 0; i < len(todo) && !p.isSpent(); i++ {
		t := todo[i]
		p.work++
		switch at := p.points[t.point]; {
		case !p.first[t.point].meets(kinds) && !p.empty[t.point]:
		case at.op == match:
			if isFirst {
				t.origin = t.point
			}
			t.place = p.settle(place{at.next, t.stack})
			byKind[at.node.Kind] = append(byKind[at.node.Kind], t)
		case !visited[visit{t.place, t.alternative}]:
			p.work += visitWork
			visited[visit{t.place, t.alternative}] = true
			todo = p.appendMoves(todo, t, kinds)
		}
	}
	return byKind
}

// settle returns from the rules that have ended, so that places that are alike are equal.
func (p *predictor) settle(at place) place {
	for p.points[at.point].op == end && at.stack != nil {
		at = place{at.stack.point, at.stack.rest}
	}
	return at
}

// appendMoves appends the threads that t leads to without reading, on the way to one of the kinds.
func (p *predictor) appendMoves(todo []thread, t thread, kinds Set) []thread {
	move := func(to place, exits *chain) { todo = append(todo, thread{to, t.alternative, exits, t.origin}) }
	switch at := p.points[t.point]; {
	case at.op == fork:
		for _, target := range at.targets {
			move(place{target, t.stack}, t.exits)
		}
	case at.op == call:
		move(place{p.starts[at.node.Rule], p.push(at.next, t.stack)}, t.exits)
	case t.stack != nil:
		move(p.settle(t.place), t.exits)
	case p.rules[at.rule].Follow.meets(kinds):
		for _, site := range p.calls[at.rule] {
			move(place{point: p.points[site].next}, &chain{point: site, rest: t.exits})
		}
		if p.rules[at.rule].Entry {
			move(place{point: endOfInput}, &chain{point: endOfInput, rest: t.exits})
		}
	}
	return todo
}

func (p *predictor) push(point int, stack *chain) *chain {
	key := place{point, stack}
	if p.stacks[key] == nil {
		p.work += pushWork
		p.stacks[key] = &chain{point, stack, len(p.stacks) + 1}
	}
	return p.stacks[key]
}
