package lower

import (
	"slices"

	"github.com/prattail/rules_prattail/automata"
	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/generator/internal/model"
)

var lineEnds = []string{"\n", "\r\n"}

// isPlainSkip reports whether t is a skip without a condition. One with a condition takes line ends only where its writer wants it to.
func isPlainSkip(t *model.Token) bool { return t.Skip && len(t.Conditions) == 0 && t.After == nil }

// matching returns the tokens of a mode that can win on the whole of text.
func (l *lowerer) matching(d *automata.DFA, mode int, text string) (tokens []*model.Token) {
	s := d.Start(mode)
	for i := range len(text) {
		s = d.Step(s, text[i])
	}
	for _, label := range d.Accepts(s) {
		tokens = append(tokens, l.variants[label].token)
	}
	return tokens
}

// warnSkippedLineEnds points out a line end that rules, indentation or after make significant, but that
// a skip swallows when there is a space beside it. The built-in Space does, and the longest match wins.
func (l *lowerer) warnSkippedLineEnds(d *automata.DFA) {
	for mode := range l.grammar.Modes {
		for _, end := range lineEnds {
			for _, token := range l.matching(d, mode, end) {
				if skip := l.swallowingSkip(d, mode, token, end); skip != nil {
					m := l.list.Warnf(skip.Span, "%s takes a line end along with the spaces beside it, so %s is then lost", skip.Name, token.Name).
						NoteAtf(token.Span, "the longest match wins over this")
					l.offerLineEndFix(m, skip, token)
				}
			}
		}
	}
}

// swallowingSkip returns a skip that takes end, a line end that token is needed for, along with a space; or nil.
func (l *lowerer) swallowingSkip(d *automata.DFA, mode int, token *model.Token, end string) *model.Token {
	matches := func(text string) bool { return slices.Contains(l.matching(d, mode, text), token) }
	// A token that matches another control character too is a catch-all, and is not meant for line ends.
	if token.Skip || !l.lexerNeeds(token) && (matches("\x01") || !l.grammar.RulesName(token.Kind)) {
		return nil
	}
	for _, text := range []string{" " + end, end + " "} {
		longer := l.matching(d, mode, text)
		if i := slices.IndexFunc(longer, isPlainSkip); i >= 0 && !matches(text) {
			return longer[i]
		}
	}
	return nil
}

// lexerNeeds reports whether after or indentation depends on token, so that no test in a rule can replace it.
func (l *lowerer) lexerNeeds(token *model.Token) bool {
	return token.After != nil || l.grammar.Indentation != nil && token.Kind == l.grammar.Indentation.Newline
}

func (l *lowerer) offerLineEndFix(m *diag.Message, skip, token *model.Token) {
	m.Fixf(`skip spaces apart from line ends, as in skip %s = /[ \t\r]+/;`, skip.Name)
	if !l.lexerNeeds(token) {
		m.Fixf("%s or remove %s, and write &line_break in its place in the rules", m.Fix, token.Name)
	}
}
