package pattern

import (
	"slices"

	"github.com/prattail/rules_prattail/internal/ucd"
)

// A LongBracket is a rule such as X: '=' X '=' | '[' .*? ']', which lies within Lua's [==[ and Rust's r#".
type LongBracket struct{ mark, open, close *Node }

// asLongBracket returns nil for a rule of another shape.
func asLongBracket(def *Def) *LongBracket {
	choices := def.Body.Alternatives()
	if len(choices) != 2 {
		return nil
	}
	outer, inner := choices[0].items(), choices[1].items()
	if mentions(choices[1], def) {
		outer, inner = inner, outer
	}
	if len(outer) != 3 || outer[1].Op != Ref || outer[1].Def != def || len(inner) != 3 || mentions(Seq(inner...), def) {
		return nil
	}
	b := &LongBracket{plainLiteral(outer[:1]), plainLiteral(inner[:1]), plainLiteral(inner[2:])}
	again, loop := plainLiteral(outer[2:]), inner[1]
	if b.mark == nil || b.open == nil || b.close == nil || again == nil || again.Text != b.mark.Text || b.open.Text[0] == b.mark.Text[0] {
		return nil
	}
	if loop.Op != Star || !loop.Lazy {
		return nil
	}
	if set, _ := loop.Args[0].AsSet(); !hasAll(set) {
		return nil
	}
	return b
}

// plainLiteral joins parts into one Literal, or returns nil if they are anything but exact text.
func plainLiteral(parts []*Node) *Node {
	joined := &Node{Op: Literal}
	for _, part := range parts {
		if part = part.Resolved(); part.Op != Literal || part.Fold {
			return nil
		}
		joined.Text += part.Text
	}
	return joined
}

// AsDelimited returns a token whose closer repeats its opener, if body is a long bracket between
// literals, or else nil. The pattern standIn takes its place in analyses.
func AsDelimited(body *Node, bounded map[*Def]Recursion, standIn *Node) *Node {
	parts := flatten(body, bounded)
	at := slices.IndexFunc(parts, func(n *Node) bool { return n.Op == Ref })
	if at < 0 || bounded[parts[at].Def].LongBracket == nil {
		return nil
	}
	b, before, after := bounded[parts[at].Def].LongBracket, parts[:at], plainLiteral(parts[at+1:])
	if after == nil || slices.ContainsFunc(before, func(n *Node) bool { return n.Op != Literal }) {
		return nil
	}
	opener := Seq(append(before, WithLabel("level", Repeat(Star, b.mark)), b.open)...)
	closer := ucd.Quote(b.close.Text) + " level"
	if after.Text != "" {
		closer += " " + after.String()
	}
	return &Node{Op: Nested, Text: opener.String() + " until(" + closer + ")", Args: []*Node{b.open, b.close, standIn}}
}

// flatten returns the parts that follow each other in n, looking into all rules but the recursive ones.
func flatten(n *Node, bounded map[*Def]Recursion) (parts []*Node) {
	for _, item := range n.items() {
		if _, recursive := bounded[item.Def]; item.Op != Ref || recursive {
			parts = append(parts, item)
		} else if item.facts().size > 2*maxUnrolledSize {
			return []*Node{Any()} // rules that each name the next twice could give any number of parts
		} else {
			parts = append(parts, flatten(item.Def.Body, bounded)...)
		}
	}
	return parts
}
