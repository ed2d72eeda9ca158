package pattern

import (
	"fmt"
	"slices"
	"strings"

	"github.com/prattail/rules_prattail/internal/ucd"
)

// A Member is a part of a character class.
type Member struct {
	Set  ucd.Set
	Text string // how RE2 writes it between brackets
}

// RangeMember returns the member for lo to hi. With plain, visible characters beyond ASCII are not escaped.
func RangeMember(lo, hi rune, plain bool) Member {
	text := spell(lo, plain)
	if hi > lo+1 || hi > lo && ucd.IsDigit(lo) {
		text += "-"
	}
	if hi > lo {
		text += spell(hi, plain)
	}
	return Member{ucd.Set{{Lo: lo, Hi: hi}}, text}
}

var controlEscapes = map[rune]string{'\t': `\t`, '\n': `\n`, '\r': `\r`, '\f': `\f`}

func spell(r rune, plain bool) string {
	switch {
	case controlEscapes[r] != "":
		return controlEscapes[r]
	case strings.ContainsRune(`\[]^-`, r):
		return `\` + string(r)
	case ' ' <= r && r <= '~', plain && ucd.IsPrint(r) && !ucd.IsMark(r):
		return string(r)
	case r <= 0xFF:
		return fmt.Sprintf(`\x%02X`, r)
	}
	return fmt.Sprintf(`\x{%04X}`, r)
}

// NewClass returns the class of the members, or with negated of all else, in the order given.
func NewClass(members []Member, negated bool) *Node {
	var ranges []ucd.Range
	var text strings.Builder
	seen := map[string]bool{}
	for _, m := range members {
		if !seen[m.Text] {
			seen[m.Text], ranges = true, append(ranges, m.Set...)
			text.WriteString(m.Text)
		}
	}
	n := &Node{Op: Class, Set: ucd.NewSet(ranges...), Text: text.String()}
	if negated {
		n.Set, n.Text = n.Set.Complement(), "^"+n.Text
	}
	if len(n.Set) == 0 {
		return Nothing()
	}
	return n
}

// Any matches one character.
func Any() *Node { return NewClass(nil, true) }

// classOf returns the shortest pattern for a set that nobody wrote.
func classOf(s ucd.Set) *Node {
	if s = s.Minus(surrogates); len(s) == 1 && s[0].Lo == s[0].Hi {
		return &Node{Op: Literal, Text: string(s[0].Lo)}
	}
	listed, others := setMember(s), setMember(s.Union(surrogates).Complement())
	if len(others.Text) < len(listed.Text) {
		return NewClass([]Member{others}, true)
	}
	return NewClass([]Member{listed}, false)
}

// manyRanges is where a set may well be made of Unicode categories.
const manyRanges = 20

// setMember spells s, with the names of the large categories that it holds whole.
func setMember(s ucd.Set) Member {
	var text strings.Builder
	rest := s
	for _, name := range strings.Fields("L Lu Ll Lt Lm Lo M Mn Mc N Nd Nl P Pc S") {
		if len(rest) < manyRanges {
			break
		}
		if category := property(name); len(category.Minus(rest)) == 0 {
			rest = rest.Minus(category)
			fmt.Fprintf(&text, `\p{%s}`, name)
		}
	}
	for _, r := range rest {
		text.WriteString(RangeMember(r.Lo, r.Hi, false).Text)
	}
	return Member{s, text.String()}
}

// Cases returns what ANTLR's caseInsensitive makes of the range lo to hi. It looks only at the two ends.
func Cases(lo, hi rune) []ucd.Range {
	lower := ucd.Range{Lo: ucd.ToLower(lo), Hi: ucd.ToLower(hi)}
	upper := ucd.Range{Lo: ucd.ToUpper(lo), Hi: ucd.ToUpper(hi)}
	mixed := (lower.Lo == lo) != (lower.Hi == hi)
	switch {
	case lower == upper || mixed || lower.Hi-lower.Lo != upper.Hi-upper.Lo || lower.Lo > lower.Hi:
		return []ucd.Range{{Lo: lo, Hi: hi}}
	case upper.Lo == lo:
		return []ucd.Range{upper, lower}
	}
	return []ucd.Range{lower, upper}
}

// FoldsAlike reports whether a literal that ends in i takes r in just the cases that ANTLR does.
func FoldsAlike(r rune) bool {
	return slices.Equal(ucd.Default.Cases(r), ucd.NewSet(Cases(r, r)...))
}
