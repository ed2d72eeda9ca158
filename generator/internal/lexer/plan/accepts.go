package plan

import (
	"math/bits"
	"slices"

	"github.com/prattail/rules_prattail/generator/internal/lexer/lower"
)

// The flags of what a lane's state accepts. The code, below them, is a kind or a later column of Choices.
const (
	acceptKept         = 1 << 15 // it is queued even without KeepSkipped
	acceptMayBeKeyword = 1 << 14 // it may be a keyword
)

// choiceSkipped is the flag of a kind in Choices whose token is skipped.
const choiceSkipped = 1 << 15

// minCodes lets the template divide the number of codes by eight.
const minCodes = 8

func classCount(x *lower.Lexer) int { return slices.Max(x.AfterClasses) + 1 }

// accept returns what the lanes make of an outcome.
func (b *laneBuilder) accept(outcome int) int {
	x, o := b.x, b.x.Outcomes[outcome]
	switch {
	case len(x.Grammar.Kinds)+len(x.Outcomes) >= acceptMayBeKeyword:
		return 0 // the code would not fit below the flags
	case outcome == 0 || outcome >= x.FirstSpecial && !x.HasContext():
		return 0
	case outcome >= x.FirstSpecial:
		return b.choice(outcome) | acceptKept
	case o.Token.Skip && x.HasContext():
		return b.choice(outcome) // so that with KeepSkipped it is not taken for a token that counts
	case isIdent(x, outcome):
		return o.Token.Kind | acceptKept | acceptMayBeKeyword
	case o.Token.Skip:
		return o.Token.Kind
	}
	return o.Token.Kind | acceptKept
}

// choice returns the code of an outcome's column of Choices.
func (b *laneBuilder) choice(outcome int) int {
	if _, found := b.codes[outcome]; found {
		return b.codes[outcome]
	}
	b.codes[outcome] = len(b.x.Grammar.Kinds) + len(b.codes)
	// A token that lanes find is followed by another, so it does not end in EOF.
	choices := slices.DeleteFunc(slices.Clone(b.x.Outcomes[outcome].Choices), func(c int) bool { return b.x.Outcomes[c].EndsInEOF })
	if b.x.Outcomes[outcome].Token != nil {
		choices = []int{outcome}
	}
	var kinds []int
	for class := range classCount(b.x) {
		kind := 0
		if i := slices.IndexFunc(choices, func(c int) bool { after := b.x.Outcomes[c].After; return after == "" || after[class] == '1' }); i >= 0 {
			if o := b.x.Outcomes[choices[i]]; o.NeedsOnlyAfter() {
				kind = o.Token.Kind
				if o.Token.Skip {
					kind |= choiceSkipped
				}
			}
		}
		kinds = append(kinds, kind)
	}
	b.choices = append(b.choices, kinds)
	return b.codes[outcome]
}

// finishChoices fills in Codes and Choices. Their sizes are powers of two, so that a mask replaces a bounds check.
func (b *laneBuilder) finishChoices() {
	kinds, classes := len(b.x.Grammar.Kinds), classCount(b.x)
	b.Codes = max(minCodes, 1<<bits.Len(uint(kinds+len(b.choices)-1)))
	b.Choices = make([]int, 1<<bits.Len(uint(b.Codes*classes-1)))
	for class := range classes {
		row := b.Choices[class*b.Codes:]
		for kind := range kinds {
			row[kind] = kind
		}
		for i, choice := range b.choices {
			row[kinds+i] = choice[class]
		}
	}
}
