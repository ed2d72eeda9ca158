package plan

import (
	"math/bits"
	"slices"

	"github.com/prattail/rules_prattail/generator/internal/lexer/lower"
)

// The flags of an ending. Its code, below them, is a kind or a later row of Choices.
const (
	endingKept = 1 << 15 // it is queued even without KeepSkipped
	endingHost = 1 << 14 // it may be a keyword
)

// choiceSkipped is the flag of a kind in Choices whose token is skipped.
const choiceSkipped = 1 << 15

// minCodes lets the template divide the number of codes by eight.
const minCodes = 8

func classCount(x *lower.Lexer) int { return slices.Max(x.AfterClasses) + 1 }

// ending returns what the lanes make of an outcome.
func (b *laneBuilder) ending(outcome int) int {
	x, o := b.x, b.x.Outcomes[outcome]
	switch {
	case o.Token != nil && o.Token.Kind >= endingHost, x.HasContext() && len(x.Grammar.Kinds)+len(x.Outcomes) >= endingHost:
		return 0 // the code would not fit below the flags
	case outcome == 0 || outcome >= x.FirstSpecial && !x.HasContext():
		return 0
	case outcome >= x.FirstSpecial:
		return b.choice(outcome) | endingKept
	case o.Token.Skip && x.HasContext():
		return b.choice(outcome) // so that with KeepSkipped it is not taken for a token that counts
	case isHost(x, outcome):
		return o.Token.Kind | endingKept | endingHost
	case o.Token.Skip:
		return o.Token.Kind
	}
	return o.Token.Kind | endingKept
}

// choice returns the code of an outcome's row of Choices.
func (b *laneBuilder) choice(outcome int) int {
	if _, found := b.choices[outcome]; found {
		return b.choices[outcome]
	}
	b.choices[outcome] = len(b.x.Grammar.Kinds) + len(b.choices)
	// A token that lanes find is followed by another, so it does not end in EOF.
	choices := slices.DeleteFunc(slices.Clone(b.x.Outcomes[outcome].Choices), func(c int) bool { return b.x.Outcomes[c].EndsInEOF })
	if b.x.Outcomes[outcome].Token != nil {
		choices = []int{outcome}
	}
	for class := range classCount(b.x) {
		kind := 0
		if i := slices.IndexFunc(choices, func(c int) bool { after := b.x.Outcomes[c].After; return after == "" || after[class] == '1' }); i >= 0 {
			if o := b.x.Outcomes[choices[i]]; o.NeedsOnlyAfter() {
				if kind = o.Token.Kind; o.Token.Skip {
					kind |= choiceSkipped
				}
			}
		}
		b.Choices = append(b.Choices, kind)
	}
	return b.choices[outcome]
}

// finishChoices puts the rows of the kinds before the others, and makes the sizes powers of two, so that a mask replaces a bounds check.
func (l *Lanes) finishChoices(x *lower.Lexer) {
	var kinds []int
	for kind := range x.Grammar.Kinds {
		kinds = append(kinds, slices.Repeat([]int{kind}, classCount(x))...)
	}
	l.Choices = append(kinds, l.Choices...)
	l.Codes = max(minCodes, 1<<bits.Len(uint(len(l.Choices)/classCount(x)-1)))
	l.Choices = append(l.Choices, make([]int, 1<<bits.Len(uint(l.Codes*classCount(x)-1))-len(l.Choices))...)
}
