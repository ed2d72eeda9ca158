// Package llk decides whether a grammar's rules are LL(k), and finds the tokens that settle each choice.
//
// FIRST and FOLLOW are computed in full for one token. Longer prefixes can number
// kinds to the power k, so they are unfolded only where shorter ones leave a choice
// open. Each choice thus gets its own least k.
//
// FOLLOW merges the callers of a rule. Where that alone causes a conflict,
// each caller gets its own copy of the rule, and the analysis runs again.
package llk

import (
	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/generator/internal/model"
)

// MaxK is the most tokens that a parser looks at to make a choice.
const MaxK = 8

const (
	// maxPoints is some ten times the size of the largest SQL dialects, and keeps rules within a uint16.
	maxPoints = 120_000
	// maxSetWords bounds the memory of the FIRST sets to 32 MB.
	maxSetWords = 4 << 20
	// maxWork is about a second's unfolding of prefixes.
	maxWork = 4_000_000
	// maxTrees keeps the generated tables to a size that compiles.
	maxTrees = 20_000
	// Recursion could keep the copying of rules going for ever, so it has a bound on
	// its rounds, and one on its work in proportion to that of the first round.
	maxRounds      = 8
	minCopyWork    = 20_000
	copyWorkFactor = 20
)

// An Analysis is what there is to know about rules that are LL(k).
type Analysis struct {
	Grammar *model.Grammar
	// Rules has the grammar's rules at their own indices, and then the copies.
	Rules []*Rule
	// K is the least number of tokens that settles every choice.
	K int
	// Decisions has a tree for each Choice, Optional, Star and Plus in Rules.
	// For the last three, alternative 0 takes the body and 1 goes on without it.
	Decisions map[*model.Node]*Tree
}

// A Rule is one of the grammar's rules, or a copy of it for one caller.
type Rule struct {
	model.Rule
	Origin int  // the index of the rule that it is, or is a copy of
	Entry  bool // whether parsing can start here
	Follow Set
}

// A Tree makes a choice from one token. Trees share their subtrees.
type Tree struct {
	Branches []Branch
	Depth    int // the most tokens that it looks at
}

// A Branch of a tree leads to an alternative, or to a tree for the next token.
type Branch struct {
	Kinds       Set
	Next        *Tree
	Alternative int // if Next is nil
	// ByFollow is set if the tokens run past the end of the rule, so that they may not fit every caller.
	ByFollow bool
}

// Analyze reports to list whatever keeps the rules of g from being LL(k), and then returns nil.
func Analyze(g *model.Grammar, list *diag.List) *Analysis {
	if len(g.Rules) == 0 {
		if !list.HasErrors() {
			list.Errorf(g.Source.Span(0, 0), "option parser needs a rule to parse").
				Fixf("declare one, as in rule list = Item*;")
		}
		return nil
	}
	a := &Analysis{Grammar: g}
	for i, rule := range g.Rules {
		a.Rules = append(a.Rules, &Rule{Rule: *rule, Origin: i, Entry: !rule.Fragment})
		a.Rules[i].Body = copyNode(rule.Body)
	}
	graph := newGraph(a.Rules, len(g.Kinds))
	if isTooLarge(len(graph.points), graph.kinds) {
		list.Errorf(g.Rules[0].Span, "the rules are too large for a parser: they have %d parts, over %d kinds of token",
			len(graph.points), len(g.Kinds)).Fixf("split the grammar")
		return nil
	}
	skipsAreClear := checkSkips(g, list)
	if !graph.checkShape(list) || !a.decide(graph, list) || !skipsAreClear {
		return nil
	}
	return a
}

// decide builds the trees, copying rules for as long as that may help.
func (a *Analysis) decide(g *graph, list *diag.List) bool {
	p := newPredictor(g, maxWork)
	conflicts := p.predictAll(a)
	allowance := min(maxWork, minCopyWork+copyWorkFactor*p.work)
	for round := 1; round < maxRounds && len(conflicts) > 0; round++ {
		// Once the rules are sure to be refused, one more round is enough to list their conflicts.
		certain, shared := sortOut(conflicts)
		if len(shared) == 0 || len(certain) > 0 && round > 1 || p.isSpent() || !a.copyRules(p.graph, shared) {
			break
		}
		p = newPredictor(newGraph(a.Rules, g.kinds), allowance)
		remaining := p.predictAll(a)
		if allowance -= p.work; p.isSpent() && len(remaining) > 0 {
			break
		}
		conflicts = remaining
	}
	if certain, _ := sortOut(conflicts); len(certain) > 0 {
		conflicts = certain
	}
	for _, c := range conflicts {
		c.report(a, list)
	}
	return len(conflicts) == 0
}

// checkSkips refuses a kind that is skipped only sometimes. When a lexer keeps
// its skipped tokens, their kind is all that tells the parser to pass over them.
func checkSkips(g *model.Grammar, list *diag.List) bool {
	ok := true
	for _, kind := range g.Kinds {
		for _, token := range kind.Tokens {
			if token.Skip && !kind.Skipped() {
				list.Errorf(token.Span, "%s is skipped here but not everywhere, so a parser could not tell the two apart", kind.Name).
					Fixf("give the skipped token a name and a kind of its own")
				ok = false
				break
			}
		}
	}
	return ok
}
