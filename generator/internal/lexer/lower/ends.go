package lower

import (
	"cmp"
	"slices"

	"github.com/prattail/rules_prattail/automata"
	"github.com/prattail/rules_prattail/generator/internal/model"
)

// A token such as ("\n" | EOF) after(Ident) can have no text, at the end of the input. That is
// no part of the DFA: the lexer tries it where nothing is left. Its after keeps it from coming twice.

func mayBeOnlyTheEnd(g *model.Grammar, token *model.Token) bool {
	// The end of the input also brings these, which would bring the token again.
	if d := g.Indentation; d != nil && (allows(token.After, d.Newline) || allows(token.After, d.Indent) || allows(token.After, d.Dedent)) {
		return false
	}
	return !token.Skip && !token.More && !allows(token.After, token.Kind)
}

func matchesEmpty(e *automata.Expr) bool {
	d, err := automata.Compile(automata.Limits{}, []automata.Rule{{Pattern: e}})
	return err == nil && len(d.Accepts(d.Start(0))) > 0
}

// checkEnds reports tokens with no text that could follow each other for ever.
func (l *lowerer) checkEnds() {
	ends := slices.DeleteFunc(slices.Clone(l.variants), func(v *variant) bool { return !v.isEnd })
	for _, v := range ends {
		if i := slices.IndexFunc(ends, func(other *variant) bool { return allows(v.token.After, other.token.Kind) }); i >= 0 {
			l.list.Errorf(v.token.Span, "token %s can come after %s at the end of the input, where neither has text", v.token.Name, ends[i].token.Name).
				Fixf("take EOF out of one of them")
		}
	}
}

// numberEnds fills in lexer.AtEnd, given the outcome of each variant.
func (l *lowerer) numberEnds(lexer *Lexer, ofVariant []int) {
	lexer.AtEnd = make([]int, len(l.grammar.Modes))
	for i, mode := range l.grammar.Modes {
		var choices []int
		for _, token := range mode.Tokens {
			for _, label := range l.variantsOf[token] {
				if l.variants[label].isEnd {
					choices = append(choices, ofVariant[label])
				}
			}
		}
		slices.SortStableFunc(choices, func(a, b int) int {
			return cmp.Compare(lexer.Outcomes[b].Token.Priority, lexer.Outcomes[a].Token.Priority)
		})
		if choices != nil {
			lexer.AtEnd[i], lexer.Outcomes = len(lexer.Outcomes), append(lexer.Outcomes, Outcome{Choices: choices})
		}
	}
}
