package gazelle

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"log"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bazelbuild/bazel-gazelle/language"
	"github.com/bazelbuild/bazel-gazelle/rule"
)

// A folder is the work in progress on one Bazel package.
type folder struct {
	language.GenerateArgs
	settings *settings
	grammars []*grammarFile
	targets  []*target // those in the BUILD file, as this run adds and removes them
	declared []string  // the targets' outputs before this run
	removed  []*rule.Rule
	result   language.GenerateResult
}

func (*prattailLanguage) GenerateRules(args language.GenerateArgs) language.GenerateResult {
	s := settingsOf(args.Config)
	if s.mode == "disabled" {
		return language.GenerateResult{}
	}
	grammars, targets := findGrammars(args), findTargets(args)
	if len(grammars) == 0 && len(targets) == 0 {
		return language.GenerateResult{}
	}

	f := &folder{GenerateArgs: args, settings: s, grammars: grammars, targets: targets}
	f.declared = f.outputs()
	f.followRename()
	f.removeObsolete()
	f.addMissing()
	f.setAttributes()
	f.updateLibrary()
	return f.result
}

// followRename moves the rules of a vanished grammar to a new one, with all that
// the user put on them. With several of either, there is no telling which is which.
func (f *folder) followRename() {
	orphans := filter(f.targets, f.isOrphan)
	fresh := filter(f.grammars, func(g *grammarFile) bool { return f.targetOf(g, lexer) == nil })
	if len(orphans) == 0 || len(fresh) != 1 ||
		slices.ContainsFunc(orphans, func(t *target) bool { return t.src != orphans[0].src }) {
		return
	}
	for _, t := range orphans {
		if f.targetOf(fresh[0], t.part) != nil {
			continue
		}
		oldName, newName := defaultName(t.src, t.part), defaultName(fresh[0].name, t.part)
		t.src = fresh[0].name
		t.set("src", t.src)
		if t.Name() == oldName && f.nameClash(t, newName, t.AttrBool("checked_in")) == "" {
			t.set("name", newName)
		}
		// A checked-in copy that was not renamed goes on being the output.
		if t.out() == oldName+".go" && !f.exists(t.out()) && f.outClash(t, newName+".go") == "" {
			t.set("out", newName+".go")
		}
	}
}

// isOrphan reports whether a target's grammar is gone. One that is only excluded is not.
func (f *folder) isOrphan(t *target) bool {
	return t.managed && f.grammarOf(t) == nil && !f.exists(t.src)
}

func (f *folder) removeObsolete() {
	f.targets = slices.DeleteFunc(f.targets, func(t *target) bool {
		g := f.grammarOf(t)
		lostOption := t.managed && t.part == parser && g != nil && !g.Parser && !g.isBroken()
		if !lostOption && !f.isOrphan(t) {
			return false
		}
		if f.isCopy(t.out()) {
			f.report(t.out(), "no rule generates this file any more; delete it")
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
				"to one of them, so that their prefixes differ", rival.name, suggestPrefix(g.name))
			continue
		}
		if f.targetOf(g, lexer) == nil && !f.add(g, lexer) {
			continue
		}
		if g.Parser && f.targetOf(g, parser) == nil {
			f.add(g, parser)
		}
	}
}

// rivalOf returns another grammar in the library that has g's prefix. Of two that
// are both in the library already, only the later has a rival, so it is reported once.
func (f *folder) rivalOf(g *grammarFile) *grammarFile {
	own := f.targetOf(g, lexer)
	if own != nil && !f.joinsLibrary(own) {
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

// add adds a target, or reports why it cannot.
func (f *folder) add(g *grammarFile, p part) bool {
	name := defaultName(g.name, p)
	out := name + ".go"
	if copied := f.findCopy(g, p); copied != "" && !f.exists(out) {
		out = copied
	}
	t := &target{Rule: rule.NewRule(p.kind, name), part: p, src: g.name, managed: true}
	if clash := cmp.Or(f.nameClash(t, name, false), f.outClash(t, out)); clash != "" {
		f.report(g.name, "no %s is written, because %s; rename one of the two, "+
			"or write the rule yourself with another name and out", p.kind, clash)
		return false
	}
	t.SetAttr("src", g.name)
	t.SetAttr("out", out)
	f.targets = append(f.targets, t)
	f.generate(t.Rule)
	return true
}

// setAttributes brings package, strategy and checked_in up to date.
func (f *folder) setAttributes() {
	targets := filter(f.targets, func(t *target) bool { return t.managed && f.grammarOf(t) != nil })
	if len(targets) == 0 {
		return
	}
	packageName := f.packageName()
	for _, t := range targets {
		if f.joinsLibrary(t) || t.Attr("package") == nil {
			t.set("package", packageName)
		}
		switch strategy := f.settings.strategy; {
		case t.part != lexer || strategy == "":
		case strategy == "auto":
			t.unset("strategy")
		default:
			t.set("strategy", strategy)
		}
		f.setCheckedIn(t)
	}
}

func (f *folder) setCheckedIn(t *target) {
	directive := f.settings.checkedIn
	if directive == "false" {
		t.unset("checked_in")
		return
	}
	if t.AttrBool("checked_in") || t.keeps("checked_in") {
		return
	}
	if directive == "true" || t.Attr("checked_in") == nil && f.isCopy(t.out()) {
		if clash := cmp.Or(f.nameClash(t, t.Name(), true), f.outClash(t, t.out())); clash != "" {
			f.report(t.src, "%s cannot be checked in, because %s; rename one of the two", t.Name(), clash)
			return
		}
		t.SetAttr("checked_in", true)
	}
}

// joinsLibrary reports whether a target's output is a source of the folder's library.
// The user can send it elsewhere: to a subfolder, to the tests, or by excluding it.
func (f *folder) joinsLibrary(t *target) bool {
	out := t.out()
	excluded := slices.Contains(f.declared, out) && !slices.Contains(f.GenFiles, out)
	return out != "" && !excluded && !strings.Contains(out, "/") && !strings.HasSuffix(out, "_test.go")
}

func (f *folder) outputs() []string {
	outs := make([]string, len(f.targets))
	for i, t := range f.targets {
		outs[i] = t.out()
	}
	return outs
}

func (f *folder) grammarOf(t *target) *grammarFile {
	return find(f.grammars, func(g *grammarFile) bool { return g.name == t.src })
}

func (f *folder) targetOf(g *grammarFile, p part) *target {
	return find(f.targets, func(t *target) bool { return t.src == g.name && t.part == p })
}

// generate hands Gazelle a new rule. None of ours has imports to resolve.
func (f *folder) generate(r *rule.Rule) {
	f.result.Gen = append(f.result.Gen, r)
	f.result.Imports = append(f.result.Imports, nil)
}

// exists reports whether a file is on disk, whether or not it is excluded.
func (f *folder) exists(name string) bool {
	_, err := os.Lstat(filepath.Join(f.Dir, name))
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
