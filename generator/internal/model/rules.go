package model

import (
	"slices"

	"github.com/prattail/rules_prattail/generator/internal/syntax"
)

// nodeOps gives the operators that a rule can hold.
var nodeOps = map[syntax.Op]NodeOp{
	syntax.Sequence: Sequence, syntax.Choice: Choice,
	syntax.Optional: Optional, syntax.Star: Star, syntax.Plus: Plus,
}

// walkRule calls visit for each part of a rule's body that is not one of nodeOps, a label, a test or a level.
func walkRule(e *syntax.Expr, visit func(*syntax.Expr)) {
	if _, isOperator := nodeOps[e.Op]; !isOperator && e.Op != syntax.Labelled && e.Op != syntax.Test && e.Op != syntax.AtLevel {
		visit(e)
		return
	}
	for _, arg := range e.Args {
		walkRule(arg, visit)
	}
}

// findRules numbers the rules, and finds the fragments that they use.
func (c *checker) findRules() {
	var found []*symbol
	for _, s := range c.declared {
		if s.role != ruleRole {
			continue
		}
		s.inRules, found = true, append(found, s)
		c.ruleFor(ruleKey{symbol: s})
	}
	c.nameRulesForGo()
	c.markFragments(found, func(s *symbol) *bool { return &s.inRules })
}

// nameRulesForGo gives each rule its GoName. Of rules that would get the same one, such as
// a_b and aB, the later keep their underscores, and gain more if that is not enough.
func (c *checker) nameRulesForGo() {
	taken := map[string]bool{}
	for _, rule := range c.Rules {
		if name := GoName(rule.Name); !taken[name] {
			taken[name], rule.GoName = true, name
		}
	}
	for _, rule := range c.Rules {
		for name := syntax.Capitalize(rule.Name); rule.GoName == ""; name += "_" {
			if !taken[name] {
				taken[name], rule.GoName = true, name
			}
		}
	}
}

// markFragments sets a flag of each fragment that the bodies of users name, directly or not.
func (c *checker) markFragments(users []*symbol, flag func(*symbol) *bool) {
	for i := 0; i < len(users); i++ {
		walkRule(users[i].body, func(e *syntax.Expr) {
			if s := c.symbols[e.Text]; e.Op == syntax.Reference && s != nil && s.role == fragmentRole && !*flag(s) {
				*flag(s), users = true, append(users, s)
			}
		})
	}
}

// A ruleKey is a rule, or a fragment with the label that covers it.
type ruleKey struct {
	*symbol
	label int
}

// ruleFor returns the index of key in Rules, where it adds one without a body if need be.
func (c *checker) ruleFor(key ruleKey) int {
	i, found := c.ruleIndex[key]
	if !found {
		i = len(c.Rules)
		c.ruleIndex[key], c.ruleKeys = i, append(c.ruleKeys, key)
		c.Rules = append(c.Rules, &Rule{Name: key.name.Text, Span: key.name.Span, Fragment: key.role == fragmentRole})
	}
	return i
}

func (c *checker) resolveRules() {
	// Rules grows by the fragments that are met on the way.
	for i := 0; i < len(c.Rules); i++ {
		rule, key := c.Rules[i], c.ruleKeys[i]
		b := bodyChecker{c, key, rule}
		switch d := key.decl.(type) {
		case *syntax.Fragment:
			rule.Keyword, rule.Ordered = d.Keyword, d.Ordered || c.Options.Ordered
			rule.Body = b.node(d.Body, key.label)
			rule.Alternatives = plainAlternatives(rule.Body, rule.Body.Op == Choice)
		case *syntax.Rule:
			rule.Keyword, rule.Ordered, rule.Display = d.Keyword, d.Ordered || c.Options.Ordered, c.messageText(d.Display)
			rule.Body = b.node(d.Body, 0)
			c.resolveAlternatives(i, d.Alternatives)
		}
		c.refuseCallOfReplaced(i)
	}
	c.resolveLevels()
	c.warnHiddenOperands()
	c.chooseStart()
	c.warnNeverGiven()
	c.warnLiteralsOutsideMain()
}

// maxCopiedNodes bounds the labelled copies of fragments, which could grow as labels times fragments.
const maxCopiedNodes = 1_000_000

// A bodyChecker resolves the body of one rule or fragment.
type bodyChecker struct {
	*checker
	owner ruleKey
	rule  *Rule
}

