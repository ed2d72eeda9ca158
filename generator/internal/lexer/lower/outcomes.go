package lower

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/prattail/rules_prattail/automata"
	"github.com/prattail/rules_prattail/generator/internal/model"
)

// numberOutcomes fills in the Outcomes of lexer, and Accept.
func (l *lowerer) numberOutcomes(lexer *Lexer) {
	d := lexer.DFA
	lexer.Outcomes = []Outcome{{}}
	lexer.Accept = make([]int, d.NumStates())

	ofVariant := make([]int, len(l.variants))
	for _, special := range []bool{false, true} {
		lexer.FirstSpecial = len(lexer.Outcomes)
		for label, v := range l.variants {
			if special == (v.tentative() || v.token.More || len(v.token.Actions) > 0) {
				ofVariant[label] = len(lexer.Outcomes)
				lexer.Outcomes = append(lexer.Outcomes, l.outcome(v, d))
			}
		}
	}

	ofChoice := map[string]int{}
	for _, nested := range []bool{false, true} {
		lexer.FirstNested = len(lexer.Outcomes)
		for s := range lexer.Accept {
			switch labels := d.Accepts(automata.State(s)); {
			case len(labels) == 0:
			case labels[0] < 0:
				_, lexer.Accept[s] = splitLookLabel(labels[0])
			case !l.variants[labels[0]].tentative():
				lexer.Accept[s] = ofVariant[labels[0]]
			case nested == (l.variants[labels[0]].open != ""):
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

func (l *lowerer) outcome(v *variant, d *automata.DFA) Outcome {
	o := Outcome{Token: v.token, AtLineStart: v.atLineStart, Open: v.open, Close: v.close}
	for _, look := range v.looks {
		o.Looks = append(o.Looks, Look{l.lookStart(d, look.index), look.negate})
	}
	return o
}

// Name is what a message calls a token that was begun and not finished.
// It is empty for literals: half of "&&" is just an unexpected character.
func (o Outcome) Name() string {
	if o.Token == nil || o.Token.OnlyLiterals && !o.Token.More {
		return ""
	}
	return o.Token.Name
}

// Message returns that of the token's action error, if it has one.
func (o Outcome) Message() string { return "" }

// HasNested reports whether any token is nested.
func (x *Lexer) HasNested() bool { return x.FirstNested < len(x.Outcomes) }

// Ranks returns, for each mode and then each outcome, its place among the tokens of that mode.
// The lower wins when a nested token is as long as another, which the DFA cannot see.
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
