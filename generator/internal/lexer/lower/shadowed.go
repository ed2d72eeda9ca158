package lower

import (
	"slices"
	"strings"

	"github.com/prattail/rules_prattail/automata"
	"github.com/prattail/rules_prattail/generator/internal/model"
	"github.com/prattail/rules_prattail/generator/internal/syntax"
)

// warnShadowed points out a literal that a token lists, but that another token always takes,
// as in `token Colon = ":"; token Sep = ":" | "/";`. A token that never wins is an error instead.
func (l *lowerer) warnShadowed(d *automata.DFA) {
	for _, token := range l.grammar.Tokens {
		// An importer may well take a word from a library's list.
		if l.list.HasErrors() || l.list.Full() || token.Span.File != l.grammar.Source || len(l.variantsOf[token]) == 0 {
			continue
		}
		for _, literal := range l.listedLiterals(token.Pattern, map[*syntax.Expr]bool{}) {
			winner := l.takerOf(literal, token, d)
			if winner == nil || winner.Kind == token.Kind && winner.Skip == token.Skip {
				continue
			}
			// A literal in a fragment or in another token is not wrong where it stands.
			span := literal.Span
			if whole := token.Pattern.Span; span.File != whole.File || span.Start < whole.Start || span.End > whole.End {
				span = token.Span
			}
			m := l.list.Warnf(span, "%s is never a %s: %s takes it", literal, token.Name, winner.Name)
			if winner.Priority > token.Priority {
				m.NoteAtf(winner.Span, "%s has priority %d, and %s has %d", winner.Name, winner.Priority, token.Name, token.Priority)
			} else {
				m.NoteAtf(winner.Span, "%s has the same priority and comes first", winner.Name)
			}
			m.Fixf("remove it from %s; where a rule takes both, write (%[1]s | %s)", token.Name, winner.Name)
		}
	}
}

// listedLiterals returns the literals that are whole alternatives of e, each once.
func (l *lowerer) listedLiterals(e *syntax.Expr, seen map[*syntax.Expr]bool) []*syntax.Expr {
	if e == nil || seen[e] {
		return nil
	}
	seen[e] = true
	var literals []*syntax.Expr
	switch e.Op {
	case syntax.Literal:
		literals = append(literals, e)
	case syntax.Choice:
		for _, arg := range e.Args {
			literals = append(literals, l.listedLiterals(arg, seen)...)
		}
	case syntax.Reference:
		literals = l.listedLiterals(l.grammar.Definitions[e.Text], seen)
	}
	return literals
}

// takerOf returns the token that is sure to win over token on the text of literal, or nil.
func (l *lowerer) takerOf(literal *syntax.Expr, token *model.Token, d *automata.DFA) *model.Token {
	spellings := []string{literal.Text}
	if literal.Fold {
		spellings = append(spellings, swapASCIICase(literal.Text))
	}
	var winner *model.Token
	for _, text := range spellings {
		s := d.Start(token.Mode)
		for i := range len(text) {
			s = d.Step(s, text[i])
		}
		labels := d.Accepts(s)
		if own := slices.IndexFunc(labels, func(label int) bool { return l.variants[label].token == token }); own >= 0 {
			labels = labels[:own]
		}
		rival := l.rival(l.variants[l.variantsOf[token][0]], labels)
		if rival == nil || winner != nil && rival.token != winner {
			return nil
		}
		winner = rival.token
	}
	return winner
}

func swapASCIICase(text string) string {
	return strings.Map(func(r rune) rune {
		if lower := r | 0x20; 'a' <= lower && lower <= 'z' {
			return r ^ 0x20
		}
		return r
	}, text)
}
