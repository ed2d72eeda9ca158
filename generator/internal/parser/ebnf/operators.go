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
//
// A call such as e@Product bounds prefix operators too, and does so in every operand down to the next brackets.
// We call that second bound the floor. A floor that keeps something out gets its own copies of the rules above:
//
//	rule e@Product = operand' times'*;     fragment operand' = Num;
//	rule e3'       = operand';             fragment times'   = "*" e3';

// An Operator makes the node so far the first child of a new one.
type Operator struct {
	Label int // of the left operand
	Name  int // of the alternative
	Level int // of the alternative
	// Chain is the same for the operators of a level that is nonassoc, and 0 for others.
	Chain int
}

// hasOperators reports whether rule starts some alternatives with itself, but not all.
func hasOperators(rule *model.Rule) bool {
	return slices.ContainsFunc(rule.Alternatives, model.Alternative.HasLeftOperand) &&
		slices.ContainsFunc(rule.Alternatives, func(a model.Alternative) bool { return !a.HasLeftOperand() })
}

// An operatorLowerer rewrites one rule.
type operatorLowerer struct {
	*lowerer
	origin int
	rule   *model.Rule
	// leftOperators has the alternatives with a left operand, in the order in which they are preferred.
	leftOperators []model.Alternative
	floors        map[int]*floor
}

// A floor has the parts of a rule that hold no operator below some level.
type floor struct {
	*operatorLowerer
	level   int
	operand int // the fragment with the alternatives that have no left operand
	// fragments has the rule for each of leftOperators, or 0 for one that is left out.
	fragments []int
	// loops gives the rule that allows so many operators, the tightest first.
	loops map[int]int
}

func (l *lowerer) lowerOperators(origin int) {
	o := &operatorLowerer{lowerer: l, origin: origin, rule: l.grammar.Rules[origin], floors: map[int]*floor{}}
	l.operators[origin] = o
	// As in ANTLR, an infix operator is preferred to a postfix one that starts alike.
	for _, form := range []model.Form{model.Infix, model.Postfix} {
		for _, a := range o.rule.Alternatives {
			if a.Form == form {
				o.leftOperators = append(o.leftOperators, a)
			}
		}
	}
	f := o.addFloor(0)
	f.loops[len(o.leftOperators)] = origin
	l.rules[origin].Body = f.loopBody(f.calls(0))
	f.defineParts()
}

// A levelledCall is a call such as e@Sum, which still leads to the whole of e.
type levelledCall struct {
	node  *Node
	level int
}

// bindLevelledCalls leads each such call to the part of its rule that keeps to its level.
func (l *lowerer) bindLevelledCalls() {
	// The list grows by the calls in the floors that are added on the way.
	for i := 0; i < len(l.levelled); i++ {
		call := l.levelled[i]
		if o := l.operators[call.node.Rule]; o != nil {
			call.node.Rule = o.floorFor(call.level).loopFrom(call.level)
		}
	}
}

// floorFor returns the lowest floor that does for level: the loops alone keep out infix and postfix operators.
// So most calls with a level need no copies.
func (o *operatorLowerer) floorFor(level int) *floor {
	needed := 0
	for _, a := range o.rule.Alternatives {
		if a.Form == model.Prefix && a.Level < level {
			needed = max(needed, a.Level+1)
		}
		if written := writtenLevel(a); a.Level >= level && written != 0 && written < level {
			needed = level
		}
	}
	if o.floors[needed] == nil {
		o.addFloor(needed).defineParts()
	}
	return o.floors[needed]
}

// writtenLevel returns the level that "@" gives the right operand of a, or 0.
func writtenLevel(a model.Alternative) int {
	if a.Form != model.Prefix && a.Form != model.Infix {
		return 0
	}
	return a.Body.Args[model.LastOperand(a.Body)].Level
}

