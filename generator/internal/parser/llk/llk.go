// Package llk finds the tokens that settle each choice in a grammar's rules, and reports the
// rules that are not LL(k). In ordered rules, what it cannot settle is left to run time.
//
// FIRST and FOLLOW are computed in full for one token. Longer prefixes can number
// kinds to the power k, so they are unfolded only where shorter ones leave a choice
// open. Each choice thus gets its own least k.
//
// A kind of token here is always a variant of one, as package alphabet has them. So a test is a set of kinds, which
// narrows the FIRST and FOLLOW sets of what comes after it.
//
// FOLLOW merges the callers of a rule. Where that alone causes a conflict,
// each caller gets its own copy of the rule, and the analysis runs again.
package llk

import (
	"slices"

	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/generator/internal/model"
	"github.com/prattail/rules_prattail/generator/internal/parser/alphabet"
	"github.com/prattail/rules_prattail/generator/internal/parser/ebnf"
	"github.com/prattail/rules_prattail/generator/internal/parser/kindset"
)

// MaxK is the most tokens that a parser looks at to make a choice in a rule that is not ordered.
const MaxK = 8

const (
	// maxStates is some five times the size of the largest SQL dialects.
	maxStates = 200_000
	// maxRules is what a generated Rule can number.
	maxRules = 1<<16 - 1
	// maxSetWords bounds the memory of the FIRST sets to 64 MB.
	maxSetWords = 8 << 20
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

// An Analysis is what there is to know about rules that a parser can run.
type Analysis struct {
	Grammar *model.Grammar
	// Graph has the grammar's rules at their own indices, and then the parts and the copies.
	*Graph
	// K is the most tokens that a tree looks at.
	K int
	// Decisions has one for each state that is a Choose.
	Decisions map[int]*Decision
}

// A Decision says how to make a choice. Its alternatives are indices into the state's Next.
type Decision struct {
	// The root leaves out the kinds for which Default is right, if anything is.
	*Tree
	// Default is the first alternative that can match nothing whatever comes next, or Unsettled.
	Default int

	// needsOrder is set if, in a rule that is not ordered, there could be a conflict.
	needsOrder bool
}

// A Tree makes a choice from one token. Trees share their subtrees.
type Tree struct {
	Branches []Branch
	Depth    int // the most tokens that it looks at

	// open is set if some tokens leave the choice open, and taken has the alternatives that may be chosen.
	open  bool
	taken kindset.Set
}

// Unsettled stands for the alternative where only a look-ahead at run time can tell.
const Unsettled = -1

// A Branch of a tree leads to an alternative, or to a tree for the next token.
type Branch struct {
	Kinds       kindset.Set
	Next        *Tree
	Alternative int // if Next is nil
	// ByFollow is set if the token comes after the end of the rule, so that it may not fit every caller.
	ByFollow bool
	// IsDefault is set at the root for the kinds that no alternative reads, and for which tests make this one the first that can match nothing.
	IsDefault bool
}

// Analyze reports to list whatever keeps a parser from running the rules of g, and then returns nil.
func Analyze(g *model.Grammar, list *diag.List) *Analysis {
	if len(g.Rules) == 0 {
		if !list.HasErrors() {
			list.Errorf(g.Source.Span(0, 0), "option parser needs a rule to parse").
				Fixf("declare one, as in rule list = Item*;")
		}
		return nil
	}
	variants := alphabet.New(g)
	if variants.IsTooLarge() {
		list.Errorf(g.Rules[0].Span, "the tests in the rules tell too many sequences of tokens apart").
			Fixf("name fewer tokens in tests of several tokens; a kind with soft keywords counts once for each of them")
		return nil
	}
	rules := ebnf.Lower(g, variants)
	a := &Analysis{Grammar: g, Graph: newGraph(cloneRules(rules), variants)}
	if isTooLarge(len(a.States), variants) || len(g.Rules) > maxRules {
		list.Errorf(g.Rules[0].Span, "the rules are too large for a parser: they have %d parts, over %d kinds of token",
			len(a.States), len(g.Kinds)).Fixf("split the grammar")
		return nil
	}
	skipsAreClear := checkSkips(g, list)
	fixes := &fixChecker{rules: rules, Alphabet: variants, allowance: maxFixStates}
	if len(a.checkShape(list, fixes)) > 0 {
		return nil
	}
	conflicts := a.decide()
	for _, c := range conflicts {
		c.report(g, list, fixes)
	}
	if len(conflicts) > 0 || !skipsAreClear {
		return nil
	}
	a.warnShadowed(list)
	return a
}

// NeedsOrder returns, for each rule of the grammar, whether it is ordered and may not be LL(k).
// Those for which it gives false can all do without the word.
func (a *Analysis) NeedsOrder() []bool {
	needs := make([]bool, len(a.Grammar.Rules))
	for state, d := range a.Decisions {
		if d.needsOrder {
			needs[a.Rules[a.States[state].Rule].Origin] = true
		}
	}
	return needs
}

// decide builds the trees, copying rules for as long as that may help, and returns the conflicts that remain.
func (a *Analysis) decide() []*conflict {
	p := newPredictor(a.Graph, maxWork)
	conflicts := p.predictAll(a, false)
	allowance := min(maxWork, minCopyWork+copyWorkFactor*p.work)
	for round := 1; round < maxRounds && len(conflicts) > 0; round++ {
		// Once the rules are sure to be refused, one more round is enough to list their conflicts.
		certain, shared := sortOut(conflicts)
		if len(shared) == 0 || len(certain) > 0 && round > 1 || p.isSpent() || !a.copyRules(shared) {
			break
		}
		p = newPredictor(a.Graph, allowance)
		remaining := p.predictAll(a, false)
		allowance -= p.work
		if p.isSpent() && len(remaining) > 0 {
			break
		}
		conflicts = remaining
	}
	if certain, _ := sortOut(conflicts); len(certain) > 0 {
		return certain
	}
	if len(conflicts) == 0 {
		p.predictAll(a, true)
	}
	return conflicts
}

// warnShadowed points out each alternative of an ordered rule for which an earlier one always fits too.
func (a *Analysis) warnShadowed(list *diag.List) {
	taken := map[diag.Span]bool{} // an alternative may have copies
	var spans []diag.Span
	for i, p := range a.States {
		if p.Code != Choose || p.Node.Op != model.Choice || !a.Rules[p.Rule].Ordered {
			continue
		}
		written := map[string]bool{}
		for alternative, n := range p.Node.Args {
			text := format(n)
			if a.Decisions[i].taken.Has(alternative) && !written[text] || a.firstOf(n).Has(model.KindError) {
				taken[n.Span] = true
			}
			written[text], spans = true, append(spans, n.Span)
		}
	}
	for _, span := range slices.DeleteFunc(spans, func(span diag.Span) bool { return taken[span] }) {
		list.Warnf(span, "this alternative is never taken: an earlier one fits wherever it does").
			Fixf("move it before that one, or remove it")
	}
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
