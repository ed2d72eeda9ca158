package gazelle

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"github.com/bazelbuild/bazel-gazelle/rule"
)

// aliasName is the name of the alias that the import_alias convention gives a library.
const aliasName = "go_default_library"

// updateLibrary corrects the Go extension's rules by the outputs that came and
// went in this run. Files on disk are in those rules either way.
func (f *folder) updateLibrary() {
	outputs := f.outputs()
	added := filter(outputs, func(out string) bool {
		return !slices.Contains(f.declared, out) && !f.exists(out) && !strings.Contains(out, "/") && !f.isExcluded(out)
	})
	dropped := filter(f.declared, func(out string) bool { return !slices.Contains(outputs, out) && !f.exists(out) })
	library := f.library()
	if library == nil || len(added) == 0 && len(dropped) == 0 {
		return
	}

	wasEmpty := slices.Contains(f.OtherEmpty, library)
	srcs := append(srcsWithout(library, dropped), added...)
	hasGo := slices.ContainsFunc(srcs, func(src string) bool { return strings.HasSuffix(src, ".go") })
	isEmpty := !hasGo && library.Attr("embed") == nil
	switch {
	case isEmpty && !wasEmpty:
		f.retractLibrary(library)
	case !isEmpty && wasEmpty:
		f.setSources(library, append(srcs, f.assemblyFiles()...))
		f.reviveLibrary(library)
	case !isEmpty:
		f.setSources(library, srcs)
	}
	f.dropFromTests(dropped)
	f.updateEmbeds(added, dropped)
}

// assemblyFiles returns the assembly and headers that the Go extension lists once a library has Go.
func (f *folder) assemblyFiles() []string {
	files := slices.Concat(f.RegularFiles, filter(f.GenFiles, func(name string) bool { return !f.exists(name) }))
	return filter(files, func(name string) bool {
		return slices.Contains([]string{".s", ".h", ".hh", ".hpp", ".hxx"}, path.Ext(name)) &&
			!strings.Contains(name, "/") && buildsSomewhere(f.Dir, name, f.settings.golang.buildTags)
	})
}

// updateEmbeds is for patterns such as "//go:embed *", which match the outputs too.
func (f *folder) updateEmbeds(added, dropped []string) {
	embeds := findEmbeds(f.Dir)
	for _, r := range append(f.tests(), f.library()) {
		files := r.AttrStrings("embedsrcs")
		if files == nil && r.Attr("embedsrcs") != nil {
			continue // a select
		}
		updated := filter(files, func(file string) bool { return !slices.Contains(dropped, file) })
		updated = append(updated, filter(added, func(out string) bool {
			return slices.ContainsFunc(embeds, func(e embed) bool {
				return slices.Contains(r.AttrStrings("srcs"), e.goFile) && e.matches(out)
			})
		})...)
		if len(updated) > 0 {
			r.SetAttr("embedsrcs", slices.Sorted(slices.Values(updated)))
		} else if len(files) > 0 {
			r.DelAttr("embedsrcs")
		}
	}
}

// library returns the go_library that the Go extension generated, empty or not. There
// is none if that extension is turned off, or if it found several packages here.
func (f *folder) library() *rule.Rule {
	return cmp.Or(findKind(f.OtherGen, "go_library"), findKind(f.OtherEmpty, "go_library"))
}

func (f *folder) tests() []*rule.Rule {
	return filter(f.OtherGen, func(r *rule.Rule) bool { return r.Kind() == "go_test" })
}

// setSources sets srcs, and the compiler flags that only a rule with srcs gets.
func (f *folder) setSources(library *rule.Rule, srcs []string) {
	library.DelAttr("srcs")
	library.DelAttr("gc_goopts")
	if len(srcs) == 0 {
		return
	}
	library.SetAttr("srcs", sortedSet(srcs))
	if flags := f.settings.golang.compilerFlags; len(flags) > 0 {
		library.SetAttr("gc_goopts", flags)
	}
}

// reviveLibrary fills in the library that the Go extension took for empty. The
// rule is in the list of empty ones too, where its srcs now keep the user's alive.
func (f *folder) reviveLibrary(library *rule.Rule) {
	golang := &f.settings.golang
	visibility := golang.libraryVisibility(f.Config, f.Rel)
	importPath := golang.importPath
	if importPath == f.Rel && !golang.prefixGiven {
		f.report(".", `the go_library has no import path; add a go.mod or "# gazelle:prefix" at the root`)
		importPath = ""
	}
	library.SetAttr("importpath", importPath)
	if importMap := golang.importMap(f.Rel); importMap != "" {
		library.SetAttr("importmap", importMap)
	}
	if !f.hasDefaultVisibility() {
		library.SetAttr("visibility", visibility)
	}
	f.generate(library)

	if golang.namingConvention == "import_alias" {
		alias := rule.NewRule("alias", aliasName)
		alias.SetAttr("actual", ":"+library.Name())
		alias.SetAttr("visibility", visibility)
		f.generate(alias)
	}
	for _, test := range f.tests() {
		if slices.ContainsFunc(test.AttrStrings("srcs"), f.isInternalTest) {
			test.SetAttr("embed", []string{":" + library.Name()})
		}
	}
}

func (f *folder) isInternalTest(file string) bool {
	_, external := f.packageClause(file)
	return !external
}

func (f *folder) hasDefaultVisibility() bool {
	if f.File != nil && f.File.HasDefaultVisibility() {
		return true
	}
	generated := findKind(f.OtherGen, "package")
	return generated != nil && generated.Attr("default_visibility") != nil
}

// retractLibrary takes back a library whose only Go sources were our outputs.
func (f *folder) retractLibrary(library *rule.Rule) {
	// An empty rule matches by name alone, and the user may have chosen another.
	existing := find(existingRules(f.GenerateArgs), func(r *rule.Rule) bool {
		return isKind(f.Config, r, "go_library") && r.AttrString("importpath") == library.AttrString("importpath")
	})
	if existing != nil {
		library.SetName(existing.Name())
	}
	f.retract(library)
	if alias := findKind(f.OtherGen, "alias"); alias != nil && alias.Name() == aliasName {
		f.retract(alias)
	}
	for _, test := range f.tests() {
		test.DelAttr("embed")
	}
}

// dropFromTests is for outputs that the user named *_test.go.
func (f *folder) dropFromTests(dropped []string) {
	for _, test := range f.tests() {
		if srcs := srcsWithout(test, dropped); len(srcs) > 0 {
			test.SetAttr("srcs", srcs)
		} else {
			f.retract(test)
		}
	}
}

// retract turns a rule that the Go extension generated into an empty one. It stays
// in the list of generated rules, so it is also marked not to be written.
func (f *folder) retract(r *rule.Rule) {
	for _, attr := range r.AttrKeys() {
		if attr != "name" {
			r.DelAttr(attr)
		}
	}
	r.Delete()
	f.result.Empty = append(f.result.Empty, r)
}

func srcsWithout(r *rule.Rule, dropped []string) []string {
	return filter(r.AttrStrings("srcs"), func(src string) bool { return !slices.Contains(dropped, src) })
}

func findKind(rules []*rule.Rule, kind string) *rule.Rule {
	return find(rules, func(r *rule.Rule) bool { return r.Kind() == kind })
}
