package llk

import (
	"slices"

	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/generator/internal/model"
	"github.com/prattail/rules_prattail/generator/internal/parser/alphabet"
	"github.com/prattail/rules_prattail/generator/internal/parser/ebnf"
)

const (
	// maxFixStates bounds the size of all the grammars that are analysed to try rewrites out.
	maxFixStates = 20_000
	// minFixStates is the least that one try counts as, since even a small analysis can take a second.
	minFixStates = maxFixStates / 8
)

// A fixChecker tries out a rewrite before a message suggests it.
type fixChecker struct {
	rules    []*ebnf.Rule // before any were copied
	Alphabet *alphabet.Alphabet
	// misshapen has the grammar's rules whose faults would keep the analysis from running.
	misshapen map[int]bool
	allowance int
}

func (f *fixChecker) hasAllowance() bool { return f.allowance > 0 }

// passes reports whether a rule is without fault once the node old is replaced.
func (f *fixChecker) passes(rule int, old, replacement *ebnf.Node) bool {
	return rule < len(f.rules) && f.callsOriginals(replacement) && f.passesAfter(f.rules[rule].Origin, func(rules []*ebnf.Rule) {
		rules[rule].Body = replace(rules[rule].Body, old, replacement.Clone())
	})
}

// passesAfter reports whether one of the grammar's rules is without fault once edit has changed a copy of the rules.
func (f *fixChecker) passesAfter(origin int, edit func([]*ebnf.Rule)) bool {
	if !f.hasAllowance() {
		return false
	}
	rules := cloneRules(f.rules)
	edit(rules)
	g := newGraph(rules, f.Alphabet)
	f.allowance -= max(len(g.States), minFixStates)
	// Faults that remain elsewhere have messages of their own.
	faulty := g.checkShape(new(diag.List), nil)
	if faulty[origin] {
		return false
	}
	for i, other := range rules {
		if faulty[other.Origin] {
			rules[i].Body = &ebnf.Node{Op: model.Terminal, Kinds: f.Alphabet.NewSet(model.KindError), Named: []int{model.KindError}}
		}
	}
	a := &Analysis{Graph: newGraph(rules, f.Alphabet)}
	return len(a.checkShape(new(diag.List), nil)) == 0 && !slices.ContainsFunc(a.decide(), func(c *conflict) bool {
		at := c.graph.Rules[c.at.Rule].Origin
		return at == origin || f.misshapen[at] || c.cause == tooManyPrefixes
	})
}

// callsOriginals reports whether n calls no copy of a rule.
func (f *fixChecker) callsOriginals(n *ebnf.Node) bool {
	return n.Rule < len(f.rules) && !slices.ContainsFunc(n.Args, func(arg *ebnf.Node) bool { return !f.callsOriginals(arg) })
}

// replace returns n with replacement in place of the copy of old.
func replace(n, old, replacement *ebnf.Node) *ebnf.Node {
	if n.Op == old.Op && n.Span == old.Span {
		return replacement
	}
	for i, arg := range n.Args {
		n.Args[i] = replace(arg, old, replacement)
	}
	return n
}
