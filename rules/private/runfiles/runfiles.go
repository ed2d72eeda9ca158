// Package runfiles finds the files that Bazel gives a program. It stands in for
// rules_go's package of that name, which this Go module does not require.
package runfiles

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

// Find returns the path of a file, given its name from the root of the runfiles.
// Where it can, the path is the one from the workspace root, which suits messages.
func Find(getenv func(string) string, name string) (string, error) {
	// Bazel starts us in the main repository's folder of the runfiles tree.
	path := filepath.Join("..", filepath.FromSlash(name))
	here, _ := os.Getwd()
	if repo, rest, _ := strings.Cut(name, "/"); repo == filepath.Base(here) {
		path = filepath.FromSlash(rest)
	}
	_, err := os.Stat(path)
	if err == nil {
		return path, nil
	}
	// Where there is no tree, as on Windows, a manifest gives each file's place.
	for _, manifest := range []string{getenv("RUNFILES_MANIFEST_FILE"), os.Args[0] + ".runfiles_manifest"} {
		if path, found := lookUp(manifest, name); found {
			return path, nil
		}
	}
	return "", fmt.Errorf("cannot find the runfile %q: %w", name, err)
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
