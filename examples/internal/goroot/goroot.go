// Package goroot gives tests the Go source that comes with the toolchain.
package goroot

import (
	"go/build"
	"io/fs"
	"os"
	"path/filepath"
	"testing"
)

// Check calls compare with each Go file of GOROOT/src that is outside testdata, and reports its errors.
func Check(t *testing.T, compare func(src []byte) error) {
	root := filepath.Join(build.Default.GOROOT, "src")
	if _, err := os.Stat(filepath.Join(root, "go", "parser", "parser.go")); err != nil {
		t.Skipf("GOROOT's source is not here: %v", err)
	}
	const maxErrors = 10
	sources, files, errors := os.DirFS(root), 0, 0
	err := fs.WalkDir(sources, ".", func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case errors == maxErrors:
			return fs.SkipAll
		case entry.Name() == "testdata":
			return fs.SkipDir
		case entry.IsDir() || filepath.Ext(path) != ".go":
			return nil
		}
		src, err := fs.ReadFile(sources, path)
		if err != nil {
			return err
		}
		files++
		if err := compare(src); err != nil {
			t.Errorf("%s: %v", path, err)
			errors++
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	t.Logf("compared %d files", files)
}
