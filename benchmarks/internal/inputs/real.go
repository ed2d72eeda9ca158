package inputs

import (
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/prattail/rules_prattail/examples/starlark/oracle"
)

// ErrMissing means that this machine lacks the program whose files are the input.
var ErrMissing = errors.New("no input")

// starlarkFiles returns all those of rules_go and Gazelle.
func starlarkFiles() (texts []string, err error) {
	files, err := oracle.ModuleFiles()
	for _, file := range files {
		texts = append(texts, file.Text)
	}
	return texts, err
}

// pythonFiles returns a sample of the standard library, less its tests, which some systems leave out.
func pythonFiles(size int) ([]string, error) {
	root, err := folderFrom("python3", "-c", "import sysconfig; print(sysconfig.get_path('stdlib'))")
	if err != nil {
		return nil, err
	}
	return installedFiles(root, ".py", size, "site-packages", "dist-packages", "test", "tests", "idle_test")
}

// javaScriptFiles returns a sample of npm's own installation.
func javaScriptFiles(size int) ([]string, error) {
	root, err := folderFrom("npm", "root", "-g")
	if err != nil {
		return nil, err
	}
	return installedFiles(filepath.Join(root, "npm"), ".js", size)
}

// folderFrom returns the path that a program prints.
func folderFrom(program string, args ...string) (string, error) {
	out, err := exec.Command(program, args...).Output()
	if err != nil {
		return "", fmt.Errorf("%w: %s: %v", ErrMissing, program, err)
	}
	return strings.TrimSpace(string(out)), nil
}

func installedFiles(root, extension string, size int, leftOut ...string) ([]string, error) {
	paths, err := filesBelow(root, leftOut...)
	paths = slices.DeleteFunc(paths, func(path string) bool { return filepath.Ext(path) != extension })
	if errors.Is(err, fs.ErrNotExist) || err == nil && len(paths) == 0 {
		return nil, fmt.Errorf("%w: %s has no %s files", ErrMissing, root, extension)
	} else if err != nil {
		return nil, err
	}
	return sample(paths, size)
}

// Examples returns a sample of the files that a pattern matches, and of those below the folders that it matches.
func Examples(pattern string, size int) ([]string, error) {
	matches, err := filepath.Glob(pattern)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", pattern, err)
	}
	var paths []string
	for _, match := range matches {
		below, err := filesBelow(match)
		if err != nil {
			return nil, err
		}
		paths = append(paths, below...)
	}
	if len(paths) == 0 {
		return nil, fmt.Errorf("no file matches %s", pattern)
	}
	return sample(paths, size)
}

// filesBelow lists root, if it is a file, or else the files below it that are in no folder with a name in leftOut.
func filesBelow(root string, leftOut ...string) (paths []string, err error) {
	if root, err = filepath.EvalSymlinks(root); err != nil {
		return nil, err
	}
	err = filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && slices.Contains(leftOut, entry.Name()):
			return fs.SkipDir
		case entry.Type().IsRegular():
			paths = append(paths, path)
		}
		return nil
	})
	return paths, err
}

// sample reads files in a seeded order, until it has size bytes or all of them. It passes over
// those beyond maxFile, unless there are no others.
func sample(paths []string, size int) ([]string, error) {
	rand.New(rand.NewPCG(1, 1)).Shuffle(len(paths), func(i, j int) { paths[i], paths[j] = paths[j], paths[i] })
	var texts, large []string
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			return nil, err
		}
		if len(text) > maxFile {
			large = []string{string(text)}
			continue
		}
		texts = append(texts, string(text))
		if size -= len(text); size <= 0 {
			break
		}
	}
	if texts == nil {
		return large, nil
	}
	return texts, nil
}
