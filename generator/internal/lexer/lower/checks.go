package lower

import (
	"slices"

	"github.com/prattail/rules_prattail/automata"
	"github.com/prattail/rules_prattail/generator/internal/model"
	"github.com/prattail/rules_prattail/internal/ucd"
)

func (l *lowerer) reportLimit(limit *automata.LimitError) {
	if limit.Label < 0 {
		index, _ := splitLookaheadLabel(limit.Label)
		what, fix := "lookahead", "look ahead by fewer characters"
		if l.isPart[index] {
			what, fix = "part of an opener or a closer", "match a looser pattern"
		}
		l.list.Errorf(l.lookaheads[index].Span, "this %s is too large: it needs more than %d %s", what, limit.Limit, limit.Unit).Fixf("%s", fix)
		return
	}
	token := l.variants[limit.Label].token
	l.list.Errorf(token.Span, "token %s is too large: it needs more than %d %s", token.Name, limit.Limit, limit.Unit).
		Notef("a count after a loop that overlaps it, as in /.*a.{20}/, doubles the automaton with each character; " +
			"nested counts and fragments multiply it").
		Fixf("match a looser pattern and check the text in Go")
}

func (l *lowerer) checkLookaheads(d *automata.DFA) {
	for i, e := range l.lookaheads {
		switch start := l.lookaheadStart(d, i); {
		case l.isPart[i]:
		case start == automata.Dead:
			l.list.Errorf(e.Span, "this lookahead matches nothing").Fixf("remove the condition, or mend its pattern")
		case d.MaxLength(start) == automata.Unbounded:
			l.list.Errorf(e.Span, "a lookahead must have a bounded length").
				Fixf("give each * and + a bound, as in / {0,8}/; a + at the very end can simply go")
		case slices.Contains(d.Accepts(start), lookaheadLabel(i, LookaheadMatches)):
			l.list.Errorf(e.Span, "this lookahead matches the empty string, so it always matches").
				Fixf("make it take at least one character, or EOF")
		}
	}
}

// checkWinners reports the tokens that match the empty string, or that no input gives.
func (l *lowerer) checkWinners(d *automata.DFA) {
	wins, empty := map[*model.Token]bool{}, map[*model.Token]bool{}
	for _, v := range l.variants {
		wins[v.token] = wins[v.token] || v.isEnd
	}
	l.checkEnds()
	for mode := range l.grammar.Modes {
		for _, label := range d.Accepts(d.Start(mode)) {
			empty[l.variants[label].token] = true
		}
		for _, s := range d.Reachable(d.Start(mode)) {
			labels := d.Accepts(s)
			for i, label := range labels {
				if v := l.variants[label]; v.token.Mode == mode && l.rival(v, labels[:i]) == nil {
					wins[v.token] = true
				}
			}
		}
	}
	for _, token := range l.grammar.Tokens {
		if empty[token] {
			l.reportEmpty(token)
		} else if !wins[token] && len(l.variantsOf[token]) > 0 && !l.list.Full() {
			l.explainLoser(token, d)
		}
	}
	// A token that wins on the empty string hides others that match it.
	for _, token := range l.grammar.Tokens {
		if len(empty) > 0 && wins[token] && !empty[token] && l.matchesEmpty(token) {
			l.reportEmpty(token)
		}
	}
}

// rival returns the first of the labelled variants that is sure to win whenever v could, or nil.
func (l *lowerer) rival(v *variant, labels []int) *variant {
	for _, label := range labels {
		other := l.variants[label]
		asksMore := other.atLineStart && !v.atLineStart || other.open != v.open || other.close != v.close ||
			other.token.Delimiter != nil || v.token.Delimiter != nil || !implies(l.grammar, v.token.After, other.token.After) ||
			slices.ContainsFunc(other.lookaheads, func(k lookahead) bool { return !slices.Contains(v.lookaheads, k) })
		if !asksMore && other.token != v.token && other.token.Priority >= v.token.Priority {
			return other
		}
	}
	return nil
}

func (l *lowerer) reportEmpty(token *model.Token) {
	m := l.list.Errorf(token.Span, "token %s matches the empty string", token.Name).
		Fixf("make it take at least one character, as with + in place of *")
	if l.pattern(token.Pattern).atEnd != nil && token.After != nil {
		m.Notef("EOF alone can be a token only if it is not skipped, and cannot follow itself or a token that indentation gives")
	}
}

// shortestInput returns a shortest text that token matches, whatever other tokens there are.
func (l *lowerer) shortestInput(token *model.Token) (_ *variant, input string, ok bool) {
	for _, label := range l.variantsOf[token] {
		// The limits cannot be passed by a part of what has been built already.
		if alone, err := automata.Compile(automata.Limits{}, []automata.Rule{{Pattern: l.variants[label].expr}}); err == nil {
			if input, ok = alone.ShortestInput(alone.Start(0)); ok {
				return l.variants[label], input, true
			}
		}
	}
	return nil, "", false
}

func (l *lowerer) matchesEmpty(token *model.Token) bool {
	_, input, ok := l.shortestInput(token)
	return ok && input == ""
}

func (l *lowerer) explainLoser(token *model.Token, d *automata.DFA) {
	v, input, ok := l.shortestInput(token)
	switch {
	case !ok:
		l.list.Errorf(token.Span, "token %s matches nothing", token.Name).
			Fixf("look for an empty class, or a difference that takes everything away")
		return
	case input == "":
		l.reportEmpty(token)
		return
	}
	s := d.Start(token.Mode)
	for i := range len(input) {
		s = d.Step(s, input[i])
	}
	winner := l.rival(v, d.Accepts(s)).token
	m := l.list.Errorf(token.Span, "token %s can never win: %s takes %s", token.Name, winner.Name, ucd.Quote(input+v.close))
	if winner.Priority > token.Priority {
		m.NoteAtf(winner.Span, "%s has priority %d, and %s has %d", winner.Name, winner.Priority, token.Name, token.Priority).
			Fixf("give %s priority %d, or remove it", token.Name, winner.Priority+1)
	} else {
		m.NoteAtf(winner.Span, "%s has the same priority and comes first", winner.Name).
			Fixf("move %s before %s, or remove it", token.Name, winner.Name)
	}
	// Neither priority nor order would help against the skip's longer matches.
	if slices.Contains(lineEnds, input) && l.swallowingSkip(d, token.Mode, token, input) == winner {
		l.offerLineEndFix(m, winner, token)
	}
}
