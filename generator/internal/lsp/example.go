package lsp

import (
	"context"
	"time"

	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/generator/internal/lexer/lower"
	"github.com/prattail/rules_prattail/generator/internal/model"
	"github.com/prattail/rules_prattail/generator/internal/syntax"
)

// exampleTime is how long a hover waits for an example. An exploding pattern takes longer, and gets none.
const exampleTime = 500 * time.Millisecond

// exampleSlots bounds the automata that are still being built for hovers that have given up.
var exampleSlots = make(chan struct{}, maxRunning)

// example returns a shortest text that token matches. It looks at that token alone, so the rest of the grammar may be broken.
func example(ctx context.Context, g *model.Grammar, token *model.Token) (text string, found bool) {
	ctx, cancel := context.WithTimeout(ctx, exampleTime)
	defer cancel()
	select {
	case exampleSlots <- struct{}{}:
	case <-ctx.Done():
		return "", false
	}
	result := make(chan string, 1)
	go func() {
		defer func() { <-exampleSlots }()
		defer close(result)
		defer func() { _ = recover() }() // the check of the document meets the same bug, and reports it
		if text, found := shortestToken(g, token); found {
			result <- text
		}
	}()
	select {
	case text, found = <-result:
	case <-ctx.Done():
	}
	return text, found
}

func shortestToken(g *model.Grammar, token *model.Token) (text string, found bool) {
	d := token.Delimiter
	if d == nil {
		return shortest(g, token.Pattern)
	}
	var parts [3]string
	for i, e := range []*syntax.Expr{d.Before, d.Part, d.After} {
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
	return parts[0] + parts[1] + parts[2] + d.ClosePrefix + parts[1] + d.CloseSuffix, true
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