// node resolves a part of the body. The label is the innermost that covers it.
func (c bodyChecker) node(e *syntax.Expr, label int) *Node {
	if e.Op == syntax.Labelled {
		return c.node(e.Args[0], c.intern(&c.Labels, c.labelIndex, e.Label(), "labels"))
	}
	if e.Op == syntax.AtLevel {
		return c.levelledCall(e, label)
	}
	if c.owner.label != 0 {
		c.copiedNodes++
	}
	n := &Node{Op: Terminal, Span: e.Span, Kind: KindError, Label: label}
	op, isOperator := nodeOps[e.Op]
	switch s := c.symbols[e.Text]; {
	case isOperator:
		n.Op, n.Label, n.Lazy = op, 0, e.Lazy && c.checkLazy(e)
		for _, arg := range e.Args {
			n.Args = append(n.Args, c.node(arg, label))
		}
	case e.Op == syntax.Bad:
	case e.Op == syntax.Test:
		if test := c.lookahead(e); test != nil {
			n.Op, n.Kind, n.Label, n.Test = Test, 0, 0, test
		}
	case e.Op == syntax.Literal:
		n.Kind = c.kindOfLiteral(e)
		c.literalUses[n] = e
	case e.Op != syntax.Reference && c.rule.Fragment:
		c.list.Errorf(e.Span, "fragment %s is used in a rule, so it cannot hold a pattern", c.rule.Name).
			Fixf("declare %s with token", c.rule.Name)
	case e.Op != syntax.Reference:
		c.list.Errorf(e.Span, "a rule can hold only tokens, literals and other rules").
			Fixf("declare a token for this pattern, and name it here")
	case e.Text == EOF:
		n.Kind = KindEOF
	case s == nil || !s.inRules:
		n.Kind = c.kindNamed(syntax.Name{Text: e.Text, Span: e.Span})
	case s.role == ruleRole:
		n.Op, n.Rule = Call, c.ruleFor(ruleKey{symbol: s})
	case c.copiedNodes > maxCopiedNodes:
		c.list.Errorf(c.Rules[0].Span, "the fragments are too large to copy for each label that covers them").
			Fixf("make rules of the large ones")
	default:
		n.Op, n.Rule, n.Label = Call, c.ruleFor(ruleKey{s, label}), 0
	}
	if kind := c.Kinds[n.Kind]; kind.Skipped() {
		c.list.Errorf(e.Span, "%s is skipped, so a rule never sees it", kind.Name).
			NoteAtf(kind.Span, "it is declared here").Fixf("declare it with token, or take it out of the rule")
	}
	return n
}

// checkLazy reports whether the lazy repetition e may stand in the rule.
func (c bodyChecker) checkLazy(e *syntax.Expr) bool {
	if !c.rule.Ordered {
		c.list.Errorf(e.Span, "a repetition can be lazy only in an ordered %s", c.owner.role).
			Fixf("write ordered %s %s, or remove the last ?", c.owner.role, c.rule.Name).
			Replace(c.rule.Keyword.Before(), "ordered ")
	}
	return c.rule.Ordered
}

// Walk calls visit for n and everything in it, in source order.
func (n *Node) Walk(visit func(*Node)) {
	visit(n)
	for _, arg := range n.Args {
		arg.Walk(visit)
	}
}

// walkKinds calls visit for each kind that a Terminal or a Test in n names.
func (n *Node) walkKinds(visit func(user *Node, kind int)) {
	n.Walk(func(n *Node) {
		switch n.Op {
		case Terminal:
			visit(n, n.Kind)
		case Test:
			for _, kind := range slices.Concat(n.Test.Sequences...) {
				visit(n, kind)
			}
		}
	})
}

// RulesName reports whether a rule reads the kind, or tests for it.
func (g *Grammar) RulesName(kind int) (found bool) {
	for _, rule := range g.Rules {
		rule.Body.walkKinds(func(_ *Node, named int) { found = found || named == kind })
	}
	return found && kind != KindError
}

// warnNeverGiven points out the first use in a parser's rule of each kind that the lexer cannot give.
func (c *checker) warnNeverGiven() {
	if !c.Options.Parser || c.Options.CustomSource || c.list.HasErrors() {
		return
	}
	c.WalkNeverGiven(func(use *Node, kind *Kind) {
		c.list.Warnf(use.Span, "no token gives the kind %s, so this never matches", kind.Name).
			NoteAtf(kind.Span, "it is declared here, without a pattern").
			Fixf("add -> type(%s) to a token; or, if your code gives the parser its tokens, write option custom_source;", kind.Name)
	})
}

// WalkNeverGiven calls visit for the first use in a rule of each kind that the lexer cannot give.
func (g *Grammar) WalkNeverGiven(visit func(use *Node, kind *Kind)) {
	settled := map[int]bool{KindEOF: true, KindError: true}
	if g.Indentation != nil {
		settled[g.Indentation.Indent], settled[g.Indentation.Dedent] = true, true
	}
	for _, kind := range g.Kinds {
		settled[kind.SoftHost] = true // its soft keywords match in its place
	}
	for _, rule := range g.Rules {
		rule.Body.walkKinds(func(n *Node, index int) {
			if kind := g.Kinds[index]; !settled[index] && len(kind.Tokens) == 0 {
				settled[index] = true
				visit(n, kind)
			}
		})
	}
}
