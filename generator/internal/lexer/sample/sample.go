// Package sample makes up texts for tokens, to show as examples.
package sample

import (
	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/generator/internal/lexer/lower"
	"github.com/prattail/rules_prattail/generator/internal/model"
	"github.com/prattail/rules_prattail/generator/internal/syntax"
)

// Of returns a shortest text that the pattern of token matches. It looks at that token alone,
// so the rest of the grammar may be broken. For a pattern that explodes, it takes seconds to fail.
func Of(g *model.Grammar, token *model.Token) (text string, found bool) {
	d := token.Delimiter
	if d == nil {
		return shortest(g, token.Pattern)
	}
	var parts [5]string
	for i, e := range []*syntax.Expr{d.Before, d.Part, d.After, d.LineBefore, d.LineAfter} {
		if e == nil {
			continue
		}
		if parts[i], found = shortest(g, e); !found {
			// A part may match nothing, which no token can. So it is put behind a mark.
			mark := &syntax.Expr{Op: syntax.Literal, Span: e.Span, Text: "x"}
			if parts[i], found = shortest(g, &syntax.Expr{Op: syntax.Sequence, Span: e.Span, Args: []*syntax.Expr{mark, e}}); !found {
				return "", false
			}
			parts[i] = parts[i][len(mark.Text):]
		}
	}
	return parts[0] + parts[1] + parts[2] + d.ClosePrefix + parts[3] + parts[1] + parts[4] + d.CloseSuffix, true
}

// shortest builds a lexer whose only token is pattern, and returns the shortest text that it takes.
func shortest(g *model.Grammar, pattern *syntax.Expr) (text string, found bool) {
	token := &model.Token{Span: pattern.Span, Pattern: pattern, Kind: model.KindError}
	tokens := []*model.Token{token}
	lexer := lower.Lower(&model.Grammar{
		Source: g.Source, Options: g.Options, Definitions: g.Definitions,
		Kinds: g.Kinds, Tokens: tokens, Modes: []*model.Mode{{Tokens: tokens}},
	}, new(diag.List))
	if lexer == nil {
		return "", false
	}
	text, found = lexer.DFA.ShortestInput(lexer.DFA.Start(0))
	for _, outcome := range lexer.Outcomes {
		if outcome.Close != "" {
			return text + outcome.Close, found // the automaton has only the opener of a nested token
		}
	}
	return text, found
}
