package pattern

import "slices"

// maxInlined bounds what is copied out of a reference, which could otherwise double at each level.
const maxInlined = 10_000

// SplitEOF returns what n matches without EOF, and what it matches before EOF.
// ok is false if n is too large, or has EOF anywhere but at its end.
func SplitEOF(n *Node) (plain, atEnd *Node, ok bool) {
	if f := n.facts(); f.misplacedEOF || f.hasEOF && f.size > maxInlined {
		return n, Nothing(), false
	}
	plain, atEnd = splitLast(n, func(n *Node) bool { return n.Op == EOF }, (*Node).HasEOF)
	return plain, atEnd, true
}

// splitLast divides n into the paths that do not end in a marker, and those that do, less the marker.
func splitLast(n *Node, isMarker, hasMarker func(*Node) bool) (without, before *Node) {
	switch {
	case isMarker(n):
		return Nothing(), Empty()
	case !hasMarker(n):
		return n, Nothing()
	case n.Op == Ref:
		return splitLast(n.Def.Body, isMarker, hasMarker)
	case n.Op == Optional:
		without, before = splitLast(n.Args[0], isMarker, hasMarker)
		return Repeat(Optional, without), before
	case n.Op == Sequence:
		last := len(n.Args) - 1
		without, before = splitLast(n.Args[last], isMarker, hasMarker)
		return Seq(Seq(n.Args[:last]...), without), Seq(Seq(n.Args[:last]...), before)
	case n.Op == Choice:
		var withouts, befores []*Node
		for _, arg := range n.Args {
			without, before = splitLast(arg, isMarker, hasMarker)
			withouts, befores = append(withouts, without), append(befores, before)
		}
		return Alt(withouts...), Alt(befores...)
	}
	return n, Nothing()
}

// withEOFLast returns a pattern for what n matches, with EOF only at its end: nothing can be read after EOF.
// The result is n if that is too large to write out.
func withEOFLast(n *Node) *Node {
	if f := n.facts(); !f.misplacedEOF || f.size > maxUnrolledSize {
		return n
	}
	plain, atEnd := splitAnyEOF(n)
	return Alt(plain, AtEnd(atEnd))
}

// splitAnyEOF is like [SplitEOF], but takes EOF in sequences and loops.
func splitAnyEOF(n *Node) (plain, atEnd *Node) {
	if plain, atEnd, ok := SplitEOF(n); ok {
		return plain, atEnd
	}
	switch n.Op {
	case Ref:
		return splitAnyEOF(n.Def.Body)
	case Sequence:
		plain, atEnd = splitAnyEOF(n.Args[0])
		rest, restAtEnd := splitAnyEOF(Seq(n.Args[1:]...))
		if !rest.Nullable() {
			atEnd = Nothing()
		}
		return Seq(plain, rest), Alt(atEnd, Seq(plain, restAtEnd))
	case Choice:
		plain, atEnd = splitAnyEOF(n.Args[0])
		rest, restAtEnd := splitAnyEOF(Ordered(n.Args[1:]...))
		return Alt(plain, rest), Alt(atEnd, restAtEnd)
	case Optional:
		plain, atEnd = splitAnyEOF(n.Args[0])
		return Repeat(Optional, plain), atEnd
	case Star, Plus:
		plain, atEnd = splitAnyEOF(n.Args[0])
		return Repeat(n.Op, plain), Seq(Repeat(Star, plain), atEnd)
	}
	return n, Nothing()
}

// AtEnd matches n at the end of the input.
func AtEnd(n *Node) *Node { return Seq(n, &Node{Op: EOF}) }

// aroundEOF applies change, which may make a difference and so cannot hold EOF, to both parts of n.
func aroundEOF(n *Node, change func(*Node) *Node) *Node {
	plain, atEnd, _ := SplitEOF(n)
	if atEnd.IsNothing() {
		return change(plain)
	}
	return Alt(change(plain), AtEnd(change(atEnd)))
}

// Without matches what n matches and except does not.
func Without(n, except *Node) *Node {
	return aroundEOF(n, func(part *Node) *Node {
		if part.IsNothing() {
			return part
		}
		return &Node{Op: Minus, Args: []*Node{part, except}}
	})
}

// NonEmpty matches what n matches, except the empty string.
func NonEmpty(n *Node) *Node {
	if !n.Nullable() {
		return n
	}
	return aroundEOF(n, nonEmpty)
}

func nonEmpty(n *Node) *Node {
	switch {
	case !n.Nullable():
		return n
	case n.Resolved().IsEmpty():
		return Nothing()
	case n.Op == Choice:
		return n.mapArgs(nonEmpty)
	case n.Op == Optional:
		return nonEmpty(n.Args[0])
	case slices.Contains([]Op{Star, Plus}, n.Op):
		return Repeat(Plus, nonEmpty(n.Args[0]))
	}
	return &Node{Op: Minus, Args: []*Node{n, Empty()}}
}
