// Package pattern turns the bodies of ANTLR's lexer rules into patterns that mean the same under longest match.
//
// Three things have no direct form: non-greedy loops (translate.go), EOF before the end of a rule, and
// recursion (recursion.go). For the first two, ordered.go builds the automaton that ANTLR would run.
// Readable candidates are compared with it, and if none is equal, eliminate.go writes the automaton out.
package pattern

import (
	"slices"
	"unicode/utf8"

	"github.com/prattail/rules_prattail/internal/ucd"
)

// An Op says what a Node is.
type Op int

// The forms of a Node.
const (
	Literal  Op = iota // Text
	Class              // Set, and in Text what stands between the brackets
	Ref                // Def
	EOF                // the end of the input
	Sequence           // with no Args, the empty string
	Choice             // with no Args, nothing
	Optional           // one Arg
	Star               // one Arg
	Plus               // one Arg
	Minus              // two Args
	Until              // one Arg
	Nested             // two literals, and then a regular pattern that stands in for the pair in analyses; Text, if any, is how it is written
	Labelled           // in a parser rule: Text is the label of one Arg
	Marks              // a whole alternative of a parser rule: one Arg, and in Text what follows its "->"
)

// A Node is a pattern, or the body of a parser rule. It does not change once it is built.
type Node struct {
	Op   Op
	Text string
	Fold bool // a Literal in any letter case
	Lazy bool // a non-greedy Optional, Star or Plus
	Set  ucd.Set
	Def  *Def
	Args []*Node
	// Comments follow the node if it is written as an alternative.
	Comments []*Comment

	cached *facts
}

// A Def is a named pattern.
type Def struct {
	Name string
	Body *Node
	// Origin is the rule that this was made from, or nil for a rule itself.
	Origin *Def
}

func (d *Def) derive() *Def {
	if d.Origin != nil {
		return &Def{Name: d.Name, Origin: d.Origin}
	}
	return &Def{Name: d.Name, Origin: d}
}

// RefTo returns a reference to def.
func RefTo(def *Def) *Node { return &Node{Op: Ref, Def: def} }

// Empty matches the empty string.
func Empty() *Node { return &Node{Op: Sequence} }

// Nothing matches no text at all.
func Nothing() *Node { return &Node{Op: Choice} }

// IsEmpty reports whether n is [Empty].
func (n *Node) IsEmpty() bool { return n.Op == Sequence && len(n.Args) == 0 }

// IsNothing reports whether n is [Nothing].
func (n *Node) IsNothing() bool { return n.Op == Choice && len(n.Args) == 0 }

// items returns the parts of a Sequence, or else n alone.
func (n *Node) items() []*Node {
	if n.Op == Sequence {
		return n.Args
	}
	return []*Node{n}
}

// Alternatives returns the parts of a Choice, or else n alone.
func (n *Node) Alternatives() []*Node {
	if n.Op == Choice {
		return n.Args
	}
	return []*Node{n}
}

// Resolved returns what n names, or n if it is no reference.
func (n *Node) Resolved() *Node {
	for n.Op == Ref {
		n = n.Def.Body
	}
	return n
}

// Seq matches each part in turn.
func Seq(parts ...*Node) *Node {
	var args []*Node
	for _, part := range parts {
		if part.IsNothing() {
			return part
		}
		args = append(args, part.items()...)
	}
	if len(args) == 1 {
		return args[0]
	}
	return &Node{Op: Sequence, Args: args}
}

// Ordered matches any of the choices and keeps their order, which matters to non-greedy loops.
func Ordered(choices ...*Node) *Node {
	var args []*Node
	for _, choice := range choices {
		args = append(args, choice.Alternatives()...)
	}
	if len(args) == 1 {
		return args[0]
	}
	return &Node{Op: Choice, Args: args}
}

// Alt matches any of the choices. An empty one makes the others optional.
func Alt(choices ...*Node) *Node {
	all := Ordered(choices...).Alternatives()
	others := slices.DeleteFunc(slices.Clone(all), (*Node).IsEmpty)
	if len(others) < len(all) {
		return Repeat(Optional, Ordered(others...))
	}
	return Ordered(others...)
}

// Repeat applies Optional, Star or Plus to body.
func Repeat(op Op, body *Node) *Node {
	switch {
	case body.IsNothing() && op == Plus:
		return body
	case body.IsNothing() || body.IsEmpty():
		return Empty()
	case op == Optional && body.Op == Plus && !body.Lazy:
		return Repeat(Star, body.Args[0])
	}
	return &Node{Op: op, Args: []*Node{body}}
}

// UpTo matches the shortest text that ends with a match of end.
func UpTo(end *Node) *Node { return &Node{Op: Until, Args: []*Node{end}} }

// WithLabel returns a part of a parser rule with a label.
func WithLabel(label string, n *Node) *Node {
	return &Node{Op: Labelled, Text: label, Args: []*Node{n}}
}

// Marked returns n as one whole alternative of a parser rule, with a name and marks, or none.
func Marked(n *Node, marks string) *Node { return &Node{Op: Marks, Text: marks, Args: []*Node{n}} }

// WithComments returns n with the comments in place of its own.
func (n *Node) WithComments(comments []*Comment) *Node {
	if len(comments) == 0 {
		return n
	}
	result := *n
	result.Comments = comments
	return &result
}

// mapArgs returns n with each of its Args changed by f.
func (n *Node) mapArgs(f func(*Node) *Node) *Node {
	var args []*Node
	for _, arg := range n.Args {
		args = append(args, f(arg).WithComments(arg.Comments))
	}
	switch {
	case n.Op == Sequence:
		return Seq(args...)
	case n.Op == Choice:
		return Ordered(args...)
	case len(args) == 0:
		return n
	case n.Lazy || n.Op == Minus || n.Op == Until:
		return &Node{Op: n.Op, Lazy: n.Lazy, Args: args}
	}
	return Repeat(n.Op, args[0])
}

// Refs calls visit for each reference that is written in n.
func (n *Node) Refs(visit func(*Def)) {
	if n.Op == Ref {
		visit(n.Def)
	} else if n.Op != Nested {
		for _, arg := range n.Args {
			arg.Refs(visit)
		}
	}
}

// AsSet returns the characters that n matches, if each of its matches is one character.
func (n *Node) AsSet() (_ ucd.Set, ok bool) {
	if !n.facts().oneCharacter {
		return nil, false
	}
	if f := n.facts(); f.set == nil {
		f.set = n.findSet()
	}
	return n.facts().set, true
}

func (n *Node) findSet() ucd.Set {
	switch n = n.Resolved(); n.Op {
	case Class:
		return n.Set
	case Literal:
		r, _ := utf8.DecodeRuneInString(n.Text)
		return n.letter(r)
	}
	var ranges ucd.Set
	for _, arg := range n.Args {
		set, _ := arg.AsSet()
		ranges = append(ranges, set...)
	}
	return ucd.NewSet(ranges...)
}

// letter returns what ANTLR takes for r in the Literal n.
func (n *Node) letter(r rune) ucd.Set {
	if n.Fold {
		return ucd.NewSet(Cases(r, r)...)
	}
	return ucd.SetOf(r)
}

func equal(a, b *Node) bool {
	return a == b || a.Op == b.Op && a.Text == b.Text && a.Fold == b.Fold && a.Def == b.Def && slices.EqualFunc(a.Args, b.Args, equal)
}
