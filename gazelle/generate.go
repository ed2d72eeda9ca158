package gazelle

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"log"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/bazelbuild/bazel-gazelle/language"
	"github.com/bazelbuild/bazel-gazelle/rule"
	"github.com/bazelbuild/bazel-gazelle/walk"
)

// A folder is the work in progress on one Bazel package.
type folder struct {
	language.GenerateArgs
	run       *prattailLanguage
	settings  *settings
	grammars  []*grammarFile
	testFiles []string
	targets   []*target // those in the BUILD file, as this run adds and removes them
	declared  []string  // the targets' outputs before this run
	removed   []*rule.Rule
	result    language.GenerateResult
}

func (l *prattailLanguage) GenerateRules(args language.GenerateArgs) language.GenerateResult {
	s := settingsOf(args.Config)
	if s.mode == "disabled" {
		return language.GenerateResult{}
	}
	grammars, testFiles, targets := findGrammars(args), findSources(args, testExtension), findTargets(args)
	if len(grammars) == 0 && len(testFiles) == 0 && len(targets) == 0 {
		return language.GenerateResult{}
	}

	l.updated[args.Rel] = true
	f := &folder{GenerateArgs: args, run: l, settings: s, grammars: grammars, testFiles: testFiles, targets: targets}
	if f.staysInParent() {
		return language.GenerateResult{}
	}
	f.declared = f.outputs()
	f.followRename()
	f.followTestRename()
	f.removeObsolete()
	f.addMissing()
	f.addMissingTests()
	f.setAttributes()
	f.updateLibrary()
	f.noteImporters()
	return f.result
}

// followRename moves the rules of a vanished grammar to a new one, with all that
// the user put on them. With several of either, there is no telling which is which.
func (f *folder) followRename() {
	orphans := filter(f.targets, f.isOrphan)
	fresh := filter(f.grammars, func(g *grammarFile) bool {
		return f.targetOf(g, lexer) == nil && f.targetOf(g, grammarLibrary) == nil
	})
	if len(orphans) == 0 || len(fresh) != 1 ||
		slices.ContainsFunc(orphans, func(t *target) bool { return t.grammar != orphans[0].grammar }) {
		return
	}
	g := fresh[0]
	// A library is no new name for a lexer's grammar, nor the other way round.
	if !g.isBroken() && !slices.ContainsFunc(orphans, func(t *target) bool { return t.part != grammarTest && g.wants(t.part) }) {
		return
	}
	for _, t := range orphans {
		if t.part != grammarTest && f.targetOf(g, t.part) != nil {
			continue
		}
		if t.part != grammarTest {
			f.rename(t, t.grammar, g.name)
		}
		t.grammar = g.name
		t.set(t.part.grammarAttr, g.name)
	}
}

// rename moves a target's name and out from one file's defaults to another's, unless the user chose them.
func (f *folder) rename(t *target, oldFile, newFile string) {
	oldName, newName := defaultName(oldFile, t.part), defaultName(newFile, t.part)
	if t.Name() == oldName && f.nameClash(t, t.namesAs(newName)...) == "" {
		t.set("name", newName)
	}
	// A checked-in copy that was not renamed goes on being the output.
	if t.out() == oldName+".go" && !f.exists(t.out()) && f.outClash(t, newName+".go") == "" {
		t.set("out", newName+".go")
	}
}

// isOrphan reports whether a target's grammar is gone. One that is only excluded is not.
func (f *folder) isOrphan(t *target) bool {
	return t.managed && f.grammarOf(t) == nil && !f.exists(t.grammar)
}

// removeObsolete deletes the rules that cannot be built. A prattail_library is not among
// them when its grammar loses `option library`: importers that we cannot see may name it.
func (f *folder) removeObsolete() {
	f.targets = slices.DeleteFunc(f.targets, func(t *target) bool {
		g := f.grammarOf(t)
		lostOption := t.managed && t.part.writesGo() && g != nil && !g.wants(t.part) && !g.isBroken()
		if !lostOption && !f.isOrphan(t) && !f.lostTestFile(t) {
			return false
		}
		for _, out := range filter(outputsOf(t.Rule), f.isCopy) {
			f.report(out, "no rule generates this file any more; delete it")
		}
		t.Delete()
		f.removed = append(f.removed, t.Rule)
		// The empty rule lets Gazelle drop the load of a mapped kind.
		f.result.Empty = append(f.result.Empty, rule.NewRule(t.part.kind, t.Name()))
		return true
	})
}

// addMissing gives each grammar its targets, unless that would break the package.
func (f *folder) addMissing() {
	for _, g := range f.grammars {
		if rival := f.rivalOf(g); rival != nil {
			f.report(g.name, `its Go names would clash with those of %s; add a line such as option prefix = "%s"; `+
				"to one of them, so that their prefixes differ, or option library; to one that is only imported",
				rival.name, suggestPrefix(g.name))
			continue
		}
		for _, p := range []*part{grammarLibrary, lexer, parser} {
			if g.wants(p) && f.targetOf(g, p) == nil && !f.add(f.targetFor(g, p)) {
				break
			}
		}
	}
}

