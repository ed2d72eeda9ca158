package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// TestCommandLine uses a manifest, as on Windows. The tests in e2e cover the runfiles tree.
func TestCommandLine(t *testing.T) {
	manifest := filepath.Join(t.TempDir(), "MANIFEST")
	if err := os.WriteFile(manifest, []byte("r/tool TOOL\nr/a.prattail GRAMMAR\nr/a.prattest EXAMPLES\n"), 0o666); err != nil {
		t.Fatal(err)
	}
	const start = "TOOL test -as a.prattail -grammar=GRAMMAR "
	for _, test := range []struct {
		update                     bool
		runfile, source, workspace string
		want                       string // the command line, or the start of the error
	}{
		{false, "r/a.prattest", "a.prattest", "", start + "-- EXAMPLES"},
		{false, "r/b.prattest", "b.prattest", "", `cannot find the runfile "r/b.prattest"`},
		{true, "r/a.prattest", "a.prattest", "work", start + "-update -- " + filepath.Join("work", "a.prattest")},
		{true, "r/a.prattest", "a.prattest", "", "run this through Bazel: bazel run //:a.update"},
		{true, "r/a.prattest", "", "work", "r/a.prattest is generated"},
	} {
		j := job{
			Tool: "r/tool", ImportPath: "a.prattail", Flags: []struct{ Text, Runfile string }{{"-grammar=", "r/a.prattail"}},
			Runfile: test.runfile, Source: test.source, Update: test.update, Updater: "//:a.update",
		}
		env := map[string]string{"RUNFILES_MANIFEST_FILE": manifest, "BUILD_WORKSPACE_DIRECTORY": test.workspace}
		args, err := j.commandLine(func(key string) string { return env[key] })
		got := strings.Join(args, " ")
		if err != nil {
			got = err.Error()
		}
		if !strings.HasPrefix(got, test.want) {
			t.Errorf("%+v gives %q", test, got)
		}
	}
}

func TestProtocolFlags(t *testing.T) {
	env := map[string]string{"TESTBRIDGE_TEST_ONLY": "-a b", "TEST_SHARD_INDEX": "1", "TEST_TOTAL_SHARDS": "3", "XML_OUTPUT_FILE": "test.xml"}
	for update, want := range map[bool]string{false: "-run=-a b,-shard=1/3,-xml=test.xml", true: "-run=-a b"} {
		j := job{Update: update}
		if got := strings.Join(j.protocolFlags(func(key string) string { return env[key] }), ","); got != want {
			t.Errorf("with update %v, the flags are %s, want %s", update, got, want)
		}
	}
}
