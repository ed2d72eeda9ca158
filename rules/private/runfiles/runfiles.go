// Package runfiles finds the files that Bazel gives a program. It stands in for
// rules_go's package of that name, which this Go module does not require.
package runfiles

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

// Find returns the path of a file, given its name from the root of the runfiles.
// Where it can, the path is the one from the workspace root, which suits messages.
func Find(getenv func(string) string, name string) (string, error) {
	for _, tree := range []string{getenv("RUNFILES_DIR"), getenv("TEST_SRCDIR"), os.Args[0] + ".runfiles"} {
		if path, found := inTree(tree, name); found {
			return path, nil
		}
	}
	// Where there is no tree, as on Windows, a manifest gives each file's place.
	for _, manifest := range []string{getenv("RUNFILES_MANIFEST_FILE"), os.Args[0] + ".runfiles_manifest"} {
		if path, found := lookUp(manifest, name); found {
			return path, nil
		}
	}
	// Bazel starts a program in the main repository's folder of the tree.
	if path, found := inTree("..", name); found {
		return path, nil
	}
	return "", fmt.Errorf("cannot find the runfile %q; run this through Bazel, or set RUNFILES_DIR", name)
}

// inTree finds a runfile below the root of a tree. The path is relative if the current folder is one of the tree's repositories.
func inTree(tree, name string) (path string, found bool) {
	path = filepath.Join(tree, filepath.FromSlash(name))
	if _, err := os.Stat(path); tree == "" || err != nil {
		return "", false
	}
	if repo, rest, _ := strings.Cut(name, "/"); sameFolder(filepath.Join(tree, repo), ".") {
		return filepath.FromSlash(rest), true
	}
	if sameFolder(tree, "..") {
		return filepath.Join("..", filepath.FromSlash(name)), true
	}
	return path, true
}

func sameFolder(a, b string) bool {
	first, firstErr := os.Stat(a)
	second, secondErr := os.Stat(b)
	return firstErr == nil && secondErr == nil && os.SameFile(first, second)
}

// ReadJob decodes the JSON file in which launcher.bzl tells the program what to do.
func ReadJob(getenv func(string) string, job any) error {
	// Bazel sets the variable only if it starts the launcher itself. The file also stands beside the launcher.
	path := strings.TrimSuffix(os.Args[0], ".exe") + ".json"
	if name := getenv("PRATTAIL_JOB"); name != "" {
		var err error
		if path, err = Find(getenv, name); err != nil {
			return err
		}
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	return json.Unmarshal(data, job)
}

// Read returns the text of a file, given its name from the root of the runfiles.
func Read(getenv func(string) string, name string) (string, error) {
	path, err := Find(getenv, name)
	if err != nil {
		return "", err
	}
	data, err := os.ReadFile(path)
	return string(data), err
}

// lookUp finds a runfile in a manifest, whose lines are "NAME PATH". Where the
// name has a space, the line starts with one and both parts are escaped.
func lookUp(manifest, name string) (path string, found bool) {
	data, err := os.ReadFile(manifest)
	if err != nil {
		return "", false
	}
	for _, line := range strings.Split(string(data), "\n") {
		entry, escaped := strings.CutPrefix(line, " ")
		key, path, _ := strings.Cut(entry, " ")
		if escaped {
			unescape := strings.NewReplacer(`\s`, " ", `\n`, "\n", `\b`, `\`).Replace
			key, path = unescape(key), unescape(path)
		}
		if key == name {
			return path, true
		}
	}
	return "", false
}