// rivalOf returns another grammar in the library that has g's prefix. Of two that
// are both in the library already, only the later has a rival, so it is reported once.
func (f *folder) rivalOf(g *grammarFile) *grammarFile {
	own := f.targetOf(g, lexer)
	if g.Library || own != nil && !f.joinsLibrary(own) {
		return nil
	}
	for _, other := range f.grammars {
		if other == g && own != nil {
			break
		}
		t := f.targetOf(other, lexer)
		if t != nil && f.joinsLibrary(t) && other.Prefix == g.Prefix && !other.isBroken() && !g.isBroken() {
			return other
		}
	}
	return nil
}

// targetFor returns a new rule for a part of g.
func (f *folder) targetFor(g *grammarFile, p *part) *target {
	t := newTarget(p, g.name, g.name)
	if p.writesGo() {
		out := t.Name() + ".go"
		if !f.exists(out) {
			out = cmp.Or(f.findCopy(g, p), out)
		}
		t.SetAttr("out", out)
	}
	return t
}

// add adds a target, or reports why it cannot.
func (f *folder) add(t *target) bool {
	file, clash, attrs := cmp.Or(t.testFile, t.grammar), f.nameClash(t, t.namesAs(t.Name())...), "name"
	if t.part.writesGo() {
		clash, attrs = cmp.Or(clash, f.outClash(t, t.out())), "name and out"
	}
	if clash != "" {
		f.report(file, "no %s is written, because %s; rename one of the two, "+
			"or write the rule yourself with another %s", t.part.kind, clash, attrs)
		return false
	}
	if t.part.writesGo() && f.isExcluded(t.out()) {
		f.report(file, "its output %s is excluded, so it joins no go_library; "+
			"narrow the gazelle:exclude, or give %s another out", t.out(), t.Name())
	}
	if t.part == grammarLibrary && !f.hasDefaultVisibility() {
		t.SetAttr("visibility", f.settings.golang.libraryVisibility(f.Config, f.Rel))
	}
	f.targets = append(f.targets, t)
	f.generate(t.Rule)
	return true
}

// setAttributes brings package, strategy, outs, checked_in and test_name up to date.
func (f *folder) setAttributes() {
	packageName := sync.OnceValue(f.packageName)
	for _, t := range f.targets {
		if t.managed && t.part.writesGo() && f.grammarOf(t) != nil {
			if f.joinsLibrary(t) || t.Attr("package") == nil {
				t.set("package", packageName())
			}
			f.setStrategy(t)
			f.setCheckedIn(t)
			f.setCompanions(t)
		}
		if t.checkedIn {
			f.separateCopyTest(t)
		}
	}
}

// joinsLibrary reports whether a target's output is a source of the folder's library.
// The user can send it elsewhere: to a subfolder, to the tests, or by excluding it.
func (f *folder) joinsLibrary(t *target) bool {
	out := t.out()
	return out != "" && !strings.Contains(out, "/") && !strings.HasSuffix(out, "_test.go") && !f.isExcluded(out)
}

// isExcluded reports whether Gazelle passes over a file, which need not exist yet.
func (f *folder) isExcluded(name string) bool {
	if slices.Contains(f.declared, name) {
		return !slices.Contains(f.GenFiles, name)
	}
	// Gazelle keeps the patterns to itself, but says so when it is asked for a folder that one matches.
	_, err := walk.GetDirInfo(path.Join(f.Rel, name))
	return err != nil && strings.HasSuffix(err.Error(), "is excluded")
}

func (f *folder) outputs() []string {
	var outs []string
	for _, t := range f.targets {
		if t.part.writesGo() {
			outs = append(outs, outputsOf(t.Rule)...)
		}
	}
	return outs
}

func (f *folder) grammarNamed(name string) *grammarFile {
	return find(f.grammars, func(g *grammarFile) bool { return g.name == name })
}

func (f *folder) grammarOf(t *target) *grammarFile { return f.grammarNamed(t.grammar) }

func (f *folder) targetOf(g *grammarFile, p *part) *target {
	return find(f.targets, func(t *target) bool { return t.grammar == g.name && t.part == p })
}

// generate hands Gazelle a rule to merge into the BUILD file.
func (f *folder) generate(r *rule.Rule) {
	f.result.Gen = append(f.result.Gen, r)
	f.result.Imports = append(f.result.Imports, nil)
}

// exists reports whether a file is on disk, whether or not it is excluded.
func (f *folder) exists(name string) bool { return exists(f.Dir, name) }

func exists(dir, name string) bool {
	_, err := os.Lstat(filepath.Join(dir, name))
	return !errors.Is(err, fs.ErrNotExist)
}

func (f *folder) report(file, format string, args ...any) {
	log.Printf("%s: %s", filepath.Join(f.Dir, file), fmt.Sprintf(format, args...))
}

// find returns the first item that matches, or nil.
func find[T any](items []*T, match func(*T) bool) *T {
	if i := slices.IndexFunc(items, match); i >= 0 {
		return items[i]
	}
	return nil
}

// filter returns the items that match.
func filter[T any](items []T, match func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(items), func(item T) bool { return !match(item) })
}
