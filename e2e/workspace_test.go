package e2e

import (
	"encoding/json"
	"os"
	"slices"
	"strings"
	"testing"
)

// The lines of consumer/MODULE.bazel that say where rules_prattail comes from.
const localOverride = `bazel_dep(name = "rules_prattail", version = "0.1.0")
local_path_override(
    module_name = "rules_prattail",
    path = "../..",
)
`

// A workspace is a copy of the consumer module, with its own Bazel server and output base.
type workspace struct{ folder }

// newWorkspace returns a workspace that gets rules_prattail by the given lines of MODULE.bazel.
// Its environment is fixed here, because $USER decides which server the clean-up reaches.
func newWorkspace(t *testing.T, dependency string, env ...string) workspace {
	w := workspace{folder{T: t, dir: t.TempDir(), env: env}}
	w.copyIn(".", "e2e/consumer")
	w.replace("MODULE.bazel", localOverride, dependency)
	for _, name := range []string{".bazelrc", ".bazelversion"} {
		w.write(name, checkout(t).read(name))
	}
	// Only the caching is ours: a consumer must need none of our other flags.
	w.replace(".bazelrc", "common --enable_bzlmod --noenable_workspace\n", "")
	t.Cleanup(func() { w.bazel("clean", "--expunge") }) // which also ends the server
	return w
}

// localWorkspace returns a workspace that gets rules_prattail from a folder.
func localWorkspace(repo folder, env ...string) workspace {
	return newWorkspace(repo.T, strings.Replace(localOverride, "../..", repo.dir, 1), env...)
}

// subtest runs a subtest in the same workspace, since a new one is slow to start.
func (w workspace) subtest(name string, test func(workspace)) {
	w.Run(name, func(t *testing.T) {
		w.T = t
		test(w)
	})
}

func (w workspace) bazel(args ...string) string {
	w.Helper()
	return w.run(checkout(w.T).path("tools/bazel"), args...)
}

// bazelFails runs a command that must fail, and returns all it printed.
func (w workspace) bazelFails(args ...string) string {
	w.Helper()
	stdout, stderr, err := w.try(checkout(w.T).path("tools/bazel"), args...)
	if err == nil {
		w.Fatalf("bazel %s succeeds:\n%s%s", strings.Join(args, " "), stdout, stderr)
	}
	return stdout + stderr
}

// gazelle runs Gazelle once, and checks that a second run would change nothing.
func (w workspace) gazelle() {
	w.Helper()
	w.bazel("run", "//:gazelle")
	w.bazel("run", "//:gazelle", "--", "-mode=diff")
}

// A spawn is an action that Bazel ran or fetched from a cache.
type spawn struct {
	Mnemonic             string
	TargetLabel          string
	CacheHit             bool
	CommandArgs          []string
	EnvironmentVariables []any
}

// spawns runs a Bazel command and returns its spawns. Actions that were up to date have none.
func (w workspace) spawns(args ...string) []spawn {
	w.Helper()
	log := tempFolder(w.T).path("log.json")
	w.bazel(append(args, "--execution_log_json_file="+log)...)
	file, err := os.Open(log)
	w.must(err)
	defer file.Close()

	var spawns []spawn
	for decoder := json.NewDecoder(file); decoder.More(); {
		var s spawn
		w.must(decoder.Decode(&s))
		spawns = append(spawns, s)
	}
	return spawns
}

// expectMnemonics checks that the spawns are exactly those named, in any order.
func (w workspace) expectMnemonics(spawns []spawn, want ...string) {
	w.Helper()
	var got []string
	for _, s := range spawns {
		got = append(got, s.Mnemonic)
	}
	if slices.Sort(got); !slices.Equal(got, slices.Sorted(slices.Values(want))) {
		w.Fatalf("the actions are %v, want %v", got, want)
	}
}

// mainJob drops in a grammar, runs Gazelle and runs the tests.
func mainJob(w workspace) {
	w.copyIn("calc", "e2e/testdata/calc")
	w.gazelle()
	w.expect(w.bazel("test", "//..."), "//calc:calc_test")
}
