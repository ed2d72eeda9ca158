package e2e

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// A step is a code block, after the name of the file that it is to be saved as, if any.
var tutorialStep = regexp.MustCompile("(?ms)(?:`([\\w.]+)`:\n\n)?^```(\\w+)\n(.*?)^```$")

// TestTutorial does what docs/tutorial.md says, in an empty folder.
func TestTutorial(t *testing.T) {
	repo, bin := checkout(t), tempFolder(t)
	repo.run("go", "build", "-o", bin.dir, "./generator/cmd/prattail")
	bin.write("bazel", "#!/bin/sh\nexec '"+repo.path("tools/bazel")+"' \"$@\"\n")
	bin.must(os.Chmod(bin.path("bazel"), 0o755))
	tiny := folder{T: t, dir: tempFolder(t).path("tiny"), env: []string{"PATH=" + bin.dir + string(filepath.ListSeparator) + os.Getenv("PATH")}}
	tiny.must(os.Mkdir(tiny.dir, 0o777))

	withGo, withBazel, _ := strings.Cut(strings.ReplaceAll(repo.read("docs/tutorial.md"), "\r", ""), "\n## Bazel\n")
	follow(tiny, withGo)
	t.Run("Bazel", func(t *testing.T) {
		w := workspace{tiny}
		w.T = t
		w.write(".bazelversion", repo.read(".bazelversion"))
		w.write(".bazelrc", strings.Replace(repo.read(".bazelrc"), "common --enable_bzlmod --noenable_workspace\n", "", 1))
		t.Cleanup(func() { w.bazel("clean", "--expunge") })
		follow(w.folder, strings.Replace(withBazel, "/path/to/rules_prattail", snapshot(t).dir, 1))
		w.expect(w.read("BUILD.bazel"), "prattail_test(")
	})
}

// follow saves the files of a text and runs its commands. What a command prints is compared if the
// text shows any. Otherwise it must just succeed. A command that is to fail shows "exit status".
func follow(f folder, text string) {
	for _, step := range tutorialStep.FindAllStringSubmatch(text, -1) {
		name, language, body := step[1], step[2], step[3]
		if language != "console" {
			f.write(name, body)
			continue
		}
		for _, session := range strings.Split("\n"+strings.TrimSuffix(body, "\n"), "\n$ ")[1:] {
			command, want, _ := strings.Cut(session, "\n")
			got, stderr, err := f.try("sh", "-c", command)
			if strings.Contains(want, "exit status") {
				got, err = got+stderr, nil
			}
			if err != nil || want != "" && got != want+"\n" {
				f.Fatalf("%s: %v\n%s%s\nwant:\n%s", command, err, got, stderr, want)
			}
		}
	}
}
