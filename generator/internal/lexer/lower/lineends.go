package lower

import (
	"slices"

	"github.com/prattail/rules_prattail/automata"
	"github.com/prattail/rules_prattail/generator/internal/model"
)

// isPlainSkip reports whether t is a skip without a condition. One with a condition takes line ends only where its writer wants it to.
func isPlainSkip(t *model.Token) bool { return t.Skip && len(t.Conditions) == 0 && t.After == nil }

// warnSkippedLineEnds points out a line end that indentation or after makes significant, but that
// a skip swallows when there is a space beside it. The built-in Space does, and the longest match wins.
func (l *lowerer) warnSkippedLineEnds(d *automata.DFA) {
	matching := func(mode int, text string) (tokens []*model.Token) {
		s := d.Start(mode)
		for i := range len(text) {
			s = d.Step(s, text[i])
		}
		for _, label := range d.Accepts(s) {
			tokens = append(tokens, l.variants[label].token)
		}
		return tokens
	}
	layout := l.grammar.Indentation
	for mode := range l.grammar.Modes {
		for _, token := range matching(mode, "\n") {
			if token.Skip || token.After == nil && (layout == nil || token.Kind != layout.Newline) {
				continue
			}
			longer := slices.Concat(matching(mode, " \n"), matching(mode, "\n "))
			if i := slices.IndexFunc(longer, isPlainSkip); i >= 0 && !slices.Contains(longer, token) {
				l.list.Warnf(longer[i].Span, "%s takes a line end along with the spaces beside it, so %s is then lost", longer[i].Name, token.Name).
					NoteAtf(token.Span, "the longest match wins over this").
					Fixf(`skip spaces apart from line ends, as in skip Blank = /[ \t\r]+/;`)
			}
		}
	}
}
