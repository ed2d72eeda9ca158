// Package oracle finds real Starlark files, and its tests compare the example's parser with go.starlark.net/syntax on them.
// It is a module of its own, so that the project's has no dependency.
package oracle

import (
	"encoding/json"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path"
	"slices"
)

// The go command fetches these if its module cache lacks them.
var modules = []string{
	"github.com/bazelbuild/rules_go@v0.65.0",
	"github.com/bazelbuild/bazel-gazelle@v0.53.0",
}

// A File is the text of a file, and where that is.
type File struct{ Path, Text string }

// ModuleFiles returns the Starlark files of rules_go and Gazelle.
func ModuleFiles() ([]File, error) {
	var all []File
	for _, module := range modules {
		out, err := exec.Command("go", "mod", "download", "-json", module).Output()
		if err != nil {
			return nil, fmt.Errorf("go mod download %s: %w\n%s", module, err, out)
		}
		var download struct{ Dir string }
		if err := json.Unmarshal(out, &download); err != nil {
			return nil, err
		}
		files, err := FilesUnder(download.Dir)
		if err != nil {
			return nil, err
		}
		all = append(all, files...)
	}
	return all, nil
}

// FilesUnder returns the Starlark files in and below a folder. It is an error if there are none.
func FilesUnder(dir string) ([]File, error) {
	var files []File
	folder := os.DirFS(dir)
	err := fs.WalkDir(folder, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || !entry.Type().IsRegular() || !isStarlark(entry.Name()) {
			return err
		}
		text, err := fs.ReadFile(folder, name)
		files = append(files, File{path.Join(dir, name), string(text)})
		return err
	})
	if err == nil && len(files) == 0 {
		err = fmt.Errorf("%s has no Starlark files", dir)
	}
	return files, err
}

func isStarlark(name string) bool {
	return name == "BUILD" || name == "WORKSPACE" || slices.Contains([]string{".bzl", ".bazel"}, path.Ext(name))
}
