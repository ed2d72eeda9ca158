package gazelle

import (
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bazelbuild/bazel-gazelle/language/proto"
	"github.com/bazelbuild/bazel-gazelle/pathtools"
	"github.com/bazelbuild/bazel-gazelle/rule"
	"github.com/bazelbuild/bazel-gazelle/walk"
)

// A fileUse is an embed pattern, a glob or a label, by which a package may use the files of a subfolder.
type fileUse struct {
	source  string // the file that has it
	text    string // from the package's folder
	isLabel bool
	matches func(file string) bool
}

// asksFor reports whether a use is surely meant for a file: a label by its whole path, a pattern
// by its folder. A string that only names a folder may be no label at all.
func (use fileUse) asksFor(file string) bool {
	if use.isLabel {
		return use.text == file
	}
	return !strings.HasPrefix(use.text, "*") && use.matches(file)
}

// staysInParent reports whether the folder must not become a package, because the
// one around it uses its files. A BUILD file here would break that package's labels,
// and take the files out of its globs and embeds without a word.
func (f *folder) staysInParent() bool {
	if f.File != nil || len(f.OtherGen) > 0 {
		return false // it is a package whatever we do
	}
	parent, found := f.enclosingPackage()
	if !found {
		return false
	}
	dir := pathtools.TrimPrefix(f.Rel, parent)
	files := f.packageFiles(dir)
	uses := filter(f.usesOf(parent), func(use fileUse) bool {
		// A label need not name a file on disk: it may be an output's, or only a part of one.
		return use.isLabel && pathtools.HasPrefix(use.text, dir) || slices.ContainsFunc(files, use.matches)
	})
	if len(uses) == 0 {
		return false
	}
	for _, g := range f.grammars {
		if !slices.ContainsFunc(uses, func(use fileUse) bool { return use.asksFor(path.Join(dir, g.name)) }) {
			f.report(g.name, "no rule is written, because a BUILD file here would hide files from %q in %s; "+
				"move the grammar or exclude it, or add an empty BUILD file to make this folder a package",
				uses[0].text, path.Join(parent, uses[0].source))
		}
	}
	return true
}

// enclosingPackage returns the nearest folder above that is a package, or will be one after this run.
func (f *folder) enclosingPackage() (rel string, found bool) {
	for rel = f.Rel; rel != ""; {
		if rel = folderOf(rel); f.isPackage(rel) {
			return rel, true
		}
	}
	return "", false
}

// folderOf is path.Dir, but with Gazelle's "" for the root.
func folderOf(rel string) string {
	dir, _ := path.Split(rel)
	return strings.TrimSuffix(dir, "/")
}

// isPackage reports whether a folder has a BUILD file, or files that Gazelle writes one for.
func (f *folder) isPackage(rel string) bool {
	dir := filepath.Join(f.Config.RepoRoot, rel)
	entries, _ := os.ReadDir(dir)
	if rule.MatchBuildFile(dir, f.Config.ValidBuildFileNames, entries) != "" {
		return true
	}
	protos := proto.GetProtoConfig(f.Config)
	return slices.ContainsFunc(dirInfo(rel).RegularFiles, func(name string) bool {
		return strings.HasSuffix(name, ".go") && buildsSomewhere(dir, name, f.settings.golang.buildTags) ||
			strings.HasSuffix(name, ".proto") && protos != nil && protos.Mode.ShouldGenerateRules()
	})
}

// dirInfo returns what Gazelle knows of a folder: nothing, if it is excluded.
func dirInfo(rel string) walk.DirInfo {
	info, _ := walk.GetDirInfo(rel)
	return info
}

// packageFiles returns the files that a package here would have, excluded ones too. Their paths start with prefix.
func (f *folder) packageFiles(prefix string) []string {
	var files []string
	// The function returns no error: what cannot be read cannot be used either.
	_ = fs.WalkDir(os.DirFS(f.Dir), ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil || name == ".":
		case !entry.IsDir():
			files = append(files, path.Join(prefix, name))
		case f.isPackage(path.Join(f.Rel, name)):
			return fs.SkipDir
		}
		return nil
	})
	return files
}

// usesOf returns the embed patterns, globs and labels of the package in rel.
func (f *folder) usesOf(rel string) []fileUse {
	uses, known := f.run.parentUses[rel]
	if known {
		return uses
	}
	for _, e := range findEmbeds(filepath.Join(f.Config.RepoRoot, rel)) {
		uses = append(uses, fileUse{source: e.goFile, text: strings.TrimPrefix(e.pattern, "all:"), matches: e.matches})
	}
	if file := dirInfo(rel).File; file != nil {
		uses = append(uses, usesInBuildFile(file, rel)...)
	}
	f.run.parentUses[rel] = uses
	return uses
}
