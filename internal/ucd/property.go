package ucd

import "strings"

// prefixes gives what may stand before the name of a value, the usual form first.
var prefixes = map[string][]string{
	"gc":     {"", "gc=", "General_Category=", "Is"},
	"sc":     {"", "sc=", "Script=", "Is"},
	"binary": {"", "Is"},
	"scx":    {"Script_Extensions=", "scx="},
	"blk":    {"Block=", "blk=", "In"},
	"GCB":    {"Grapheme_Cluster_Break=", "GCB="},
}

var lookupOrder = []string{"gc", "sc", "binary", "scx", "blk", "GCB"}

// key drops what does not count in a name: letter case, underscores, hyphens and spaces.
func key(name string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == '_' || r == '-' || r == ' ':
			return -1
		case 'A' <= r && r <= 'Z':
			return r + 'a' - 'A'
		}
		return r
	}, name)
}

func (v *Version) index() map[string]*entry {
	byKey := map[string]*entry{}
	for _, e := range v.entries() {
		for _, name := range e.names {
			byKey[e.property+"="+key(name)] = e
		}
	}
	return byKey
}

func (v *Version) find(name string) *entry {
	for _, property := range lookupOrder {
		for _, prefix := range prefixes[property] {
			if value, ok := strings.CutPrefix(key(name), key(prefix)); ok {
				if e := v.byKey()[property+"="+value]; e != nil {
					return e
				}
			}
		}
	}
	return nil
}

// Property returns the code points of \p{name}, and the usual spelling of name, which is "" if it is unknown.
func (v *Version) Property(name string) (set Set, usual string) {
	e := v.find(name)
	if e == nil {
		return nil, ""
	}
	return e.set(), prefixes[e.property][0] + e.names[0]
}

// PropertyNames returns the names that a mistyped one may have been meant for.
func (v *Version) PropertyNames() (names []string) {
	for _, e := range v.entries() {
		for _, prefix := range prefixes[e.property] {
			for _, name := range e.names {
				names = append(names, prefix+name)
			}
		}
	}
	return names
}
