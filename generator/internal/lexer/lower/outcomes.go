package lower

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/prattail/rules_prattail/automata"
	"github.com/prattail/rules_prattail/generator/internal/model"
)

// numberOutcomes fills in the Outcomes of lexer, and Accept.
func (l *lowerer) numberOutcomes(lexer *Lexer) {
	d := lexer.DFA
	lexer.Outcomes = []Outcome{{}}
	lexer.Accept = make([]int, d.NumStates())
	lexer.AfterClasses = afterClasses(l.grammar)

	ofVariant := make([]int, len(l.variants))
	for _, special := range []bool{false, true} {
		lexer.FirstSpecial = len(lexer.Outcomes)
		for label, v := range l.variants {
			if special == v.isSpecial() && (v.isKeyword || slices.Contains(l.variantsOf[v.token], label)) {
				ofVariant[label] = len(lexer.Outcomes)
				lexer.Outcomes = append(lexer.Outcomes, l.outcome(v, lexer))
			}
		}
	}

	l.numberEnds(lexer, ofVariant)

	ofChoice := map[string]int{}
	for _, paired := range []bool{false, true} {
		lexer.FirstPaired = len(lexer.Outcomes)
		for s := range lexer.Accept {
			switch labels := d.Accepts(automata.State(s)); {
			case len(labels) == 0:
			case labels[0] < 0:
				_, lexer.Accept[s] = splitLookaheadLabel(labels[0])
			case !l.variants[labels[0]].tentative():
				lexer.Accept[s] = ofVariant[labels[0]]
			case paired == l.variants[labels[0]].paired():
				key := fmt.Sprint(labels)
				if ofChoice[key] == 0 {
					ofChoice[key] = len(lexer.Outcomes)
					var choice Outcome
					for _, label := range labels {
						choice.Choices = append(choice.Choices, ofVariant[label])
					}
					lexer.Outcomes = append(lexer.Outcomes, choice)
				}
				lexer.Accept[s] = ofChoice[key]
			}
		}
	}
}

func (l *lowerer) outcome(v *variant, lexer *Lexer) Outcome {
	d := lexer.DFA
	o := Outcome{
		Token: v.token, AtLineStart: v.atLineStart, After: afterDigits(v.token.After, lexer.AfterClasses),
		Open: v.open, Close: v.close, Delimiter: l.delimiter(v, d), IsKeyword: v.isKeyword, EndsInEOF: v.endsInEOF, Name: nameOf(l.grammar, v.token),
	}
	for _, lookahead := range v.lookaheads {
		o.Lookaheads = append(o.Lookaheads, Lookahead{l.lookaheadStart(d, lookahead.index), lookahead.negate})
	}
	return o
}

// nameOf returns the Name of a token's outcomes. Literals have none: half of "&&" is just an unexpected character.
func nameOf(g *model.Grammar, token *model.Token) string {
	if token.OnlyLiterals && !token.More && token.Delimiter == nil {
		return ""
	}
	name := cmp.Or(g.Kinds[token.Kind].Display, token.Name)
	for _, article := range []string{"a ", "an ", "the "} {
		if noun, found := strings.CutPrefix(name, article); found {
			return noun // it will follow "unterminated" or "malformed"
		}
	}
	return name
}

// Paired reports whether the DFA sees only the opener of o's token.
func (o Outcome) Paired() bool { return o.Open != "" || o.Delimiter != nil }

// Conditional reports whether o's token can fail where the DFA accepts it.
func (o Outcome) Conditional() bool {
	return o.AtLineStart || len(o.Lookaheads) > 0 || o.After != "" || o.Paired() || o.IsKeyword
}

// NeedsOnlyAfter reports whether o is a plain token, but for a condition on the one before it.
func (o Outcome) NeedsOnlyAfter() bool {
	o.After = ""
	return !o.Conditional() && !hasEffects(o.Token)
}

// HasContext reports whether tokens depend on the kinds of those before them.
func (x *Lexer) HasContext() bool { return x.HasAfter() || x.Grammar.Indentation != nil }

// HasAfter reports whether any token depends on the one before it.
func (x *Lexer) HasAfter() bool {
	return slices.ContainsFunc(x.Outcomes, func(o Outcome) bool { return o.After != "" })
}

// HasChoices reports whether any state leaves its token to be chosen at run time.
func (x *Lexer) HasChoices() bool {
	return slices.ContainsFunc(x.Outcomes, func(o Outcome) bool { return len(o.Choices) > 0 })
}

// HasPaired reports whether any token is nested or has a delimiter.
func (x *Lexer) HasPaired() bool { return x.FirstPaired < len(x.Outcomes) }

// Ranks returns, for each mode and then each outcome, its place among the tokens of that mode.
// The lower wins when a paired token is as long as another, which the DFA cannot see.
func (x *Lexer) Ranks() []int {
	var ranks []int
	for _, mode := range x.Grammar.Modes {
		tokens := slices.Clone(mode.Tokens)
		slices.SortStableFunc(tokens, func(a, b *model.Token) int { return cmp.Compare(b.Priority, a.Priority) })
		rank := map[*model.Token]int{}
		for i, token := range tokens {
			rank[token] = i
		}
		for _, o := range x.Outcomes {
			ranks = append(ranks, rank[o.Token])
		}
	}
	return ranks
}
