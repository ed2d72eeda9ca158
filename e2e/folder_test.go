// Package e2e tests rules_prattail as its users meet it: with real Bazel, from
// workspaces outside the checkout.
package e2e

import (
	"errors"
	"flag"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

var slow = flag.Bool("slow", false, "also run the tests that start Bazel from cold")

func skipUnlessSlow(t *testing.T) {
	if !*slow {
		t.Skip("slow; run tools/test --slow")
	}
}

// A folder is a place for files and commands. Any surprise in it ends the test.
type folder struct {
	*testing.T
	dir string
	env []string // added to the environment of commands
}

func tempFolder(t *testing.T) folder {
	return folder{T: t, dir: t.TempDir()}
}

// checkout returns the repository under test. Tests only read it.
func checkout(t *testing.T) folder {
	dir, err := filepath.Abs("..")
	if err != nil {
		t.Fatal(err)
	}
	return folder{T: t, dir: dir}
}

// snapshot returns a new git repository that holds the checkout's files as they are now.
func snapshot(t *testing.T) folder {
	from, to := checkout(t), tempFolder(t)
	listed := from.run("git", "ls-files", "-z", "--cached", "--others", "--exclude-standard")
	for name := range strings.SplitSeq(strings.TrimSuffix(listed, "\x00"), "\x00") {
		if info, err := os.Stat(from.path(name)); err == nil {
			to.write(name, from.read(name))
			to.must(os.Chmod(to.path(name), info.Mode()))
		}
	}
	to.run("git", "init", "--quiet")
	to.run("git", "add", "--all")
	to.run("git", "-c", "user.name=test", "-c", "user.email=test@example.com", "-c", "commit.gpgsign=false",
		"commit", "--quiet", "--message=Snapshot")
	return to
}

func (f folder) must(err error) {
	f.Helper()
	if err != nil {
		f.Fatal(err)
	}
}

func (f folder) path(name string) string { return filepath.Join(f.dir, name) }

func (f folder) exists(name string) bool {
	_, err := os.Stat(f.path(name))
	return !errors.Is(err, fs.ErrNotExist)
}

func (f folder) read(name string) string {
	f.Helper()
	data, err := os.ReadFile(f.path(name))
	f.must(err)
	return string(data)
}

func (f folder) write(name, text string) {
	f.Helper()
	f.must(os.MkdirAll(filepath.Dir(f.path(name)), 0o777))
	f.must(os.WriteFile(f.path(name), []byte(text), 0o666))
}

// replace changes every old in a file to new. There must be one.
func (f folder) replace(name, old, new string) {
	f.Helper()
	text := f.read(name)
	f.expect(text, old)
	f.write(name, strings.ReplaceAll(text, old, new))
}

func (f folder) remove(name string) {
	f.Helper()
	f.must(os.RemoveAll(f.path(name)))
}

// copyIn copies a folder of the checkout to name.
func (f folder) copyIn(name, from string) {
	f.Helper()
	tree := os.DirFS(checkout(f.T).path(from))
	f.must(fs.WalkDir(tree, ".", func(file string, entry fs.DirEntry, err error) error {
		// Links are passed over: Bazel leaves some wherever it has run.
		if err != nil || !entry.Type().IsRegular() {
			return err
		}
		data, err := fs.ReadFile(tree, file)
		f.write(filepath.Join(name, file), string(data))
		return err
	}))
}

// try runs a command and returns what it printed.
func (f folder) try(name string, args ...string) (stdout, stderr string, err error) {
	var out, errOut strings.Builder
	cmd := exec.Command(name, args...)
	cmd.Dir, cmd.Stdout, cmd.Stderr = f.dir, &out, &errOut
	cmd.Env = append(cmd.Environ(), f.env...)
	err = cmd.Run()
	return out.String(), errOut.String(), err
}

// run runs a command that must succeed, and returns its standard output.
func (f folder) run(name string, args ...string) string {
	f.Helper()
	stdout, stderr, err := f.try(name, args...)
	if err != nil {
		f.Fatalf("%s %s: %v\n%s%s", name, strings.Join(args, " "), err, stdout, stderr)
	}
	return stdout
}

func (f folder) expect(text, part string) {
	f.Helper()
	if !strings.Contains(text, part) {
		f.Fatalf("want %q in:\n%s", part, text)
	}
}

func (f folder) reject(text, part string) {
	f.Helper()
	if strings.Contains(text, part) {
		f.Fatalf("want no %q in:\n%s", part, text)
	}
}
