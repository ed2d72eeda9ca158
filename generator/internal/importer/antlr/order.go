package antlr

import (
	"errors"
	"slices"

	"github.com/prattail/rules_prattail/automata"
	"github.com/prattail/rules_prattail/generator/internal/importer/pattern"
)

// In ANTLR, the earlier of two rules wins a tie, except that reading EOF makes a match longer.
// Here a literal outranks a pattern. So a literal that can tie with an earlier pattern is given a
// pattern's priority, and a match with EOF that would lose a tie is made a token that outranks both.
const (
	usualPriority = 2
	atEndPriority = 11
)

// compile returns a DFA with a start for each list. Its states give every token that matches, as
// indices into the lists laid end to end. If it would be too large, that is reported and the result is nil.
func (c *converter) compile(lists ...[]*token) *automata.DFA {
	if c.list.HasErrors() {
		return nil
	}
	var compiler pattern.Compiler
	starts, label := make([][]automata.Rule, len(lists)), 0
	for i, tokens := range lists {
		for _, t := range tokens {
			starts[i] = append(starts[i], automata.Rule{Pattern: compiler.Expr(t.pattern), Label: label, Tentative: true})
			label++
		}
	}
	d, err := automata.Compile(automata.Limits{}, starts...)
	if limit := (*automata.LimitError)(nil); errors.As(err, &limit) {
		r := slices.Concat(lists...)[limit.Label].rule
		c.list.Errorf(r.Name.Span, "rule %s is too large: it needs more than %d %s", r.Name.Text, limit.Limit, limit.Unit)
	}
	return d
}

// A contest is how the tokens fare against each other.
type contest struct {
	tokens []*token
	wins   map[*token]bool
	// losesTo lists the earlier tokens that win a tie with each.
	losesTo map[*token][]*token
	ties    map[[2]*token]bool
	// raised is the tokens whose match with EOF must beat an earlier token.
	raised map[*token]bool
}

func (c *converter) keepOrder() {
	k := c.runContest()
	if k != nil && len(k.raised) > 0 {
		k.raiseRivals()
		for _, m := range c.modes {
			m.splitAtEOF(k.raised)
		}
		k = c.runContest()
	}
	if k == nil {
		return
	}
	for _, m := range c.modes {
		pairs := map[string]bool{}
		for _, t := range m.tokens {
			if t.dead = !k.wins[t]; t.pattern.Op == pattern.Nested {
				t.dead, pairs[t.pattern.String()] = pairs[t.pattern.String()], true
			}
			if t.pattern.OnlyLiterals() && slices.ContainsFunc(k.losesTo[t], (*token).hasUsualPriority) {
				t.priority = usualPriority
			}
		}
	}
	for _, r := range c.rules {
		c.reportLoser(r, k)
	}
}

func (t *token) hasUsualPriority() bool {
	return t.priority == usualPriority || t.priority == 0 && !t.pattern.OnlyLiterals()
}

func (t *token) isLive() bool { return !t.dead }

// runContest returns nil after an error.
func (c *converter) runContest() *contest {
	var lists [][]*token
	for _, m := range c.modes {
		lists = append(lists, m.tokens)
	}
	d := c.compile(lists...)
	if d == nil {
		return nil
	}
	k := &contest{
		tokens: slices.Concat(lists...), wins: map[*token]bool{}, raised: map[*token]bool{},
		losesTo: map[*token][]*token{}, ties: map[[2]*token]bool{},
	}
	for i := range c.modes {
		for _, s := range d.Reachable(d.Start(i)) {
			labels, atEnd := d.Accepts(s), d.Accepts(d.Step(s, pattern.EndByte))
			if len(labels) == 0 {
				continue
			}
			k.settle(labels)
			if len(atEnd) > 0 && atEnd[0] > labels[0] {
				k.raised[k.tokens[atEnd[0]]] = true
			} else if len(atEnd) > 0 {
				k.beats(atEnd[0], labels)
			}
		}
	}
	return k
}

// settle records a tie. The checker takes no token to be hidden by a nested one, and neither does this.
func (k *contest) settle(labels []int) {
	for i, label := range labels {
		k.wins[k.tokens[label]] = true
		if k.beats(label, labels[i:]); k.tokens[label].pattern.Op != pattern.Nested {
			return
		}
	}
}

func (k *contest) beats(winner int, labels []int) {
	for _, label := range labels {
		if tie := [2]*token{k.tokens[winner], k.tokens[label]}; label != winner && !k.ties[tie] {
			k.ties[tie], k.losesTo[tie[1]] = true, append(k.losesTo[tie[1]], tie[0])
		}
	}
}

// raiseRivals keeps ahead of each raised token those that beat it.
func (k *contest) raiseRivals() {
	for _, t := range slices.Backward(k.tokens) {
		for _, rival := range k.losesTo[t] {
			k.raised[rival] = k.raised[rival] || k.raised[t]
		}
	}
}

// splitAtEOF makes the matches with EOF of the raised tokens into tokens that outrank all others.
func (m *mode) splitAtEOF(raised map[*token]bool) {
	var tokens []*token
	for _, t := range m.tokens {
		tokens = append(tokens, t)
		plain, atEnd, _ := pattern.SplitEOF(t.pattern)
		switch {
		case atEnd.IsNothing() || !raised[t]:
		case plain.IsNothing():
			t.priority = atEndPriority
		default:
			last := *t
			t.pattern, last.pattern, last.suffix, last.priority = plain, pattern.AtEnd(atEnd), "AtEOF", atEndPriority
			tokens = append(tokens, &last)
			t.rule.tokens = slices.Insert(t.rule.tokens, slices.Index(t.rule.tokens, t)+1, &last)
		}
	}
	m.tokens = tokens
}

func (c *converter) reportLoser(r *rule, k *contest) {
	if len(r.tokens) == 0 || slices.ContainsFunc(r.tokens, (*token).isLive) || r.source.Body.Nullable() && r.tokens[0].pattern.IsNothing() {
		return
	}
	if rivals := k.losesTo[r.tokens[0]]; len(rivals) > 0 {
		c.warn(r, r.Name.Span, "%s can never win, since %s comes first; it is not made a token", r.shown(), rivals[0].rule.shown())
	} else {
		c.warn(r, r.Name.Span, "%s can never win; it is not made a token", r.shown())
	}
}

// shown returns what the source calls r.
func (r *rule) shown() string { return r.Name.Span.Text() }
