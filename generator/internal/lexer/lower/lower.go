// Package lower turns the tokens of a checked grammar into one minimal DFA,
// and reports the faults that only the automata can show.
package lower

import (
	"errors"
	"math"

	"github.com/prattail/rules_prattail/automata"
	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/generator/internal/model"
	"github.com/prattail/rules_prattail/generator/internal/syntax"
)

// A Lexer is all that emitters and the interpreter need to know about a grammar's tokens.
type Lexer struct {
	Grammar *model.Grammar
	// DFA has a start for each mode, and then one for each lookahead.
	DFA *automata.DFA
	// Accept gives each state's index in Outcomes. In the states of a lookahead it is 0, LookaheadMatches or LookaheadMatchesAtEnd.
	Accept []int
	// Outcomes has, in order: nothing; the plain tokens; from FirstSpecial those that
	// need more than a kind; and from FirstPaired the choices that have an opener of a paired token.
	Outcomes                  []Outcome
	FirstSpecial, FirstPaired int
	// AfterClasses gives the same number to kinds that no after tells apart.
	AfterClasses []int
	// AtEnd gives each mode's outcome for a token with no text at the end of the input, or 0.
	AtEnd []int
	// Keywords is nil unless the lexer is the result of WithoutKeywords.
	Keywords *Keywords

	lowerer *lowerer

	NFAStates, DFAStates int // before minimisation, without the dead state
}

// What the states of a lookahead accept.
const (
	LookaheadMatches      = 1
	LookaheadMatchesAtEnd = 2 // if the input ends here
)

// An Outcome is what reaching a state means: a token, or a choice among tokens.
type Outcome struct {
	Token       *model.Token
	Name        string // what a message calls the token if it is begun and not finished, or ""
	AtLineStart bool
	Lookaheads  []Lookahead
	After       string // if not empty, a digit for each of the AfterClasses: 1 if the token can follow it
	Open, Close string // of a nested token
	Delimiter   *Delimiter
	EndsInEOF   bool // one of Lookaheads is for the end of the input
	IsKeyword   bool // the text must be one of the Keywords, spelled with letters beyond ASCII

	// Choices are other outcomes. The paired ones come first. Of the others, the first whose conditions hold wins.
	Choices []int
}

// A Lookahead is a followed_by or a not_followed_by.
type Lookahead struct {
	Start  automata.State
	Negate bool
}

// A variant is a token, or the part of one that ends in EOF. Its index is its label in the DFA.
type variant struct {
	token       *model.Token
	expr        *automata.Expr
	atLineStart bool
	lookaheads  []lookahead
	open, close string
	endsInEOF   bool
	isEnd       bool // it also matches no text, at the end of the input, which expr leaves out
	isKeyword   bool
	parts       [3]int // of a token with a delimiter: indices in lowerer.lookaheads
	lineParts   [2]int // likewise, of the closer of until_line
}

type lookahead struct {
	index  int // in lowerer.lookaheads
	negate bool
}

func (v *variant) tentative() bool {
	return v.atLineStart || len(v.lookaheads) > 0 || v.token.After != nil || v.paired() || v.isKeyword
}

// isSpecial reports whether v needs more than its kind.
func (v *variant) isSpecial() bool { return v.tentative() || hasEffects(v.token) }

func hasEffects(token *model.Token) bool {
	return token.More || token.Message != "" || len(token.Actions) > 0
}

// paired reports whether the DFA sees only the opener.
func (v *variant) paired() bool { return v.open != "" || v.token.Delimiter != nil }

type lowerer struct {
	grammar        *model.Grammar
	list           *diag.List
	patterns       map[*syntax.Expr]*pattern
	variants       []*variant
	variantsOf     map[*model.Token][]int
	lookaheads     []*syntax.Expr
	lookaheadIndex map[string]int
	isPart         map[int]bool // the lookaheads that are parts of an opener or of a closing line
}

