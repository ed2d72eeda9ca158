package gazelle

import (
	"cmp"
	"go/build"
	"go/token"
	"path"
	"path/filepath"
	"slices"
	"strings"
)

// An embed is one pattern of a //go:embed line.
type embed struct{ goFile, pattern string }

// findEmbeds returns the patterns in a folder's Go files, those of tests and of all platforms included.
func findEmbeds(dir string) []embed {
	context := build.Context{UseAllFiles: true, CgoEnabled: true, Compiler: "gc"}
	pkg, _ := context.ImportDir(dir, 0) // faults are the compiler's to report; the rest is still read
	var embeds []embed
	for _, found := range []map[string][]token.Position{pkg.EmbedPatternPos, pkg.TestEmbedPatternPos, pkg.XTestEmbedPatternPos} {
		for pattern, places := range found {
			for _, place := range places {
				embeds = append(embeds, embed{filepath.Base(place.Filename), pattern})
			}
		}
	}
	slices.SortFunc(embeds, func(a, b embed) int {
		return cmp.Or(cmp.Compare(a.goFile, b.goFile), cmp.Compare(a.pattern, b.pattern))
	})
	return embeds
}

// matches reports whether the pattern embeds a file. One that matches a folder embeds
// all below it, but for names that start with "." or "_", which need the prefix "all:".
func (e embed) matches(file string) bool {
	pattern, all := strings.CutPrefix(e.pattern, "all:")
	for ; file != "."; file = path.Dir(file) {
		if match, _ := path.Match(pattern, file); match {
			return true
		}
		if !all && isHiddenFromGo(path.Base(file)) {
			break
		}
	}
	return false
}

func isHiddenFromGo(name string) bool {
	return strings.HasPrefix(name, ".") || strings.HasPrefix(name, "_")
}
