package pattern

import (
	"slices"
	"unicode/utf8"

	"github.com/prattail/rules_prattail/internal/ucd"
)

// facts is what holds of a node and of all that it names. They must not be asked of a recursive one.
type facts struct {
	size         int // with references expanded, up to hugeSize
	lazy         bool
	foreign      bool // it has an operator that ANTLR lacks
	nullable     bool // EOF counts as empty
	hasEOF       bool
	misplacedEOF bool // where the grammar language does not allow it
	onlyLiterals bool
	oneCharacter bool
	ranges       int     // in all its classes
	set          ucd.Set // if oneCharacter, once AsSet has found it
}

const (
	hugeSize = 1 << 28
	// maxMergedRanges bounds the choices that are taken as one set. \p{L} has about 700 ranges.
	maxMergedRanges = 3000
)

// Nullable reports whether n can match without taking a character.
func (n *Node) Nullable() bool { return n.facts().nullable }

// HasEOF reports whether n can match the end of the input.
func (n *Node) HasEOF() bool { return n.facts().hasEOF }

// HasMisplacedEOF reports whether n has EOF where the grammar language does not allow it.
func (n *Node) HasMisplacedEOF() bool { return n.facts().misplacedEOF }

// HasLazy reports whether n holds a non-greedy loop.
func (n *Node) HasLazy() bool { return n.facts().lazy }

// OnlyLiterals reports whether a token with the pattern n has the priority of a literal.
func (n *Node) OnlyLiterals() bool { return n.facts().onlyLiterals }

func (n *Node) facts() *facts {
	if n.cached == nil && n.Op == Ref {
		n.cached = n.Def.Body.facts()
	} else if n.cached == nil {
		n.cached = n.findFacts()
	}
	return n.cached
}

func (n *Node) findFacts() *facts {
	f := &facts{size: 1, ranges: len(n.Set), lazy: n.Lazy, hasEOF: n.Op == EOF, foreign: n.Op == Minus || n.Op == Until}
	for i, arg := range n.Args {
		inner := arg.facts()
		isLast := n.Op == Choice || n.Op == Optional || n.Op == Sequence && i == len(n.Args)-1
		f.size = min(f.size+inner.size, hugeSize)
		f.ranges = min(f.ranges+max(1, inner.ranges), hugeSize)
		f.lazy = f.lazy || inner.lazy
		f.foreign = f.foreign || inner.foreign
		f.hasEOF = f.hasEOF || inner.hasEOF
		f.misplacedEOF = f.misplacedEOF || inner.misplacedEOF || inner.hasEOF && !isLast
	}
	switch n.Op {
	case Literal:
		f.size, f.onlyLiterals, f.oneCharacter = len(n.Text), true, utf8.RuneCountInString(n.Text) == 1
	case Class:
		f.oneCharacter = true
	case Sequence:
		f.nullable, f.onlyLiterals = all(n.Args, (*Node).Nullable), all(n.Args, (*Node).OnlyLiterals)
	case Choice:
		f.nullable = slices.ContainsFunc(n.Args, (*Node).Nullable)
		f.onlyLiterals = len(n.Args) > 0 && all(n.Args, (*Node).OnlyLiterals)
		f.oneCharacter = len(n.Args) > 0 && f.ranges <= maxMergedRanges && all(n.Args, func(arg *Node) bool { return arg.facts().oneCharacter })
	case EOF, Optional, Star:
		f.nullable = true
	case Plus, Until:
		f.nullable = n.Args[0].Nullable()
	case Minus:
		f.nullable = n.Args[0].Nullable() && !n.Args[1].Nullable()
	}
	if f.oneCharacter {
		f.size = 1
	}
	return f
}

func all(nodes []*Node, holds func(*Node) bool) bool {
	return !slices.ContainsFunc(nodes, func(n *Node) bool { return !holds(n) })
}
