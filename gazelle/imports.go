package gazelle

import (
	"fmt"
	"io/fs"
	"log"
	"maps"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bazelbuild/bazel-gazelle/config"
)

// An imported is one import of a grammar.
type imported struct {
	path       string // from the repository's root
	importer   string // likewise
	place      string // for messages
	isRelative bool
}

func (i imported) report(format string, args ...any) {
	log.Printf("%s: %s", i.place, fmt.Sprintf(format, args...))
}

// An importer is a grammar whose targets' deps are to be set once all rules are known.
type importer struct {
	config  *config.Config
	pkg     string
	grammar *grammarFile
	imports []imported
	oldDeps []string  // of all its rules
	targets []*target // the rules whose deps are ours to set
}

// noteImporters notes the grammars that have imports, or had them.
func (f *folder) noteImporters() {
	for _, g := range f.grammars {
		from := importer{config: f.Config, pkg: f.Rel, grammar: g, imports: f.importsOf(g)}
		for _, t := range filter(f.targets, func(t *target) bool { return t.grammar == g.name }) {
			deps := t.AttrStrings("deps")
			from.oldDeps = append(from.oldDeps, deps...)
			computed := deps == nil && t.Attr("deps") != nil
			if t.managed && len(from.imports)+len(deps) > 0 && !computed && !t.keeps("deps") {
				from.targets = append(from.targets, t)
			}
		}
		if len(from.targets) > 0 {
			f.run.importers = append(f.run.importers, from)
		}
	}
}

// importsOf returns a grammar's imports, and notes them for -index=lazy and for finding cycles.
func (f *folder) importsOf(g *grammarFile) []imported {
	var imports []imported
	for n, written := range g.Imports {
		i := imported{
			path:       path.Join(f.Rel, written),
			isRelative: strings.HasPrefix(written, "./") || strings.HasPrefix(written, "../"),
			importer:   path.Join(f.Rel, g.name),
			place:      fmt.Sprintf("%s:%d:%d", filepath.Join(f.Dir, g.name), g.Places[n].Line, g.Places[n].Column),
		}
		if !i.isRelative {
			i.path = f.fromRoot(written)
		}
		imports = append(imports, i)
		f.run.imports[i.importer] = append(f.run.imports[i.importer], i)
		if fs.ValidPath(i.path) {
			f.result.RelsToIndex = append(f.result.RelsToIndex, folderOf(i.path))
		}
	}
	return imports
}

// fromRoot returns the path in the repository of an import without "./" or "../".
// As for the command, it starts from the nearest go.mod if the file is there.
func (f *folder) fromRoot(written string) string {
	root := f.Rel
	for root != "" && !slices.Contains(dirInfo(root).RegularFiles, "go.mod") {
		root = folderOf(root)
	}
	if root != "" && exists(f.Config.RepoRoot, path.Join(root, written)) {
		return path.Join(root, written)
	}
	return path.Clean(written)
}

// reportCycles reports cycles of imports. Bazel refuses them too, but can name only the rules.
func (l *prattailLanguage) reportCycles() {
	done := map[string]bool{}
	var chain []string
	var visit func(grammar string)
	visit = func(grammar string) {
		if done[grammar] {
			return
		}
		chain = append(chain, grammar)
		for _, i := range l.imports[grammar] {
			if start := slices.Index(chain, i.path); start >= 0 {
				i.report("this import closes a cycle: %s -> %s; remove it: a library can use the names of its importer without an import",
					strings.Join(chain[start:], " -> "), i.path)
			} else {
				visit(i.path)
			}
		}
		chain = chain[:len(chain)-1]
		done[grammar] = true
	}
	for _, grammar := range slices.Sorted(maps.Keys(l.imports)) {
		visit(grammar)
	}
}
