package e2e

import (
	"fmt"
	"os"
	"strings"
	"testing"
)

func TestArchiveOverride(t *testing.T) {
	skipUnlessSlow(t)
	lines := snapshot(t).run("tools/release", t.TempDir())
	mainJob(newWorkspace(t, lines))
}

func TestGitOverride(t *testing.T) {
	skipUnlessSlow(t)
	repo := snapshot(t)
	w := newWorkspace(t, fmt.Sprintf(`bazel_dep(name = "rules_prattail", repo_name = "lexers")
git_override(module_name = "rules_prattail", remote = "file://%s", commit = %q)
`, repo.dir, strings.TrimSpace(repo.run("git", "rev-parse", "HEAD"))))
	w.replace("BUILD.bazel", "@rules_prattail", "@lexers")
	w.remove("words")
	mainJob(w)
}

func TestWorkspaceFile(t *testing.T) {
	skipUnlessSlow(t)
	repo := snapshot(t)
	w := newWorkspace(t, "")
	w.remove("MODULE.bazel")
	w.remove("words")
	w.write(".bazelrc", w.read(".bazelrc")+"common --config=workspace\n")

	// Our own WORKSPACE has a consumer's lines. The name is an odd one, for Gazelle to find.
	w.write("WORKSPACE", repo.read("WORKSPACE"))
	w.replace("WORKSPACE", `workspace(name = "rules_prattail")`,
		fmt.Sprintf(`local_repository(name = "lexers", path = %q)`, repo.dir))
	w.replace("WORKSPACE", `"//rules:deps.bzl"`, `"@lexers//rules:deps.bzl"`)
	w.replace("BUILD.bazel", "@rules_prattail", "@lexers")
	w.replace("BUILD.bazel", "@gazelle", "@bazel_gazelle")
	mainJob(w)
	w.subtest("checked in", checkedIn)
}

func TestGoInstall(t *testing.T) {
	const module = "github.com/prattail/rules_prattail"
	f, bin := tempFolder(t), t.TempDir()
	f.env = []string{
		"GOBIN=" + bin,
		"GOMODCACHE=" + t.TempDir(),
		"GOPRIVATE=" + module,
		"GOPROXY=off",
		"GIT_ALLOW_PROTOCOL=file",
		"GIT_CONFIG_COUNT=1",
		"GIT_CONFIG_KEY_0=url.file://" + snapshot(t).dir + ".insteadOf",
		"GIT_CONFIG_VALUE_0=https://" + module,
		"PATH=" + bin + string(os.PathListSeparator) + os.Getenv("PATH"),
	}
	f.run("go", "install", "-modcacherw", module+"/generator/cmd/prattail@HEAD")

	f.copyIn(".", "e2e/testdata/calc")
	f.write("go.mod", "module example.com/calc\n\ngo 1.23\n")
	f.write("generate.go", "package calc\n\n//go:generate prattail generate calc.prattail\n")
	f.run("go", "generate")
	f.run("go", "test")
}

// TestNewerGazelle compiles the extension against the release after the one in gazelle/go.mod.
func TestNewerGazelle(t *testing.T) {
	skipUnlessSlow(t)
	const gazelle = "github.com/bazelbuild/bazel-gazelle"
	repo := snapshot(t)
	repo.run("go", "-C", "gazelle", "get", gazelle+"@v0.54.0")
	repo.run("go", "-C", "gazelle", "build", "-mod=mod", ".")
	repo.expect(repo.read("gazelle/go.mod"), gazelle+" v0.54.0")
}

// TestGoGenerate checks that the repository's generated files are what go generate writes.
func TestGoGenerate(t *testing.T) {
	repo := snapshot(t)
	repo.run("go", "generate", "./...")
	if changed := repo.run("git", "status", "--short"); changed != "" {
		t.Errorf("run go generate ./... to update:\n%s", changed)
	}
}
