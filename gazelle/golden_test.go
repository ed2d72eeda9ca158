package gazelle_test

import (
	"flag"
	"os"
	"path"
	"path/filepath"
	"strings"
	"testing"
)

var updateGolden = flag.Bool("update", false, "rewrite the expected files in testdata")

// TestGolden runs the scenarios in testdata, whose README describes their files.
func TestGolden(t *testing.T) {
	entries, err := os.ReadDir("testdata")
	if err != nil {
		t.Fatal(err)
	}
	for _, entry := range entries {
		if entry.IsDir() {
			t.Run(entry.Name(), func(t *testing.T) { runScenario(t, entry.Name()) })
		}
	}
}

func runScenario(t *testing.T, scenario string) {
	w := newWorkspace(t)
	files := map[string]string{}
	for name, text := range readTree(t, filepath.Join("testdata", scenario)) {
		name = path.Join(scenario, name)
		files[name] = text
		switch path.Base(name) {
		case "BUILD.in":
			w.write(path.Join(path.Dir(name), "BUILD.bazel"), text)
		case "MODULE.in":
			w.write("MODULE.bazel", text)
		case "WORKSPACE.in":
			w.remove("MODULE.bazel")
			w.write("WORKSPACE", text)
		default:
			w.write(name, text)
		}
	}

	args := strings.Fields(files[scenario+"/args.txt"])
	messages := w.run(extended(), args...)
	built := w.buildFiles()
	delete(built, ".")
	if again := w.checkSettled(args...); again != "" {
		messages += "-- second run --\n" + again
	}

	if *updateGolden {
		expected := workspace{t, "testdata"}
		for dir, text := range built {
			expected.write(filepath.Join(dir, "BUILD.out"), text)
		}
		if messages != "" {
			expected.write(scenario+"/messages.txt", messages)
		}
		return
	}
	compare(t, "after one run", built, filesNamed("BUILD.out", files))
	if want := files[scenario+"/messages.txt"]; messages != want {
		t.Errorf("messages:\n%s\nwant:\n%s", messages, want)
	}
}
