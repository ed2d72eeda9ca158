// Package ebnf rewrites a grammar's rules as plain EBNF, so that later stages need not know
// about precedence. Operators become loops, and a long choice between tokens becomes one set.
package ebnf

import (
	"slices"

	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/generator/internal/model"
	"github.com/prattail/rules_prattail/generator/internal/parser/alphabet"
	"github.com/prattail/rules_prattail/generator/internal/parser/kindset"
)

// A Rule is one of the grammar's rules or fragments, or a part or a copy of one.
type Rule struct {
	Name    string
	Span    diag.Span
	Body    *Node
	Origin  int // the index in the grammar of the rule that it comes from
	Ordered bool
	// Fragment is set if it gives no events of its own, and Entry if parsing can start here.
	Fragment, Entry bool
	// Part is set for the pieces of a rule with operators. Operator is set if the piece is what follows a left operand.
	Part     bool
	Operator *Operator
}

// A Node is a part of a rule.
type Node struct {
	Op   model.NodeOp
	Span diag.Span
	// Kinds has the variants that a Terminal reads, or those of the next token for which a Test holds.
	Kinds kindset.Set
	Named []int   // the kinds that a Terminal names
	Rule  int     // of a Call
	Args  []*Node // of the others
	Lazy  bool
	// Label is that of a Terminal or a Call, and Name that of the alternative that the node is.
	Label, Name int
	// GreedyPart is set on an operator, and on the body of a greedy option or loop in an ordered rule. Where an inner and an
	// outer choice can both read such a part, as with a dangling else, the inner one wins. It is the same for all copies of the part.
	GreedyPart *model.Node
}

// minTokenRun is how many tokens in a row of a choice are worth one set. Fewer keep their own places in messages.
const minTokenRun = 4

type lowerer struct {
	grammar  *model.Grammar
	alphabet *alphabet.Alphabet
	rules    []*Rule
	// operators has what lowers each rule with operators, and levelled the calls such as e@Sum, which are bound last.
	operators map[int]*operatorLowerer
	levelled  []levelledCall
}

// Lower returns the rules of g at their own indices, and then the parts of those that have operators.
func Lower(g *model.Grammar, variants *alphabet.Alphabet) []*Rule {
	l := &lowerer{grammar: g, alphabet: variants, operators: map[int]*operatorLowerer{}}
	for i, rule := range g.Rules {
		l.rules = append(l.rules, &Rule{
			Name: rule.Name, Span: rule.Span, Origin: i, Ordered: rule.Ordered, Fragment: rule.Fragment, Entry: !rule.Fragment,
		})
	}
	for i, rule := range g.Rules {
		if hasOperators(rule) {
			l.lowerOperators(i)
			continue
		}
		var alternatives []*Node
		for _, a := range rule.Alternatives {
			alternatives = append(alternatives, l.alternative(a, rule))
		}
		l.rules[i].Body = newChoice(alternatives, rule.Body.Span)
	}
	l.bindLevelledCalls()
	return l.rules
}

func (l *lowerer) alternative(a model.Alternative, rule *model.Rule) *Node {
	n := l.node(a.Body, rule)
	if a.Name != 0 {
		n = &Node{Op: model.Sequence, Span: n.Span, Args: []*Node{n}, Name: a.Name}
	}
	return n
}

func (l *lowerer) node(from *model.Node, rule *model.Rule) *Node {
	n := &Node{Op: from.Op, Span: from.Span, Rule: from.Rule, Lazy: from.Lazy, Label: from.Label}
	for _, arg := range from.Args {
		n.Args = append(n.Args, l.node(arg, rule))
	}
	if from.Level != 0 {
		l.levelled = append(l.levelled, levelledCall{n, from.Level})
	}
	switch n.Op {
	case model.Terminal:
		n.Kinds, n.Named = l.alphabet.Fitting(from.Kind), []int{from.Kind}
	case model.Test:
		n.Kinds = l.alphabet.Passing(from.Test)
	case model.Choice:
		return newChoice(n.Args, n.Span)
	case model.Optional, model.Star, model.Plus:
		if rule.Ordered {
			n.Args[0].GreedyPart = from.Args[0]
		}
	}
	return n
}

// newChoice returns the choice between alternatives, with each long run of single tokens as one Terminal.
func newChoice(alternatives []*Node, span diag.Span) *Node {
	n := &Node{Op: model.Choice, Span: span}
	for len(alternatives) > 0 {
		first := alternatives[0]
		kinds, length := tokenRun(alternatives)
		if length < minTokenRun {
			length = 1
		} else {
			first = &Node{Op: model.Terminal, Span: first.Span.To(alternatives[length-1].Span), Kinds: kinds, Label: first.Label}
			for _, token := range alternatives[:length] {
				first.Named = append(first.Named, token.Named...)
			}
		}
		n.Args, alternatives = append(n.Args, first), alternatives[length:]
	}
	if len(n.Args) == 1 {
		return n.Args[0]
	}
	return n
}

// tokenRun returns the tokens that alternatives start with, as far as they differ and have one label and one file.
func tokenRun(alternatives []*Node) (kinds kindset.Set, length int) {
	kinds = make(kindset.Set, len(alternatives[0].Kinds))
	for _, n := range alternatives {
		if n.Op != model.Terminal || n.Label != alternatives[0].Label || n.Span.File != alternatives[0].Span.File || n.Kinds.Meets(kinds) || n.Kinds.Has(model.KindEOF) {
			break
		}
		kinds.AddAll(n.Kinds)
		length++
	}
	return kinds, length
}

// Clone returns a copy of n that shares no nodes with it.
func (n *Node) Clone() *Node {
	clone := *n
	clone.Args = slices.Clone(n.Args)
	for i, arg := range n.Args {
		clone.Args[i] = arg.Clone()
	}
	return &clone
}

// Size returns the number of nodes in n.
func (n *Node) Size() int {
	size := 1
	for _, arg := range n.Args {
		size += arg.Size()
	}
	return size
}

// Alternatives returns what a Choice, Optional, Star or Plus chooses between, the preferred first.
// Going on without the body is nil.
func (n *Node) Alternatives() []*Node {
	switch {
	case n.Op == model.Choice:
		return n.Args
	case n.Lazy:
		return []*Node{nil, n.Args[0]}
	}
	return []*Node{n.Args[0], nil}
}
