package pattern

import (
	"strings"
	"sync"

	"github.com/prattail/rules_prattail/internal/ucd"
)

// Property returns the member for \p{name}, or with negated \P{name}, if the name is known.
// ANTLR 4.13 has the same version of Unicode as our default.
func Property(name string, negated bool) (_ Member, ok bool) {
	set, usual := ucd.Default.Property(name)
	switch own := antlrProperties()[strings.ReplaceAll(strings.Map(ucd.ToLower, name), "_", "")]; {
	case usual != "" && negated:
		return Member{set.Complement(), `\P{` + usual + `}`}, true
	case usual != "":
		return Member{set, `\p{` + usual + `}`}, true
	case own != nil && negated:
		return setMember(own.Complement()), true
	case own != nil:
		return setMember(own), true
	}
	return Member{}, false
}

// property returns the code points that have any of the properties.
func property(names ...string) (all ucd.Set) {
	for _, name := range names {
		set, _ := ucd.Default.Property(name)
		all = all.Union(set)
	}
	return all
}

// antlrProperties are those that ANTLR adds to the database's, which have to be written out.
var antlrProperties = sync.OnceValue(func() map[string]ucd.Set {
	emoji, asPicture := property("Emoji"), property("Emoji_Presentation")
	flagsAndKeys := property("Regional_Indicator").Union(ucd.SetOf([]rune("#*0123456789©®™〰〽")...))
	graph := property("White_Space", "Cc", "Cs", "Cn").Complement()
	return map[string]ucd.Set{
		"emojirk":                        flagsAndKeys,
		"emojinrk":                       emoji.Minus(flagsAndKeys),
		"emojipresentation=emojidefault": asPicture,
		"emojipresentation=textdefault":  emoji.Minus(asPicture),
		"emojipresentation=text":         emoji.Complement(),
		"alnum":                          property("Alphabetic", "Nd"),
		"blank":                          property("Zs").Union(ucd.SetOf('\t')),
		"graph":                          graph,
		"print":                          graph.Union(property("Zs")),
		"xdigit":                         property("Hex_Digit", "Nd"),
	}
})
