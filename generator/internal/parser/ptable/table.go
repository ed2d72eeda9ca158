// Package ptable lays the analysed rules out as the flat tables that a parser runs: an op for each
// point of the graph, and branches for the choices. For `rule list = Item ("," Item)*;` the ops are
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
	"github.com/prattail/rules_prattail/generator/internal/parser/kindset"
	"github.com/prattail/rules_prattail/generator/internal/parser/llk"
)

// A Table is a parser.
type Table struct {
	Analysis *llk.Analysis
	Kinds    []*model.Kind
	// Rules names the rules that give events, and Entries has the op that each starts at.
	// Both are indexed by the value of the generated constant, so they have nothing at 0.
	Rules   []string
	Entries []int

	Ops      []Op // by point
	Branches []Branch
	// Lists holds runs that each end in a 0: the targets of a Choose, or the Names of an op.
	Lists []int
	Sets  []kindset.Set // no two are equal, and the first is empty
	Rows  *Rows

	setIndex, listIndex map[string]int
	treeIndex           map[*llk.Tree]Branch
}

// An Op is one step of a parser.
type Op struct {
	Code llk.Code
	// Rule is the rule that is open on top of the stack, or 0 in a fragment.
	Rule int
	// Arg is the callee's first op, the root branch of a choice, the bits of an event, or a level of operators.
	Arg int
	// Next is the op after it, or for a Choose the list of its targets.
	Next int
	// Starters is the set of kinds that can come next within the rule, and Follow of those that can follow the rule.
	Starters, Follow int
	// CanEnd is set if the rule can end before it reads another token. If not, Closer starts the shortest way to its end.
	CanEnd bool
	Closer int
	// Greedy is set for a Choose between a body and going on, which prefers the body.
	Greedy bool
	// Bracket is 1 if the op reads an opening bracket, and -1 for the one that closes it.
	Bracket int
	// Names is the list of the rules that a message can name in place of some starters.
	Names int
}

// EventShift is where the argument of an event starts in its bits.
const EventShift = 5

// New lays out the rules of a.
func New(a *llk.Analysis) *Table {
	t := &Table{
		Analysis: a, Kinds: a.Grammar.Kinds, Rules: []string{""}, Entries: []int{llk.EndOfInput},
		Ops: make([]Op, len(a.Points)), Branches: []Branch{{}}, Rows: newRows(len(a.Grammar.Kinds)),
		setIndex: map[string]int{}, listIndex: map[string]int{}, treeIndex: map[*llk.Tree]Branch{},
	}
	t.Intern(kindset.New(len(t.Kinds)))
	t.addList(nil)
	for i, rule := range a.Grammar.Rules {
		if !rule.Fragment {
			t.Rules, t.Entries = append(t.Rules, rule.Name), append(t.Entries, a.Starts[i])
		}
	}
	for i := range t.Ops {
		t.Ops[i] = t.newOp(i)
	}
	t.findClosers()
	t.findBrackets()
	t.findNames()
	return t
}

func (t *Table) newOp(point int) Op {
	a := t.Analysis
	p := &a.Points[point]
	op := Op{Code: p.Code, Arg: p.Arg, Starters: t.Intern(a.First[point]), CanEnd: a.CanEnd(point)}
	if p.Code == llk.End {
		return op
	}
	if rule := a.Rules[p.Rule]; !rule.Fragment {
		op.Rule = rule.Origin + 1
	}
	if op.CanEnd {
		op.Follow = t.Intern(a.Follow[p.Rule])
	}
	if len(p.Next) > 0 {
		op.Next = p.Next[0]
	}
	switch p.Code {
	case llk.Call:
		op.Arg = a.Starts[p.Node.Rule]
	case llk.Choose:
		op.Arg, op.Next = t.addDecision(a.Decisions[point], p.Next), t.addList(p.Next)
		op.Greedy = p.Node.Op != model.Choice && !p.Node.Lazy
	case llk.Emit:
		op.Arg = int(p.Event) | p.Arg<<EventShift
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
	set := kindset.New(len(t.Kinds))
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

// findClosers follows the shortest way from each op to its first token.
// The recursion ends because every cycle reads a token.
func (t *Table) findClosers() {
	a, known := t.Analysis, make([]bool, len(t.Ops))
	var closer func(point int) int
	closer = func(point int) int {
		op := &t.Ops[point]
		if known[point] || op.CanEnd {
			return op.Closer
		}
		switch leading := a.Leading(point); {
		case len(leading) == 0:
			op.Closer = a.First[point].Min()
		case op.Code == llk.Choose:
			op.Closer = closer(slices.MinFunc(leading, func(i, j int) int { return a.Shortest[i] - a.Shortest[j] }))
		default:
			op.Closer = closer(leading[len(leading)-1])
		}
		known[point] = true
		return op.Closer
	}
	for point := range t.Ops {
		closer(point)
	}
}