// Lower builds the lexer of g and reports every fault to list. It checks what it can
// even if list already has errors. The result is nil if list has errors in the end.
func Lower(g *model.Grammar, list *diag.List) *Lexer {
	l := &lowerer{
		grammar: g, list: list,
		patterns: map[*syntax.Expr]*pattern{}, variantsOf: map[*model.Token][]int{}, lookaheadIndex: map[string]int{}, isPart: map[int]bool{},
	}
	for _, e := range g.Patterns {
		l.pattern(e)
	}
	for _, token := range g.Tokens {
		l.addToken(token)
	}

	nfa, err := automata.NewNFA(automata.Limits{}, l.starts()...)
	var subsets *automata.DFA
	if err == nil {
		subsets, err = nfa.Determinize()
	}
	if limit := (*automata.LimitError)(nil); errors.As(err, &limit) {
		l.reportLimit(limit)
		return nil
	}
	lexer := &Lexer{Grammar: g, lowerer: l, DFA: subsets.Minimize(), NFAStates: nfa.NumStates(), DFAStates: subsets.NumStates() - 1}
	l.checkLookaheads(lexer.DFA)
	l.checkDelimiters(lexer.DFA)
	l.checkWinners(lexer.DFA)
	l.warnShadowed(lexer.DFA)
	l.warnSkippedLineEnds(lexer.DFA)
	if list.HasErrors() {
		return nil
	}
	l.numberOutcomes(lexer)
	return lexer
}

// addToken adds the variants of a token, unless it is faulty.
func (l *lowerer) addToken(token *model.Token) {
	p := l.pattern(token.Pattern)
	v := variant{token: token, expr: p.expr, open: p.open, close: p.close}
	ok := p.expr != nil
	for _, condition := range token.Conditions {
		switch {
		case condition.Pattern == nil:
			v.atLineStart = true
		case p.open != "":
			l.list.Errorf(condition.Word.Span, "a nested token cannot look ahead").Fixf("remove %s", condition.Word.Text)
			ok = false
		case l.part(condition.Pattern, mayEndInEOF).expr == nil:
			ok = false
		default:
			v.lookaheads = append(v.lookaheads, l.lookaheadFor(condition.Pattern, condition.Word.Text == syntax.NotFollowedBy))
		}
	}
	if !ok || token.Delimiter != nil && l.part(token.Pattern, !mayEndInEOF).expr == nil {
		return
	}
	if token.Delimiter != nil && !l.addDelimiter(&v) {
		return
	}
	l.addVariant(v)
	if p.atEnd != nil {
		eof := &syntax.Expr{Op: syntax.Reference, Span: token.Span, Text: model.EOF}
		v.expr, v.lookaheads = p.atEnd, append([]lookahead{l.lookaheadFor(eof, false)}, v.lookaheads...)
		v.endsInEOF = true
		if v.isEnd = mayBeOnlyTheEnd(l.grammar, token) && matchesEmpty(v.expr); v.isEnd {
			v.expr = automata.Minus(v.expr, automata.Concat())
		}
		l.addVariant(v)
	}
}

func (l *lowerer) addVariant(v variant) {
	l.variantsOf[v.token] = append(l.variantsOf[v.token], len(l.variants))
	l.variants = append(l.variants, &v)
}

func (l *lowerer) lookaheadFor(e *syntax.Expr, negate bool) lookahead {
	index, found := l.lookaheadIndex[e.String()]
	if !found {
		index = len(l.lookaheads)
		l.lookaheadIndex[e.String()] = index
		l.lookaheads = append(l.lookaheads, e)
	}
	return lookahead{index, negate}
}

// lookaheadLabel returns the label of a lookahead's rule. It is negative, to keep it apart from the variants.
func lookaheadLabel(index, accept int) int { return -(2*index + accept) }

// splitLookaheadLabel is the inverse of lookaheadLabel.
func splitLookaheadLabel(label int) (index, accept int) { return (-label - 1) / 2, (-label-1)%2 + 1 }

// starts returns the rules of each mode, and then of each lookahead.
func (l *lowerer) starts() [][]automata.Rule {
	var starts [][]automata.Rule
	for _, mode := range l.grammar.Modes {
		var rules []automata.Rule
		for _, token := range mode.Tokens {
			for _, label := range l.variantsOf[token] {
				v := l.variants[label]
				rule := automata.Rule{Pattern: v.expr, Label: label, Priority: v.token.Priority, Tentative: v.tentative()}
				if v.paired() {
					// The DFA sees only the opener, and no token of that length may hide it.
					rule.Priority = math.MaxInt
				}
				rules = append(rules, rule)
			}
		}
		starts = append(starts, rules)
	}
	for i, e := range l.lookaheads {
		p := l.pattern(e)
		rules := []automata.Rule{{Pattern: p.expr, Label: lookaheadLabel(i, LookaheadMatches)}}
		if p.atEnd != nil {
			rules = append(rules, automata.Rule{Pattern: p.atEnd, Label: lookaheadLabel(i, LookaheadMatchesAtEnd)})
		}
		starts = append(starts, rules)
	}
	return starts
}

func (l *lowerer) lookaheadStart(d *automata.DFA, index int) automata.State {
	return d.Start(len(l.grammar.Modes) + index)
}
