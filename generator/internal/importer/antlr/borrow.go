package antlr

import (
	"slices"

	"github.com/prattail/rules_prattail/generator/internal/importer/pattern"
	"github.com/prattail/rules_prattail/generator/internal/syntax"
)

// A mode often ends with a rule such as
//
//	OTHER: -> skip, mode(DEFAULT_MODE);
//
// which means "if nothing else matches here, go there and try again". No token of ours is empty, so the
// mode borrows the other's tokens instead. Each copy makes the move first, and leaves out the texts that
// start with one of the mode's own tokens, since those win even if they are shorter.

// maxBorrowers bounds the modes that borrow, since each takes an automaton of its own.
const maxBorrowers = 16

func (c *converter) borrowTokens() {
	visited, count := map[*mode]bool{}, 0
	var visit func(m *mode)
	visit = func(m *mode) {
		if visited[m] {
			return
		}
		visited[m] = true
		i := slices.IndexFunc(m.tokens, func(t *token) bool { return plainPart(t.pattern).Nullable() })
		if i < 0 || count == maxBorrowers {
			return
		}
		if lender := c.destination(m, m.tokens[i].moves); lender != nil && lender != m {
			count++
			visit(lender)
			c.borrow(m, m.tokens[i], lender)
		}
	}
	for _, m := range c.modes {
		visit(m)
	}
}

// plainPart returns a regular pattern for what n matches without EOF.
func plainPart(n *pattern.Node) *pattern.Node {
	if n.Op == pattern.Nested {
		return n.Args[2]
	}
	plain, _, _ := pattern.SplitEOF(n)
	return plain
}

// destination returns the mode that moves lead to from m, or nil if that depends on the input.
func (c *converter) destination(m *mode, moves []move) *mode {
	if len(moves) == 0 {
		return nil
	} else if last := moves[len(moves)-1]; last.op != syntax.Pop || len(moves) > 1 {
		return last.to
	}
	// A pop is certain if the only way into m is a push, from one mode.
	var pusher *mode
	for _, from := range c.modes {
		for _, t := range from.tokens {
			if t.borrowed || !slices.ContainsFunc(t.moves, func(x move) bool { return x.to == m }) {
				continue
			}
			if len(t.moves) > 1 || t.moves[0].op != syntax.Push || pusher != nil && pusher != from {
				return nil
			}
			pusher = from
		}
	}
	return pusher
}

// borrow adds the tokens of lender to m, to stand for the match of the empty string by empty.
func (c *converter) borrow(m *mode, empty *token, lender *mode) {
	var own []*pattern.Node
	for _, t := range m.tokens {
		own = append(own, pattern.NonEmpty(plainPart(t.reference())))
	}
	taken := &pattern.Def{
		Name: empty.rule.Name.Text + "_Excluded", Origin: empty.rule.source,
		Body: pattern.Seq(pattern.Alt(own...), pattern.Repeat(pattern.Star, pattern.Any())),
	}
	overlaps := c.overlaps(lender.tokens, &token{rule: empty.rule, pattern: taken.Body})
	empty.explained = (empty.more || empty.skip && !c.hasMore()) && overlaps != nil
	for i, t := range lender.tokens[:len(overlaps)] {
		copied := &token{rule: t.rule, effect: t.effect, pattern: t.reference(), borrowed: true, explained: true}
		copied.moves = joinMoves(empty.moves, t.moves)
		if overlaps[i] && t.pattern.Op == pattern.Nested {
			c.warn(empty.rule, empty.rule.Name.Span, "in mode %s, %s wins over a shorter token, unlike in ANTLR", m.name, t.rule.Name.Text)
		} else if overlaps[i] {
			copied.pattern = pattern.Without(copied.pattern, pattern.RefTo(taken))
		}
		m.tokens = append(m.tokens, copied)
	}
}

// joinMoves leaves out a switch that the next one would undo.
func joinMoves(first, second []move) []move {
	if last := len(first) - 1; len(second) > 0 && first[last].op == syntax.Switch && second[0].op == syntax.Switch {
		first = first[:last]
	}
	return slices.Concat(first, second)
}

// hasMore reports whether text can be pending, which an empty skip would drop.
func (c *converter) hasMore() bool {
	return slices.ContainsFunc(c.rules, func(r *rule) bool { return len(r.tokens) > 0 && r.tokens[0].more })
}

// reference returns the pattern of t, by name if it is all of its rule.
func (t *token) reference() *pattern.Node {
	if def := t.rule.def; def != nil && def.Body == t.pattern && !t.rule.implicit {
		return pattern.RefTo(def)
	}
	return t.pattern
}

// overlaps reports, for each of the tokens, whether it shares a text with other. The result is nil after an error.
func (c *converter) overlaps(tokens []*token, other *token) []bool {
	all := []*token{other}
	for _, t := range tokens {
		plain, atEnd, _ := pattern.SplitEOF(t.pattern)
		all = append(all, &token{rule: t.rule, pattern: pattern.Alt(plain, atEnd)})
	}
	d := c.compile(all)
	if d == nil {
		return nil
	}
	result := make([]bool, len(all))
	for _, s := range d.Reachable(d.Start(0)) {
		if labels := d.Accepts(s); len(labels) > 0 && labels[0] == 0 {
			for _, label := range labels {
				result[label] = true
			}
		}
	}
	return result[1:]
}
