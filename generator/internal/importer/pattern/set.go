package pattern

import (
	"slices"

	"github.com/prattail/rules_prattail/internal/ucd"
)

var (
	everything = ucd.Set{}.Complement()
	surrogates = ucd.Set{{Lo: 0xD800, Hi: 0xDFFF}}
)

// hasAll reports whether s holds every character that UTF-8 can encode.
func hasAll(s ucd.Set) bool { return len(s) <= 2 && slices.Equal(s.Union(surrogates), everything) }
