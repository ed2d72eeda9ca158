package gazelle

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bazelbuild/bazel-gazelle/config"
	"github.com/bazelbuild/bazel-gazelle/label"
	"github.com/bazelbuild/bazel-gazelle/resolve"
	"github.com/bazelbuild/bazel-gazelle/rule"
)

// A provider is the rule that offers a grammar to importers.
type provider struct {
	label  label.Label
	part   *part
	file   *rule.File
	config *config.Config
}

// Imports indexes a grammar by its path from the repository's root. A prattail_lexer
// offers its grammar too, but gives way to a prattail_library.
func (l *prattailLanguage) Imports(c *config.Config, r *rule.Rule, f *rule.File) []resolve.ImportSpec {
	p := find([]*part{grammarLibrary, lexer}, func(p *part) bool { return p.kind == r.Kind() })
	pkg, name := f.Pkg, r.AttrString("src")
	if strings.Contains(name, ":") {
		src, _ := label.Parse(name)
		pkg, name = src.Abs("", f.Pkg).Pkg, src.Name
	}
	if p == nil || !strings.HasSuffix(name, grammarExtension) {
		return nil
	}
	grammar := path.Join(pkg, name)
	if other, found := l.providers[grammar]; !found || other.part == lexer && p == grammarLibrary {
		l.providers[grammar] = provider{label.New(c.RepoName, f.Pkg, r.Name()), p, f, c}
	}
	return []resolve.ImportSpec{{Lang: languageName, Imp: grammar}}
}

// AfterResolvingDeps sets deps. It stands in for Resolve, which Gazelle calls only for
// generated rules: generating and merging all the settled ones would be most of our cost.
func (l *prattailLanguage) AfterResolvingDeps(context.Context) {
	l.reportCycles()
	for _, from := range l.importers {
		deps := l.resolve(from)
		for _, t := range from.targets {
			t.setDeps(deps, from.grammar)
		}
	}
}

// resolve returns the deps for a grammar's imports, and reports those that have none.
func (l *prattailLanguage) resolve(from importer) []string {
	var deps []string
	var foreign []imported // those that may be another repository's
	for _, i := range from.imports {
		dep, err := l.findProvider(from, i)
		if dep != label.NoLabel && i.path != i.importer {
			deps = append(deps, dep.Rel(from.config.RepoName, from.pkg).String())
		}
		if errors.Is(err, errNoFile) && !i.isRelative {
			foreign = append(foreign, i)
		} else if err != nil {
			i.report("cannot import %s: %v", i.path, err)
		}
	}
	if len(foreign) == 0 {
		return deps
	}
	// We cannot see into other repositories, so any dep that the user took from one may be for these.
	byHand := sortedSet(filter(from.oldDeps, func(dep string) bool {
		return strings.HasPrefix(dep, "@") && !slices.Contains(deps, dep)
	}))
	if len(byHand) < len(foreign) {
		for _, i := range foreign {
			i.report("cannot import %s: %v or, if it is another module's, add # gazelle:resolve prattail %[1]s @MODULE%[3]s",
				i.path, errNoFile, defaultLabel("", i.path, grammarLibrary))
		}
	}
	return append(deps, byHand...)
}

func sortedSet(items []string) []string {
	return slices.Compact(slices.Sorted(slices.Values(items)))
}

// setDeps replaces the deps that have no "# keep". None goes while g has faults, which may hide an import.
func (t *target) setDeps(deps []string, g *grammarFile) {
	oldDeps := t.AttrStrings("deps")
	if slices.Equal(sortedSet(deps), sortedSet(oldDeps)) {
		return
	}
	if g.isBroken() {
		deps = slices.Concat(deps, oldDeps)
	}
	wanted := rule.NewRule(t.Kind(), t.Name())
	if len(deps) > 0 {
		wanted.SetAttr("deps", sortedSet(deps))
	}
	rule.MergeRules(wanted, t.Rule, map[string]bool{"deps": true}, g.name)
}

var errNoFile = errors.New("there is no such file; correct the path")

// findProvider returns the target that offers an imported grammar. With an error there may still be one.
func (l *prattailLanguage) findProvider(from importer, i imported) (label.Label, error) {
	c := from.config
	if dep, found := resolve.FindRuleWithOverride(c, resolve.ImportSpec{Lang: languageName, Imp: i.path}, languageName); found {
		return dep, nil
	}
	if p, found := l.providers[i.path]; found {
		return p.label, l.makeVisible(p, from.pkg)
	}
	if !fs.ValidPath(i.path) || !strings.HasSuffix(i.path, grammarExtension) {
		return label.NoLabel, fmt.Errorf("an import must name a %s file inside the repository", grammarExtension)
	}
	text, err := os.ReadFile(filepath.Join(c.RepoRoot, i.path))
	if errors.Is(err, fs.ErrNotExist) {
		return label.NoLabel, errNoFile
	} else if err != nil {
		return label.NoLabel, err
	}
	if c.IndexLibraries {
		return label.NoLabel, errors.New("no rule offers it; run Gazelle on its folder too, or write a prattail_library for it")
	}
	if readHeader(text).Library {
		return defaultLabel(c.RepoName, i.path, grammarLibrary), nil
	}
	return defaultLabel(c.RepoName, i.path, lexer), nil
}

// defaultLabel returns the label that we give a part of the grammar at a path.
func defaultLabel(repo, grammar string, p *part) label.Label {
	return label.New(repo, folderOf(grammar), defaultName(path.Base(grammar), p))
}

// makeVisible lets a package have a prattail_lexer in deps. Lexers start out private, since few are imported.
func (l *prattailLanguage) makeVisible(p provider, pkg string) error {
	if p.part != lexer || p.label.Pkg == pkg || p.file.HasDefaultVisibility() {
		return nil
	}
	switch r := find(p.file.Rules, func(r *rule.Rule) bool { return r.Name() == p.label.Name }); {
	case r == nil || r.Attr("visibility") != nil:
	case l.updated[p.label.Pkg] && !r.ShouldKeep():
		r.SetAttr("visibility", settingsOf(p.config).golang.libraryVisibility(p.config, p.label.Pkg))
	default:
		return fmt.Errorf("%s is private; run Gazelle on both folders at once, or set its visibility", p.label.Rel(p.label.Repo, pkg))
	}
	return nil
}
