package e2e

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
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

// lowestVersions is the environment in which Debian's Bazel runs the versions in MODULE.bazel, with the oldest Go.
func lowestVersions(t *testing.T) (env []string, rulesGo, gazelle string) {
	declared := func(module string) string {
		line := regexp.MustCompile(`bazel_dep\(name = "` + module + `", version = "(.*?)"`)
		return line.FindStringSubmatch(checkout(t).read("MODULE.bazel"))[1]
	}
	rulesGo, gazelle = declared("rules_go"), declared("gazelle")
	checkout(t).expect(checkout(t).read("docs/install.md"), fmt.Sprintf("| Lowest | %s | %s | 1.23.0 |", rulesGo, gazelle))
	return []string{"GOTOOLCHAIN=go1.23.0", "OFFLINE_BAZEL_RULES_GO=" + rulesGo, "OFFLINE_BAZEL_GAZELLE=" + gazelle}, rulesGo, gazelle
}

func TestLowestVersions(t *testing.T) {
	skipUnlessSlow(t)
	env, rulesGo, gazelle := lowestVersions(t)
	w := localWorkspace(snapshot(t), env...)
	other := addOtherModule(w)
	// A Bazel with the registry picks the highest version that any module names.
	for _, module := range []folder{w.folder, other} {
		module.replace("MODULE.bazel", `"gazelle", version = "0.53.0"`, `"gazelle", version = `+strconv.Quote(gazelle))
		module.replace("MODULE.bazel", `"rules_go", version = "0.65.0"`, `"rules_go", version = `+strconv.Quote(rulesGo))
	}
	mainJob(w)
	w.bazel("build", "//calc:calc_test") // a cached test leaves no binary
	w.expect(w.run("go", "version", "bazel-bin/calc/calc_test_/calc_test"), "go1.23.0")
	w.subtest("checked in", checkedIn)
	w.subtest("shared grammars", func(w workspace) { sharedGrammars(w, other) })
	w.subtest("parents lose nothing", parentsLoseNothing)
	w.subtest("excluded output", func(w workspace) {
		w.copyScenario("excluded_output", "BUILD.in")
		w.gazelle()
	})
}

// TestRegistryModule runs the module that .bcr/presubmit.yml names, but with the Go that is here.
func TestRegistryModule(t *testing.T) {
	skipUnlessSlow(t)
	repo := snapshot(t)
	repo.expect(repo.read(".bcr/presubmit.yml"), "module_path: e2e/registry\n")
	w := localWorkspace(repo)
	w.remove("words")
	w.copyIn(".", "e2e/registry")
	w.replace("MODULE.bazel", "../..", repo.dir)
	w.replace("MODULE.bazel", `go_sdk.download(version = "1.26.8")`, `go_sdk.host(name = "go_sdk")`)
	w.bazel("test", "//...")
}

func TestWorkspaceFile(t *testing.T) {
	skipUnlessSlow(t)
	lowest, _, _ := lowestVersions(t)
	t.Run("default versions", func(t *testing.T) { workspaceFile(t) })
	t.Run("lowest versions", func(t *testing.T) { workspaceFile(t, lowest...) })
}

func workspaceFile(t *testing.T, env ...string) {
	repo := snapshot(t)
	w := newWorkspace(t, "", env...)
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

	other := tempFolder(t)
	other.copyIn(".", "e2e/testdata/other")
	other.write("WORKSPACE", "")
	other.replace("names/BUILD.bazel", "@rules_prattail", "@lexers")
	w.write("WORKSPACE", w.read("WORKSPACE")+fmt.Sprintf("local_repository(name = \"other\", path = %q)\n", other.dir))

	mainJob(w)
	w.subtest("checked in", checkedIn)
	w.subtest("shared grammars", func(w workspace) { sharedGrammars(w, other) })
}

const module = "github.com/prattail/rules_prattail"

// goUser returns a folder in which the go command finds this repository at its address, and
// fetches nothing. Other modules come from the usual module cache, through an empty one.
func goUser(t *testing.T) folder {
	f := tempFolder(t)
	downloads := filepath.Join(strings.TrimSpace(f.run("go", "env", "GOMODCACHE")), "cache/download")
	f.env = []string{
		"GOMODCACHE=" + t.TempDir(),
		"GOPRIVATE=" + module,
		"GOPROXY=file://" + downloads,
		"GOSUMDB=off",
		"GIT_ALLOW_PROTOCOL=file",
		"GIT_CONFIG_COUNT=1",
		"GIT_CONFIG_KEY_0=url.file://" + snapshot(t).dir + ".insteadOf",
		"GIT_CONFIG_VALUE_0=https://" + module,
	}
	return f
}

// TestGoGetExtension asks for the extension's module alone, as a Gazelle built without Bazel does.
func TestGoGetExtension(t *testing.T) {
	checkout(t).run("go", "-C", "gazelle", "list", "-deps", ".") // fills the module cache
	f := goUser(t)
	f.write("go.mod", "module example.com/tools\n")
	f.run("go", "get", "-modcacherw", module+"/gazelle@HEAD")
	f.run("go", "build", "-modcacherw", module+"/gazelle")
}

func TestGoInstall(t *testing.T) {
	f, bin := goUser(t), t.TempDir()
	f.env = append(f.env, "GOBIN="+bin, "PATH="+bin+string(os.PathListSeparator)+os.Getenv("PATH"))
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
	repo.run("go", "-C", "gazelle", "build", ".")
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