// addFloor adds a floor whose parts have no bodies yet.
func (o *operatorLowerer) addFloor(level int) *floor {
	f := &floor{operatorLowerer: o, level: level, operand: o.addPart(true), fragments: make([]int, len(o.leftOperators)), loops: map[int]int{}}
	for i, a := range o.leftOperators {
		if a.Level >= level {
			f.fragments[i] = o.addPart(true)
		}
	}
	o.floors[level] = f
	return f
}

func (o *operatorLowerer) addPart(fragment bool) int {
	o.rules = append(o.rules, &Rule{
		Name: o.rule.Name, Span: o.rule.Span, Origin: o.origin, Ordered: o.rule.Ordered, Fragment: fragment, Part: true,
	})
	return len(o.rules) - 1
}

func (f *floor) defineParts() {
	var operands []*Node
	for _, a := range f.rule.Alternatives {
		if a.Form == model.Primary {
			operands = append(operands, f.alternative(a, f.rule))
		} else if a.Form == model.Prefix && a.Level >= f.level {
			prefix := f.operatorBody(a)
			prefix.Name, operands = a.Name, append(operands, prefix)
		}
	}
	if len(operands) == 0 {
		// The rule has only prefix operators to start with, so it never finishes, which the analysis reports.
		operands = append(operands, &Node{Op: model.Call, Span: f.rule.Span, Rule: f.floors[0].operand})
	}
	f.rules[f.operand].Body = newChoice(operands, f.rule.Body.Span)
	for i, a := range f.leftOperators {
		if f.fragments[i] != 0 {
			f.defineOperator(f.rules[f.fragments[i]], a)
		}
	}
}

func (f *floor) defineOperator(fragment *Rule, a model.Alternative) {
	n := f.operatorBody(a)
	fragment.Span, fragment.Body = a.Span, n
	fragment.Operator = &Operator{Label: n.Args[0].Label, Name: a.Name, Level: a.Level}
	n.Args = n.Args[1:]
	if a.Assoc == model.NonAssoc {
		first := slices.IndexFunc(f.leftOperators, func(other model.Alternative) bool { return other.Level == a.Level })
		fragment.Operator.Chain = f.floors[0].fragments[first]
	}
}

// operatorBody lowers a. Its right operand, if it has one, reads only the operators that bind tighter than a, unless "@" says otherwise.
func (f *floor) operatorBody(a model.Alternative) *Node {
	n := f.node(a.Body, f.rule)
	if a.Form == model.Postfix {
		return n
	}
	right := n.Args[model.LastOperand(a.Body)]
	switch {
	case writtenLevel(a) != 0:
		// Only tests follow the right operand, so it is the latest call with a level.
		f.levelled[len(f.levelled)-1].level = max(writtenLevel(a), f.level)
	case a.Assoc == model.Right:
		right.Rule = f.loopFrom(a.Level)
	default:
		right.Rule = f.loopFrom(a.Level + 1)
	}
	return n
}

// loopFrom returns the rule that reads an operand, and then the operators from the given level up.
func (f *floor) loopFrom(level int) int {
	calls := f.calls(level)
	if _, found := f.loops[len(calls)]; !found {
		loop := f.addPart(false)
		f.loops[len(calls)], f.rules[loop].Body = loop, f.loopBody(calls)
	}
	return f.loops[len(calls)]
}

// calls returns a call of each operator from the given level up.
func (f *floor) calls(level int) (calls []*Node) {
	for i, a := range f.leftOperators {
		if a.Level >= level {
			calls = append(calls, &Node{Op: model.Call, Span: a.Span, Rule: f.fragments[i], GreedyPart: a.Body})
		}
	}
	return calls
}

func (f *floor) loopBody(calls []*Node) *Node {
	span := f.rule.Body.Span
	operand := &Node{Op: model.Call, Span: span, Rule: f.operand}
	if len(calls) == 0 {
		return operand
	}
	loop := &Node{Op: model.Star, Span: span, Args: []*Node{newChoice(calls, span)}}
	return &Node{Op: model.Sequence, Span: span, Args: []*Node{operand, loop}}
}
