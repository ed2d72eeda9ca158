package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

// readRunfile reads a file by its path from the root of the runfiles. It stands
// in for rules_go's runfiles package, which this Go module does not require.
func readRunfile(getenv func(string) string, name string) (string, error) {
	// Bazel starts us in the main repository's folder of the runfiles tree.
	data, err := os.ReadFile(filepath.Join("..", filepath.FromSlash(name)))
	if err == nil {
		return string(data), nil
	}
	// Where there is no tree, as on Windows, a manifest gives each file's place.
	for _, manifest := range []string{getenv("RUNFILES_MANIFEST_FILE"), os.Args[0] + ".runfiles_manifest"} {
		if path, found := lookUp(manifest, name); found {
			data, err := os.ReadFile(path)
			return string(data), err
		}
	}
	return "", fmt.Errorf("cannot find the runfile %q: %w", name, err)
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
