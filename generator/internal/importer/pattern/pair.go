package pattern

import (
	"slices"

	"github.com/prattail/rules_prattail/internal/ucd"
)

// delimiters returns the literals that def starts and ends with, if nested could take them.
func delimiters(def *Def) (open, close *Node, ok bool) {
	items := def.Body.items()
	if len(items) < 3 || mentions(items[0], def) || mentions(items[len(items)-1], def) {
		return nil, nil, false
	}
	open, close = items[0].Resolved(), items[len(items)-1].Resolved()
	return open, close, open.Op == Literal && close.Op == Literal && !open.Fold && !close.Fold && open.Text != close.Text
}

// A simplePair is the loop in X: 'open' (X | others)* 'close', with the alternatives in either order.
type simplePair struct {
	others          ucd.Set
	lazy, selfFirst bool
}

// asSimplePair returns the zero value for a rule of another shape.
func asSimplePair(def *Def) simplePair {
	items := def.Body.items()
	if len(items) != 3 || items[1].Op != Star {
		return simplePair{}
	}
	choices := items[1].Args[0].Alternatives()
	self := slices.IndexFunc(choices, func(n *Node) bool { return n.Op == Ref && n.Def == def })
	if self < 0 || self != 0 && self != len(choices)-1 {
		return simplePair{}
	}
	pair := simplePair{lazy: items[1].Lazy, selfFirst: self == 0}
	if rest := Ordered(slices.Delete(slices.Clone(choices), self, self+1)...); !mentions(rest, def) {
		pair.others, _ = rest.AsSet()
	}
	return pair
}

func lazyStar(body *Node) *Node { return &Node{Op: Star, Lazy: true, Args: []*Node{body}} }

// dropNeedlessRecursion simplifies 'open' (. | X)*? 'close', where the dot always gets to the end first.
func dropNeedlessRecursion(def *Def) bool {
	open, close, ok := delimiters(def)
	if pair := asSimplePair(def); !ok || !hasAll(pair.others) || !pair.lazy || pair.selfFirst {
		return false
	}
	def.Body = Seq(open, lazyStar(Any()), close)
	return true
}

// balancedPair returns the zero value if def is no such pair.
func (t *Translator) balancedPair(def *Def) Recursion {
	open, close, ok := delimiters(def)
	if !ok {
		return Recursion{}
	}
	pair := asSimplePair(def)
	if both, ok := Ordered(open, close).AsSet(); ok && slices.Equal(pair.others, both.Complement()) {
		return Recursion{Open: open, Close: close}
	}
	if pair.lazy && hasAll(pair.others) || t.actsLikeUsualComment(def, open, close) {
		return Recursion{Open: open, Close: close, Lenient: true}
	}
	return Recursion{}
}

// actsLikeUsualComment compares def with 'open' (X | .)*? 'close', to a depth of two.
func (t *Translator) actsLikeUsualComment(def *Def, open, close *Node) bool {
	usual := &Def{}
	usual.Body = Seq(open, lazyStar(Ordered(RefTo(usual), Any())), close)
	twoLevels := func(def *Def) *automaton { return t.antlrAutomaton(copyLevels([]*Def{def}, 2)[def].Body) }
	got, want := twoLevels(def), twoLevels(usual)
	if got == nil || want == nil {
		return false
	}
	written := t.pattern(want)
	return written != nil && t.agrees(got, written)
}

// writeOutPair makes def match what nested does, to the depth that it returns. That serves where a lenient pair
// is part of a longer token: ANTLR's own automaton is too large to read even at a depth of two.
func writeOutPair(def *Def, open, close *Node) (depth int) {
	const levels = 4
	part := func(suffix string, body *Node) *Node {
		return RefTo(&Def{Name: def.Name + suffix, Origin: def, Body: body})
	}
	toOpen := part("_ToOpen", Without(UpTo(open), Seq(UpTo(close), Repeat(Star, Any()))))
	toClose := part("_ToClose", Without(UpTo(close), Seq(UpTo(open), Repeat(Plus, Any()))))
	rest := toClose
	for range levels - 1 {
		rest = part("_Rest", Seq(Repeat(Star, Seq(toOpen, rest)), toClose))
	}
	def.Body = Seq(open, rest)
	return levels
}
