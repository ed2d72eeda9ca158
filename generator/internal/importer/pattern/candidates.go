package pattern

import (
	"slices"
	"unicode/utf8"

	"github.com/prattail/rules_prattail/internal/ucd"
)

// lazyCandidates returns patterns that a non-greedy loop and its rest often come to, the most readable first.
// They are guesses: the caller checks them.
func lazyCandidates(op Op, body, rest *Node) []*Node {
	greedy := Seq(Repeat(op, body), rest)
	if op == Optional {
		return []*Node{greedy}
	}
	first := Empty()
	if op == Plus {
		first = body
	}
	var candidates []*Node
	plain, escapes := firstCharacters(body)
	if hasAll(plain) {
		candidates = untilCandidates(first, rest)
	}
	ends := terminators(rest)
	candidates = append(candidates, greedy, Seq(first, Repeat(Star, withoutCharacters(body, ends)), rest))
	if len(escapes) > 0 {
		// With (ESC | .), an escaped quote ends the text too, if no later one does.
		escape := classOf(escapes)
		loop := Repeat(Star, Alt(Seq(escape, Any()), classOf(plain.Minus(escapes).Minus(ends))))
		candidates = append(candidates, Seq(first, loop, Repeat(Optional, escape), rest))
	}
	if !greedy.HasEOF() && !rest.IsEmpty() {
		candidates = append(candidates, Without(greedy, Seq(greedy, Repeat(Plus, Any()))))
	}
	return candidates
}

// maxTerminator is how many items after a loop are tried as the argument of until.
const maxTerminator = 12

func untilCandidates(first, rest *Node) []*Node {
	var candidates []*Node
	items := rest.items()
	for n := min(len(items), maxTerminator); n > 0; n-- {
		if end := joinNeighbours(items[:n]); !end.HasEOF() && !end.Nullable() {
			candidates = append(candidates, Seq(first, UpTo(end), Seq(items[n:]...)))
		}
	}
	return candidates
}

// firstCharacters returns the alternatives of n that are one character, and the literal starts of the others.
func firstCharacters(n *Node) (whole, starts ucd.Set) {
	for _, choice := range n.Resolved().Alternatives() {
		if set, ok := choice.AsSet(); ok {
			whole = append(whole, set...)
			continue
		}
		for choice = choice.Resolved(); (choice.Op == Sequence || choice.Op == Choice) && len(choice.Args) > 0; {
			choice = choice.Args[0].Resolved()
		}
		if r, _ := utf8.DecodeRuneInString(choice.Text); choice.Op == Literal {
			starts = append(starts, choice.letter(r)...)
		}
	}
	return ucd.NewSet(whole...), ucd.NewSet(starts...)
}

// terminators returns the single characters among the first required item of rest.
func terminators(rest *Node) ucd.Set {
	i := slices.IndexFunc(rest.items(), func(item *Node) bool { return item.Op != Optional && item.Op != Star })
	if i < 0 {
		return nil
	}
	item := rest.items()[i]
	if item.Op == Plus {
		item = item.Args[0]
	}
	characters, _ := firstCharacters(item)
	return characters
}

// withoutCharacters takes the characters out of those alternatives of n that are one character.
func withoutCharacters(n *Node, characters ucd.Set) *Node {
	var choices []*Node
	for _, choice := range n.Alternatives() {
		if set, ok := choice.AsSet(); ok && !slices.Equal(set.Minus(characters), set) {
			choice = classOf(set.Minus(characters))
		}
		choices = append(choices, choice)
	}
	return Alt(choices...)
}
