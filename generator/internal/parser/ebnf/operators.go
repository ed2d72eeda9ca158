package ebnf

import (
	"slices"

	"github.com/prattail/rules_prattail/generator/internal/model"
)

// A Pratt parser reads an operand, and then loops over the operators that bind at least as tightly as
// its caller allows. Here each such bound gets a rule of its own, and all of them share the alternatives:
//
//	rule e = Num | e "*" e | "-" e | e "+" e;
//
// becomes
//
//	rule e  = operand (times | plus)*;     fragment operand = Num | "-" e2;
//	rule e2 = operand times*;              fragment times   = "*" e3;
//	rule e3 = operand;                     fragment plus    = "+" e2;
//
// That is ambiguous, since in 1+2*3 the loops of both e2 and e could read "*". The inner one does: see Node.GreedyPart.

// An Operator makes the node so far the first child of a new one.
type Operator struct {
	Label int // of the left operand
	Name  int // of the alternative
	// Chain is the same for the operators of a level that is nonassoc, and 0 for others.
	Chain int
}

// hasOperators reports whether rule starts some alternatives with itself, but not all.
func hasOperators(rule *model.Rule) bool {
	return slices.ContainsFunc(rule.Alternatives, hasLeftOperand) &&
		slices.ContainsFunc(rule.Alternatives, func(a model.Alternative) bool { return !hasLeftOperand(a) })
}

func hasLeftOperand(a model.Alternative) bool {
	return a.Form == model.Infix || a.Form == model.Postfix
}

// An operatorLowerer rewrites one rule.
type operatorLowerer struct {
	*lowerer
	origin  int
	rule    *model.Rule
	operand int // the fragment with the alternatives that have no left operand
	// operators has the other alternatives, and fragments the rule for each.
	operators []model.Alternative
	fragments []int
	// loops gives the rule that allows so many operators, the tightest first.
	loops map[int]int
}

func (l *lowerer) lowerOperators(origin int) {
	o := &operatorLowerer{lowerer: l, origin: origin, rule: l.grammar.Rules[origin]}
	o.operand = o.addPart(true)
	// As in ANTLR, an infix operator is preferred to a postfix one that starts alike.
	for _, form := range []model.Form{model.Infix, model.Postfix} {
		for _, a := range o.rule.Alternatives {
			if a.Form == form {
				o.operators, o.fragments = append(o.operators, a), append(o.fragments, o.addPart(true))
			}
		}
	}
	o.loops = map[int]int{len(o.operators): origin}
	l.rules[origin].Body = o.loopBody(o.calls(0))

	var operands []*Node
	for _, a := range o.rule.Alternatives {
		if !hasLeftOperand(a) {
			operands = append(operands, o.operandBody(a))
		}
	}
	l.rules[o.operand].Body = newChoice(operands, o.rule.Body.Span)
	for i, a := range o.operators {
		o.defineOperator(l.rules[o.fragments[i]], a)
	}
}

func (o *operatorLowerer) addPart(fragment bool) int {
	o.rules = append(o.rules, &Rule{
		Name: o.rule.Name, Span: o.rule.Span, Origin: o.origin, Ordered: o.rule.Ordered, Fragment: fragment, Part: true,
	})
	return len(o.rules) - 1
}

func (o *operatorLowerer) operandBody(a model.Alternative) *Node {
	if a.Form == model.Primary {
		return o.alternative(a, o.rule)
	}
	n := o.node(a.Body, o.rule)
	n.Name = a.Name
	o.bindRightOperand(n, a)
	return n
}

func (o *operatorLowerer) defineOperator(fragment *Rule, a model.Alternative) {
	n := o.node(a.Body, o.rule)
	fragment.Span, fragment.Body, fragment.Operator = a.Span, n, &Operator{Label: n.Args[0].Label, Name: a.Name}
	n.Args = n.Args[1:]
	if a.Form == model.Infix {
		o.bindRightOperand(n, a)
	}
	if a.Assoc == model.NonAssoc {
		first := slices.IndexFunc(o.operators, func(other model.Alternative) bool { return other.Level == a.Level })
		fragment.Operator.Chain = o.fragments[first]
	}
}

// bindRightOperand makes the call that ends n read only the operators that bind tighter than a.
func (o *operatorLowerer) bindRightOperand(n *Node, a model.Alternative) {
	level := a.Level + 1
	if a.Assoc == model.Right {
		level = a.Level
	}
	calls := o.calls(level)
	if _, found := o.loops[len(calls)]; !found {
		loop := o.addPart(false)
		o.loops[len(calls)], o.rules[loop].Body = loop, o.loopBody(calls)
	}
	testsAfter := len(a.Body.Args) - 1 - model.LastOperand(a.Body)
	n.Args[len(n.Args)-1-testsAfter].Rule = o.loops[len(calls)]
}

// calls returns a call of each operator from the given level up.
func (o *operatorLowerer) calls(level int) (calls []*Node) {
	for i, a := range o.operators {
		if a.Level >= level {
			calls = append(calls, &Node{Op: model.Call, Span: a.Span, Rule: o.fragments[i], GreedyPart: a.Body})
		}
	}
	return calls
}

func (o *operatorLowerer) loopBody(calls []*Node) *Node {
	span := o.rule.Body.Span
	operand := &Node{Op: model.Call, Span: span, Rule: o.operand}
	if len(calls) == 0 {
		return operand
	}
	loop := &Node{Op: model.Star, Span: span, Args: []*Node{newChoice(calls, span)}}
	return &Node{Op: model.Sequence, Span: span, Args: []*Node{operand, loop}}
}
