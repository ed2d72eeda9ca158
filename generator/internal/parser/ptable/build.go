package ptable

import (
	"fmt"

	"github.com/prattail/rules_prattail/generator/internal/model"
	"github.com/prattail/rules_prattail/generator/internal/parser/llk"
)

// A builder appends blocks to the table's states, in no useful order.
// Until layout, a target is only the name of a block.
type builder struct {
	*Table
	analysis *llk.Analysis
	rules    []builtRule
	trees    map[*llk.Tree]int
	ops      int

	rule  builtRule // that is being lowered
	block int       // that ops go to
}

type builtRule struct{ start, number, sync int }

func (t *Table) build(a *llk.Analysis) {
	b := &builder{Table: t, analysis: a, trees: map[*llk.Tree]int{}}
	t.States = []State{Terminated: {"terminated", []Op{{Code: End, Label: "terminated"}}}}
	for _, rule := range a.Rules {
		sync := llk.NewSet(len(t.Kinds), model.KindEOF)
		sync.AddAll(rule.Follow)
		built := builtRule{start: b.newBlock(rule.Name), sync: t.Intern(sync)}
		if !rule.Fragment {
			built.number = rule.Origin + 1
		}
		if b.rules = append(b.rules, built); rule.Entry {
			t.Rules, t.Entries = append(t.Rules, rule.Name), append(t.Entries, built.start)
		}
	}
	for i, rule := range a.Rules {
		b.rule, b.block = b.rules[i], b.rules[i].start
		if !rule.Fragment {
			b.add(Op{Code: Enter, Label: rule.Name + ":enter"})
		}
		b.lower(rule.Body, rule.Name)
		if !rule.Fragment {
			b.add(Op{Code: Exit, Label: rule.Name + ":exit"})
		}
		b.add(Op{Code: Ret, Label: rule.Name + ":ret"})
	}
}

func (b *builder) newBlock(label string) int {
	b.States = append(b.States, State{Label: label})
	return len(b.States) - 1
}

func (b *builder) add(op Op) { b.addIn(b.rule, op) }

func (b *builder) addIn(rule builtRule, op Op) {
	b.ops++
	op.ID, op.Rule, op.Sync = b.ops, rule.number, rule.sync
	b.States[b.block].Ops = append(b.States[b.block].Ops, op)
}

func (b *builder) jump(to int, label string) {
	b.add(Op{Code: Jump, Label: label + ":jump", Targets: []int{to}})
}

// lower adds the ops of n, and leaves b.block at what comes after it.
func (b *builder) lower(n *model.Node, label string) {
	switch n.Op {
	case model.Terminal:
		b.add(Op{Code: Expect, Label: label + ":expect:" + b.Kinds[n.Kind].Name, Kind: n.Kind})
	case model.Call:
		b.lowerCall(n.Rule, label+":call:"+b.analysis.Rules[n.Rule].Name)
	case model.Sequence:
		for _, arg := range n.Args {
			b.lower(arg, label)
		}
	case model.Choice:
		b.lowerChoice(n, label)
	case model.Optional:
		b.lowerOptional(n, label+":opt")
	case model.Star:
		b.lowerLoop(n, label+":star")
	case model.Plus:
		b.lowerLoop(n, label+":plus")
	}
}

func (b *builder) lowerCall(rule int, label string) {
	after := b.newBlock(label + ":end")
	b.add(Op{Code: PushRet, Label: label, Targets: []int{after}})
	b.addIn(b.rules[rule], Op{Code: Jump, Label: label, Targets: []int{b.rules[rule].start}})
	b.block = after
}

func (b *builder) lowerChoice(n *model.Node, label string) {
	var targets []int
	for i := range n.Args {
		targets = append(targets, b.newBlock(fmt.Sprintf("%s:alt%d", label, i)))
	}
	after := b.newBlock(label + ":choice:end")
	before := b.States[b.block].Ops
	opens := len(before) == 1 && before[0].Code == Enter
	b.add(Op{Code: Dispatch, Label: label + ":choice", Opens: opens, Tree: b.tree(b.analysis.Decisions[n]), Targets: targets})
	for i, arg := range n.Args {
		b.fill(targets[i], arg, after)
	}
	b.block = after
}

func (b *builder) lowerOptional(n *model.Node, label string) {
	body, after := b.newBlock(label), b.newBlock(label+":end")
	b.decide(Opt, n, label, body, after)
	b.fill(body, n.Args[0], after)
	b.block = after
}

// lowerLoop lowers x* and x+ alike, but for where they come in.
func (b *builder) lowerLoop(n *model.Node, label string) {
	test, body, after := b.newBlock(label+":test"), b.newBlock(label), b.newBlock(label+":end")
	if n.Op == model.Plus {
		b.jump(body, label)
	} else {
		b.jump(test, label)
	}
	b.block = test
	b.decide(Star, n, label, body, after)
	b.fill(body, n.Args[0], test)
	b.block = after
}

// fill lowers n into a new block, and goes on to next.
func (b *builder) fill(block int, n *model.Node, next int) {
	label := b.States[block].Label
	b.block = block
	b.lower(n, label)
	b.jump(next, label)
}

// decide adds a Star or an Opt, or a Dispatch if one token is not enough.
func (b *builder) decide(code Code, n *model.Node, label string, body, after int) {
	op, tree := Op{Code: code, Label: label, Targets: []int{body, after}}, b.analysis.Decisions[n]
	if tree.Depth > 1 {
		op.Code, op.Tree = Dispatch, b.tree(tree)
	} else {
		first := llk.NewSet(len(b.Kinds))
		for _, branch := range tree.Branches {
			if branch.Alternative == 0 {
				first.AddAll(branch.Kinds)
			}
		}
		op.First = b.Intern(first)
	}
	b.add(op)
}

func (b *builder) tree(source *llk.Tree) int {
	if index, found := b.trees[source]; found {
		return index
	}
	var tree Tree
	for _, branch := range source.Branches {
		lowered := Branch{Set: b.Intern(branch.Kinds), To: branch.Alternative, ByFollow: branch.ByFollow}
		if branch.Next != nil {
			lowered.Deeper, lowered.To = true, b.tree(branch.Next)
		}
		tree = append(tree, lowered)
	}
	b.trees[source], b.Trees = len(b.Trees), append(b.Trees, tree)
	return len(b.Trees) - 1
}
