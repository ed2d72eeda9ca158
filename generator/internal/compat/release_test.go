package compat

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/prattail/rules_prattail/generator/internal/cli"
	"github.com/prattail/rules_prattail/generator/internal/diff"
)

const module = "github.com/prattail/rules_prattail"

// A release is a frozen package of a user. A test works on a copy, which is its current folder.
type release struct {
	frozen    string   // the folder in testdata
	checkedIn []string // the generated files there
}

func openRelease(t *testing.T, version string, checkedIn ...string) release {
	if _, err := exec.LookPath("go"); err != nil || os.Getenv("TEST_SRCDIR") != "" {
		t.Skip("this needs the go command and the module, which Bazel's sandbox does not have")
	}
	here, err := os.Getwd()
	check(t, err)
	r, work := release{filepath.Join(here, "testdata", version), checkedIn}, t.TempDir()
	check(t, os.CopyFS(work, os.DirFS(r.frozen)))
	check(t, os.Chdir(work))
	t.Cleanup(func() { check(t, os.Chdir(here)) })
	goMod := fmt.Sprintf("module user\ngo 1.23\nrequire %s v0.0.0\nreplace %[1]s => %q\n", module, filepath.Join(here, "../../.."))
	check(t, os.WriteFile("go.mod", []byte(goMod), 0o666))
	return r
}

// read returns a file as it was frozen.
func (r release) read(t *testing.T, name string) string {
	data, err := os.ReadFile(filepath.Join(r.frozen, name))
	check(t, err)
	return string(data)
}

// restore puts frozen files back into the copy.
func (r release) restore(t *testing.T, names ...string) {
	for _, name := range names {
		check(t, os.WriteFile(name, []byte(r.read(t, name)), 0o666))
	}
}

// checkCommands runs the commands of the frozen transcript, and compares their output with it.
func (r release) checkCommands(t *testing.T) {
	var got strings.Builder
	want := r.read(t, "commands.txt")
	for _, line := range strings.Split(want, "\n") {
		if args, ok := strings.CutPrefix(line, "$ prattail "); ok {
			got.WriteString(line + "\n" + prattail(t, args))
		}
	}
	compare(t, want, got.String())
}

// checkProgram runs the user's program on the generated files that the copy now has.
func (r release) checkProgram(t *testing.T) {
	out, err := exec.Command("go", "run", "-trimpath", ".").CombinedOutput()
	if err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	compare(t, r.read(t, "output.txt"), string(out))
}

// prattail runs a command that must succeed, and returns its standard output. A later release may add warnings.
func prattail(t *testing.T, args string) string {
	t.Helper()
	var stdout, stderr strings.Builder
	if code := cli.Run(cli.Env{Stdout: &stdout, Stderr: &stderr, Getenv: os.Getenv}, strings.Fields(args)); code != 0 {
		t.Errorf("prattail %s: exit %d\n%s%s", args, code, &stdout, &stderr)
	}
	return stdout.String()
}

func compare(t *testing.T, want, got string) {
	t.Helper()
	if got != want {
		t.Errorf("the result has changed:\n%s", diff.Unified("result", want, got))
	}
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
