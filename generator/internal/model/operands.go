package model

import "slices"

// An alternative is a prefix or an infix operator only if it plainly ends with its own rule. If that last operand is hidden
// in brackets, in a fragment or before an optional part, it is an ordinary call, which takes operators of every level:
//
//	rule e = Ident | e ("*" e | "/" e) | e "+" e;    // a*b+c is a*(b+c)
//
// ANTLR does the same, so imported grammars depend on it. But few writers mean it.

// warnHiddenOperands points out each hidden last operand that takes operators which the order of the alternatives would keep out.
func (c *checker) warnHiddenOperands() {
	if !c.Options.Parser || c.list.HasErrors() {
		return
	}
	for index, rule := range c.Rules {
		if !slices.ContainsFunc(rule.Alternatives, Alternative.HasLeftOperand) {
			continue
		}
		// tighter is the level just above that of the alternative at hand.
		tighter := rule.LevelOf(Alternative{Form: Primary})
		for i, a := range rule.Alternatives {
			if a.Form != Primary {
				tighter = a.Level + 1
			}
			if looser := slices.IndexFunc(rule.Alternatives[i:], Alternative.HasLeftOperand); looser >= 0 {
				for _, operand := range c.hiddenOperands(a, index) {
					c.warnHiddenOperand(operand, rule.Alternatives[i+looser:], tighter)
				}
			}
			if a.Form != Primary {
				tighter = a.Level
			}
		}
	}
}

// warnHiddenOperand reports one operand. The operators among rest are those that it should not take.
func (c *checker) warnHiddenOperand(operand *Node, rest []Alternative, level int) {
	name := c.Rules[operand.Rule].Name
	m := c.list.Warnf(operand.Span, "this last operand takes operators of every level, wherever its alternative stands").
		Notef("only an %s that plainly ends the alternative is bound by its place: not one in brackets, in a fragment or before an optional part", name)
	for _, a := range slices.Backward(rest) {
		if a.HasLeftOperand() {
			m.NoteAtf(a.Span, "so it also takes this operator")
			break
		}
	}
	c.OfferLevel(m, "write an alternative that ends with "+name+" for each case; or limit the operand", operand, level)
}

// hiddenOperands returns the calls of rule without a level that can end a, unless a plainly ends with one.
func (c *checker) hiddenOperands(a Alternative, rule int) []*Node {
	f := endFinder{rules: c.Rules, rule: rule, canBeEmpty: map[int]bool{}}
	switch a.Form {
	case Primary:
		f.search(a.Body)
	case Postfix:
		f.search(&Node{Op: Sequence, Args: a.Body.Args[1:]})
	}
	return f.calls
}

// An endFinder collects the calls of one rule with which a part can end. It looks into fragments, but not into
// other rules: a construct with a node of its own, such as a lambda, is mostly meant to reach as far as it can.
type endFinder struct {
	rules      []*Rule
	rule       int
	canBeEmpty map[int]bool // has each fragment that was entered
	calls      []*Node
}

// search collects the calls that can end n, and reports whether n can match nothing.
func (f *endFinder) search(n *Node) (canBeEmpty bool) {
	switch n.Op {
	case Terminal:
		return false
	case Call:
		if n.Rule == f.rule && n.Level == 0 {
			f.calls = append(f.calls, n)
		}
		if _, entered := f.canBeEmpty[n.Rule]; !entered && f.rules[n.Rule].Fragment {
			f.canBeEmpty[n.Rule] = false
			f.canBeEmpty[n.Rule] = f.search(f.rules[n.Rule].Body)
		}
		return f.canBeEmpty[n.Rule]
	case Sequence:
		for _, arg := range slices.Backward(n.Args) {
			if !f.search(arg) {
				return false
			}
		}
		return true
	}
	canBeEmpty = n.Op == Optional || n.Op == Star || n.Op == Test
	for _, arg := range n.Args {
		canBeEmpty = f.search(arg) || canBeEmpty
	}
	return canBeEmpty
}
