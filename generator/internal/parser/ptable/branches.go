package ptable

import (
	"slices"

	"github.com/prattail/rules_prattail/generator/internal/parser/kindset"
	"github.com/prattail/rules_prattail/generator/internal/parser/llk"
)

// A Branch is what a token makes of a choice.
type Branch struct {
	Outcome Outcome
	// To is a state, or for Deeper the first of the branches that Row picks among.
	To, Row int
}

// An Outcome says what to do at a Branch.
type Outcome int

// The outcomes.
const (
	Unsettled Outcome = iota // only a look-ahead can tell which alternative is right, if any is
	Take                     // go to the state
	Otherwise                // go to the state, which is right if the token fits at all
	ByFollow                 // go to the state, if the token can follow its rule as that was called
	Deeper                   // ask the next token
)

// String returns the name of the constant.
func (o Outcome) String() string {
	return [...]string{"Unsettled", "Take", "Otherwise", "ByFollow", "Deeper"}[o]
}

// addDecision returns the index of the branch that asks the first token.
func (t *Table) addDecision(d *llk.Decision, targets []int) int {
	var otherwise Branch
	if d.Default != llk.Unsettled {
		otherwise = Branch{Outcome: Otherwise, To: targets[d.Default]}
	}
	clear(t.treeIndex)
	root := t.addTree(d.Tree, otherwise, targets)
	t.Branches = append(t.Branches, root)
	return len(t.Branches) - 1
}

// addTree adds the branches of tree, and returns the one that leads to them.
func (t *Table) addTree(tree *llk.Tree, otherwise Branch, targets []int) Branch {
	if known, found := t.treeIndex[tree]; found {
		return known
	}
	// Choices with the same sets of kinds get the same row.
	sorted := slices.SortedFunc(slices.Values(tree.Branches), func(a, b llk.Branch) int { return a.Kinds.Min() - b.Kinds.Min() })
	branches, row := []Branch{otherwise}, t.Rows.NewRow()
	for _, from := range sorted {
		var b Branch
		switch {
		case from.Next != nil:
			b = t.addTree(from.Next, Branch{}, targets)
		case from.IsDefault:
			b = Branch{Outcome: Otherwise, To: targets[from.Alternative]}
		case from.ByFollow:
			b = Branch{Outcome: ByFollow, To: targets[from.Alternative]}
		case from.Alternative != llk.Unsettled:
			b = Branch{Outcome: Take, To: targets[from.Alternative]}
		}
		if b == otherwise {
			continue
		}
		for kind := range from.Kinds.All() {
			row[kind] = len(branches)
		}
		branches = append(branches, b)
	}
	t.treeIndex[tree] = Branch{Outcome: Deeper, To: len(t.Branches), Row: t.Rows.Add(row)}
	t.Branches = append(t.Branches, branches...)
	return t.treeIndex[tree]
}

// A Case is some kinds of token, and the state that they lead to. That is 0 if one token is not enough to tell.
type Case struct {
	Kinds kindset.Set
	To    int
}

// Cases splits kinds by what they make of the Choose of the given state. The last case has all that no other has.
func (t *Table) Cases(state int, kinds kindset.Set) (cases []Case) {
	d, targets := t.Analysis.Decisions[state], t.Analysis.States[state].Next
	target := func(alternative int) int {
		if alternative == llk.Unsettled {
			return 0
		}
		return targets[alternative]
	}
	for _, b := range d.Branches {
		if !b.Kinds.Meets(kinds) {
			continue
		}
		c := Case{Kinds: b.Kinds.And(kinds)}
		if b.Next == nil {
			c.To = target(b.Alternative)
		}
		cases, kinds = append(cases, c), kinds.Without(b.Kinds)
	}
	return append(cases, Case{kinds, target(d.Default)})
}

// Predicts reports whether any choice takes more than one token.
func (t *Table) Predicts() bool {
	for _, d := range t.Analysis.Decisions {
		if slices.ContainsFunc(d.Branches, func(b llk.Branch) bool { return b.Next != nil || b.Alternative == llk.Unsettled }) {
			return true
		}
	}
	return false
}
