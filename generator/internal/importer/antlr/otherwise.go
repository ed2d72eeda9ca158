package antlr

import (
	"slices"

	"github.com/prattail/rules_prattail/generator/internal/importer/pattern"
)

// findOtherwise gives their meaning to rules such as
//
//	OTHER: -> skip, mode(DEFAULT_MODE);
//
// which say "if nothing else matches here, go there and try again".
func (c *converter) findOtherwise() {
	hasMore := slices.ContainsFunc(c.rules, func(r *rule) bool { return len(r.tokens) > 0 && r.tokens[0].more })
	for _, m := range c.modes {
		i := slices.IndexFunc(m.tokens, func(t *token) bool {
			plain, _, _ := pattern.SplitEOF(t.pattern)
			return plain.Nullable()
		})
		if i < 0 || len(m.tokens[i].moves) == 0 {
			continue
		}
		empty := m.tokens[i]
		if m.otherwise = empty; slices.ContainsFunc(c.modes, (*mode).mayLoop) {
			m.otherwise = nil
			continue
		}
		// An empty skip would also drop the text that a more has left pending.
		empty.explained = empty.more || empty.skip && !hasMore
	}
}

// mayLoop reports whether text that matches nothing could send the lexer from m from mode to mode for ever.
func (m *mode) mayLoop() bool {
	pushed := false
	for range maxModes + 1 {
		if m.otherwise == nil {
			return false
		}
		moves := m.otherwise.moves
		if pushed, m = pushed || m.otherwise.pushes(), moves[len(moves)-1].to; m == nil {
			return pushed // a pop ends the chain, unless it undoes one of the chain's own pushes
		}
	}
	return true
}
