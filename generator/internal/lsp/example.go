package lsp

import (
	"context"
	"time"

	"github.com/prattail/rules_prattail/generator/internal/lexer/sample"
	"github.com/prattail/rules_prattail/generator/internal/model"
)

// exampleTime is how long a hover waits for an example. An exploding pattern takes longer, and gets none.
var exampleTime = 500 * time.Millisecond

// exampleSlots bounds the automata that are still being built for hovers that have given up.
var exampleSlots = make(chan struct{}, maxRunning)

// example returns a shortest text that token matches, if that is found soon.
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
		if text, found := sample.Of(g, token); found {
			result <- text
		}
	}()
	select {
	case text, found = <-result:
	case <-ctx.Done():
	}
	return text, found
}
