// Package ptable lays the analysed rules out as the flat tables that a parser runs: an op for each
// state of the graph, and branches for the choices. For `rule list = Item ("," Item)*;` the ops are
//
//	1: Enter list
//	2: Expect Item
//	3: Choose "," -> 4, else 6
//	4: Expect ","
//	5: Expect Item -> 3
//	6: Exit list
//	7: Return
package ptable

import (
	"slices"

	"github.com/prattail/rules_prattail/generator/internal/model"
	"github.com/prattail/rules_prattail/generator/internal/parser/alphabet"
	"github.com/prattail/rules_prattail/generator/internal/parser/kindset"
	"github.com/prattail/rules_prattail/generator/internal/parser/llk"
)

// A Table is a parser.
type Table struct {
	Analysis *llk.Analysis
	Kinds    []*model.Kind
	Alphabet *alphabet.Alphabet
	// Rules names the rules that give events, and Entries has the state that each starts at.
	// Both are indexed by the value of the generated constant, so they have nothing at 0.
	Rules   []string
	Entries []int

	Ops      []Op // by state
	Branches []Branch
	// Lists holds runs that each end in a 0: the targets of a Choose, or the Names of an op.
	Lists []int
	Sets  []kindset.Set // no two are equal, and the first is empty
	Rows  *Rows
	// Scripts holds runs of steps that each end in the zero step. The first is empty, and the second is one token.
	Scripts []Step

	setIndex, listIndex, scriptIndex map[string]int
	treeIndex                        map[*llk.Tree]Branch
}

// An Op is what a parser does in one state.
type Op struct {
	Code llk.Code
	// Rule is the rule that is open on top of the stack, or 0 in a fragment.
	Rule int
	// Implicit is set in the fragments that a rule with operators is cut into. The grammar
	// does not have them, so they do not count against the depth limit.
	Implicit bool
	// Arg is the callee's start state, the root branch of a choice, the script of an Expect or an Emit, or a level of operators.
	Arg int
	// Next is the state after it, or for a Choose the list of its targets.
	Next int
	// First is the FIRST set of the rest of the rule. Follow is the FOLLOW set of the rule if that can end here, and else empty.
	// Both heed the tests on the way. First also has the marks of the soft keywords that are read by their own names.
	First, Follow int
	// CanEnd is set if the rule can end before it reads another token. If not, Completion is the first token of the shortest input that ends it.
	CanEnd     bool
	Completion int
	// Tested is set if tests have a say in whether it can end, or how.
	Tested bool
	// Greedy is set for a Choose between a body and going on, which prefers the body.
	Greedy bool
	// Bracket is 1 if the op reads an opening bracket, and -1 for the one that closes it.
	Bracket int
	// Names is the list of the rules that a message can name in place of kinds of First.
	Names int
}

// New lays out the rules of a.
func New(a *llk.Analysis) *Table {
	t := &Table{
		Analysis: a, Kinds: a.Grammar.Kinds, Alphabet: a.Alphabet, Rules: []string{""}, Entries: []int{llk.EndOfInput},
		Ops: make([]Op, len(a.States)), Branches: []Branch{{}}, Rows: newRows(a.Alphabet.Size, len(a.States)),
		setIndex: map[string]int{}, listIndex: map[string]int{}, scriptIndex: map[string]int{}, treeIndex: map[*llk.Tree]Branch{},
	}
	t.Intern(t.Alphabet.NewSet())
	t.addList(nil)
	for i, rule := range a.Grammar.Rules {
		if !rule.Fragment {
			t.Rules, t.Entries = append(t.Rules, rule.Name), append(t.Entries, a.Starts[i])
		}
	}
	for i := range t.Ops {
		t.Ops[i] = t.newOp(i)
	}
	if t.Alphabet.HasSoft {
		for i, marks := range a.NamedSoft() {
			marks.AddAll(a.First[i])
			t.Ops[i].First = t.Intern(marks)
		}
	}
	t.findCompletions()
	t.findBrackets()
	t.findNames()
	t.AddScript()
	t.AddScript(Step{Event: llk.Token})
	for i, op := range t.Ops {
		if op.Code == llk.Expect || op.Code == llk.Emit {
			t.Ops[i].Arg = t.AddScript(t.StepOf(i))
		}
	}
	return t
}

func (t *Table) newOp(state int) Op {
	a := t.Analysis
	p := &a.States[state]
	op := Op{Code: p.Code, Arg: p.Arg, First: t.Intern(a.First[state]), CanEnd: a.CanEnd(state), Tested: a.Tested[state]}
	if p.Code == llk.End {
		return op
	}
	rule := a.Rules[p.Rule]
	if !rule.Fragment {
		op.Rule = rule.Origin + 1
	}
	op.Implicit = rule.Fragment && rule.Part
	if op.CanEnd {
		op.Follow = t.Intern(a.Follow[p.Rule].And(a.Ends[state]))
	}
	if len(p.Next) > 0 {
		op.Next = p.Next[0]
	}
	switch p.Code {
	case llk.Call:
		op.Arg = a.Starts[p.Node.Rule]
	case llk.Choose:
		op.Arg, op.Next = t.addDecision(a.Decisions[state], p.Next), t.addList(p.Next)
		op.Greedy = p.Node.Op != model.Choice && !p.Node.Lazy
	}
	return op
}

// Intern returns the index of set, which it adds if need be.
func (t *Table) Intern(set kindset.Set) int {
	key := set.Key()
	if _, found := t.setIndex[key]; !found {
		t.setIndex[key], t.Sets = len(t.Sets), append(t.Sets, set)
	}
	return t.setIndex[key]
}

// KindsWhere returns the index of the set of the kinds that pass test.
func (t *Table) KindsWhere(test func(*model.Kind) bool) int {
	set := t.Alphabet.NewSet()
	for i, kind := range t.Kinds {
		if test(kind) {
			set.Add(i)
		}
	}
	return t.Intern(set)
}

func (t *Table) addList(list []int) int {
	return intern(&t.Lists, t.listIndex, append(slices.Clip(list), 0))
}

// findCompletions follows the shortest completion of each state up to its first token.
// The recursion ends because every cycle reads a token.
func (t *Table) findCompletions() {
	a, known := t.Analysis, make([]bool, len(t.Ops))
	var completion func(state int) int
	completion = func(state int) int {
		op := &t.Ops[state]
		if known[state] || op.CanEnd {
			return op.Completion
		}
		switch leading := a.Leading(state); {
		case len(leading) == 0:
			op.Completion = slices.Min(a.States[state].Node.Named)
		case op.Code == llk.Choose:
			op.Completion = completion(slices.MinFunc(leading, func(i, j int) int { return a.Shortest[i] - a.Shortest[j] }))
		default:
			op.Completion = completion(leading[len(leading)-1])
		}
		known[state] = true
		return op.Completion
	}
	for state := range t.Ops {
		completion(state)
	}
}
