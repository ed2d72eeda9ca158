package play

import (
	"cmp"
	"context"
	"slices"
	"strings"
)

// A completion is a kind of token that can stand at the caret.
type completion struct {
	stretch            // what it would replace
	Literal     string `json:"literal"` // or "" if the kind has many texts
	Description string `json:"description"`
	// Places has the innermost rules of each list of rules that it can be in.
	Places []string `json:"places"`
}

// placeLength is how many rules make a place. The innermost alone is often just "name".
const placeLength = 2

// complete lists what can stand at the caret: first the kinds with many texts, and then the literals that start with what has been typed.
func (c *compiled) complete(ctx context.Context, q *question) (any, error) {
	completions := []completion{}
	if !c.parses() {
		return completions, nil
	}
	entry, err := c.runner.Entry(q.Rule)
	if err != nil {
		return nil, err
	}
	offsets := unitsOf(q.Input)
	caret := offsets.byteOffset(q.Caret)
	kind := ""
	for _, candidate := range c.runner.Complete(c.lexer(ctx, q.Input), entry, caret) {
		typed := q.Input[candidate.Start:caret]
		if candidate.Literal != "" && !strings.HasPrefix(strings.ToLower(candidate.Literal), strings.ToLower(typed)) {
			continue
		}
		if candidate.Kind != kind {
			kind = candidate.Kind
			completions = append(completions, completion{offsets.stretch(candidate.Start, caret), candidate.Literal, candidate.Description, nil})
		}
		last := &completions[len(completions)-1]
		if place := strings.Join(candidate.Rules[max(0, len(candidate.Rules)-placeLength):], " › "); !slices.Contains(last.Places, place) {
			last.Places = append(last.Places, place)
		}
	}
	slices.SortStableFunc(completions, func(a, b completion) int { return cmp.Compare(a.Literal, b.Literal) })
	return completions, ctx.Err()
}
