package lsp

import (
	"context"
	"io/fs"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/prattail/rules_prattail/generator/internal/compile"
	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/generator/internal/syntax"
)

const extension = ".prattail"

// A workspace is the editor's folders and open documents at one time. It never changes.
type workspace struct {
	client    clientCapabilities
	folders   []string
	roots     []string             // for imports
	documents map[string]*document // by real path
}

func (w *workspace) changeFolders(added, removed []folder) {
	w.folders = slices.DeleteFunc(slices.Clone(w.folders), func(path string) bool {
		return slices.ContainsFunc(removed, func(f folder) bool { return pathOf(f.URI) == path })
	})
	for _, f := range added {
		w.folders = append(w.folders, pathOf(f.URI))
	}
}

// addRoot adds a folder to search for imports. A relative one starts at the first folder of the workspace.
func (w *workspace) addRoot(root string) {
	if !filepath.IsAbs(root) && len(w.folders) > 0 {
		root = filepath.Join(w.folders[0], root)
	}
	if absolute, err := filepath.Abs(root); err == nil {
		w.roots = append(w.roots, absolute)
	}
}

// contains reports whether a file is in one of the workspace's folders.
func (w *workspace) contains(path string) bool {
	return slices.ContainsFunc(w.folders, func(folder string) bool {
		relative, err := filepath.Rel(realPath(folder), realPath(path))
		return err == nil && filepath.IsLocal(relative)
	})
}

// readFile returns the editor's text for path, or else the file.
func (w *workspace) readFile(path string) ([]byte, error) {
	if d := w.documents[realPath(path)]; d != nil {
		// The mark keeps diag.Decode from guessing at another encoding.
		return []byte(byteOrderMark + d.text), nil
	}
	return compile.ReadFile(path)
}

// parse parses the file at path and its imports. One that cannot be read counts as empty.
func (w *workspace) parse(path string, list *diag.List) *syntax.File {
	resolver := compile.Resolver{Roots: w.roots, ReadFile: w.readFile}
	data, _ := w.readFile(path)
	if file := resolver.Parse(path, data, list); file != nil {
		return file
	}
	return syntax.Parse(&diag.File{Name: path}, list)
}

// filesOf returns file and all that it imports, by real path.
func filesOf(file *syntax.File) map[string]*syntax.File {
	files := map[string]*syntax.File{}
	for queue := []*syntax.File{file}; len(queue) > 0; queue = queue[1:] {
		if queue[0] == nil {
			continue
		}
		if key := realPath(queue[0].Source.Name); files[key] == nil {
			files[key] = queue[0]
			for _, d := range queue[0].Imports() {
				queue = append(queue, d.File)
			}
		}
	}
	return files
}

// grammarPaths returns the open documents, and the grammar files in the workspace's folders or beside the given
// file. If that file is in none of the folders, those of its own Bazel workspace or Go module count too.
// It follows no link to a folder, and so stays out of Bazel's output.
func (w *workspace) grammarPaths(ctx context.Context, beside string) []string {
	paths := map[string]string{}
	walk := func(root string, deep bool) {
		// The separator makes it follow a root that is itself a link.
		root += string(filepath.Separator)
		filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
			switch {
			case err != nil || path == root:
			case entry.IsDir() && (!deep || strings.HasPrefix(entry.Name(), ".") || entry.Name() == "node_modules"):
				return fs.SkipDir
			case !entry.IsDir() && filepath.Ext(path) == extension:
				paths[realPath(path)] = path
			}
			return ctx.Err()
		})
	}
	if filepath.IsAbs(beside) {
		walk(filepath.Dir(beside), false)
		if !w.contains(beside) {
			for _, root := range new(compile.Resolver).Folders(beside, "") {
				walk(root, true)
			}
		}
	}
	for _, folder := range w.folders {
		walk(folder, true)
	}
	for key, d := range w.documents {
		paths[key] = d.path
	}
	return slices.Sorted(maps.Values(paths))
}

// importersOf returns those of paths that import the file at path, directly or not, and are no libraries.
func (w *workspace) importersOf(path string, paths []string) []string {
	return slices.DeleteFunc(slices.Clone(paths), func(other string) bool {
		var list diag.List
		file := w.parse(other, &list)
		return filesOf(file)[realPath(path)] == nil || file.Options(&list).Library
	})
}
