package runfiles

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestFind(t *testing.T) {
	dir := t.TempDir()
	at := func(name string) string { return filepath.Join(dir, filepath.FromSlash(name)) }
	for name, text := range map[string]string{
		"x.runfiles/main/a": "", "x.runfiles/other/b": "",
		"checkout/main/a":     "", // a source folder that has the repository's name
		"y.runfiles_manifest": "main/a LISTED\n",
	} {
		if err := errors.Join(os.MkdirAll(filepath.Dir(at(name)), 0o777), os.WriteFile(at(name), []byte(text), 0o666)); err != nil {
			t.Fatal(err)
		}
	}
	start, err := os.Getwd()
	if err != nil {
		t.Fatal(err)
	}
	defer os.Chdir(start)
	defer func(program string) { os.Args[0] = program }(os.Args[0])

	for _, test := range []struct{ folder, program, variable, value, name, want string }{
		{"x.runfiles/main", "", "", "", "main/a", "a"},
		{"x.runfiles/main", "", "TEST_SRCDIR", "x.runfiles", "main/a", "a"},
		{"x.runfiles/main", "", "RUNFILES_DIR", "x.runfiles", "other/b", filepath.FromSlash("../other/b")},
		{"checkout/main", "", "RUNFILES_DIR", "x.runfiles", "main/a", at("x.runfiles/main/a")},
		{"checkout", "", "TEST_SRCDIR", "x.runfiles", "other/b", at("x.runfiles/other/b")},
		{"checkout/main", "x", "", "", "main/a", at("x.runfiles/main/a")},
		{"checkout/main", "x", "RUNFILES_DIR", "missing", "main/a", at("x.runfiles/main/a")},
		{"checkout/main", "y", "", "", "main/a", "LISTED"},
		{"checkout", "", "RUNFILES_MANIFEST_FILE", "y.runfiles_manifest", "main/a", "LISTED"},
		{"checkout", "x", "RUNFILES_DIR", "x.runfiles", "main/c", `cannot find the runfile "main/c"`},
	} {
		if err := os.Chdir(at(test.folder)); err != nil {
			t.Fatal(err)
		}
		os.Args[0] = at(test.program)
		env := map[string]string{test.variable: at(test.value)}
		got, err := Find(func(key string) string { return env[key] }, test.name)
		if err != nil {
			got, _, _ = strings.Cut(err.Error(), ";")
		}
		if got != test.want {
			t.Errorf("%+v gives %s", test, got)
		}
	}
}
