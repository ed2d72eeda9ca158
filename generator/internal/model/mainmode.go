package model

import "slices"

// A literal in a rule declares its token in the mode main, but not if another mode has declared it:
//
//	rule block = "{" stmt* "}";
//	mode substitution { token "{" -> push(substitution); include main; }
//
// Then the lexer cannot give the token that block starts with. To find such a place, the rules are
// followed from the default one, over those tokens of main that leave the mode as it is.

// A mainWalk finds the parts of the rules that a parser can come to before the mode has ever changed.
type mainWalk struct {
	*checker
	// inMain has the kinds that main gives, and whether some token of that kind stays in main.
	inMain map[int]bool
	// entered and passed have the rules that can start, and that can end, before a change of mode.
	entered, passed map[int]bool
	// wanted has the terminals that can come before a change of mode.
	wanted map[*Node]bool
}

// warnLiteralsOutsideMain points out each literal that a rule wants in the mode main, though only other modes have it.
func (c *checker) warnLiteralsOutsideMain() {
	main := c.Modes[0]
	if !c.Options.Parser || c.Options.CustomSource || len(c.Rules) == 0 || c.list.HasErrors() || !modeChangesAreSeen(main) {
		return
	}
	w := mainWalk{c, map[int]bool{}, map[int]bool{c.Start: true}, map[int]bool{}, map[*Node]bool{}}
	for _, token := range main.Tokens {
		w.inMain[token.Kind] = w.inMain[token.Kind] || len(token.Actions) == 0
	}
	for known := 0; known < len(w.entered)+len(w.passed); {
		known = len(w.entered) + len(w.passed)
		for i, rule := range c.Rules {
			if w.entered[i] && w.passes(rule.Body) {
				w.passed[i] = true
			}
		}
	}
	warned := map[int]bool{}
	for _, rule := range c.Rules {
		rule.Body.Walk(func(n *Node) {
			literal := c.literalUses[n]
			if _, isGiven := w.inMain[n.Kind]; isGiven || literal == nil || !w.wanted[n] || warned[n.Kind] {
				return
			}
			warned[n.Kind] = true
			token := c.literals[keyOf(literal)]
			c.list.Warnf(n.Span, "the lexer can be in the mode main here, which has no %s", literal).
				NoteAtf(token.Span, "it is declared only in other modes, such as %s, so the rule does not declare it", c.Modes[token.Mode].Name).
				Fixf("declare it outside the modes too; or, if this part is only for another mode, write %s", token.Name)
		})
	}
}

// modeChangesAreSeen reports whether the lexer leaves mode by tokens that the rules see, and in no other way.
// If no token leaves it, the user's code does.
func modeChangesAreSeen(mode *Mode) bool {
	leaves := func(t *Token) bool { return len(t.Actions) > 0 }
	leavesUnseen := func(t *Token) bool { return leaves(t) && (t.Skip || t.More) }
	return mode.Otherwise == nil && slices.ContainsFunc(mode.Tokens, leaves) && !slices.ContainsFunc(mode.Tokens, leavesUnseen)
}

// passes notes what can come at the start of n, and reports whether n can end with no change of mode.
func (w mainWalk) passes(n *Node) bool {
	switch n.Op {
	case Terminal:
		w.wanted[n] = true
		return w.inMain[n.Kind] || len(w.Kinds[n.Kind].Tokens) == 0
	case Call:
		w.entered[n.Rule] = true
		return w.passed[n.Rule]
	case Sequence:
		return !slices.ContainsFunc(n.Args, func(arg *Node) bool { return !w.passes(arg) })
	}
	passes := n.Op != Choice && n.Op != Plus
	for _, arg := range n.Args {
		passes = w.passes(arg) || passes
	}
	return passes
}
