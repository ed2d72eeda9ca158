package compile

import (
	"errors"
	"flag"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"syscall"

	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/generator/internal/syntax"
)

// A Resolver finds the files that grammars import. The zero value looks in the file system.
type Resolver struct {
	// Roots are searched for a path that is not relative, before the roots above the importing file.
	Roots []string
	// ReadFile, if set, takes the place of [ReadFile]. An editor gives its unsaved text that way.
	ReadFile func(path string) ([]byte, error)

	// Under Bazel, as is the logical path of the grammar, and deps are all the files that there are.
	as     string
	deps   map[dep][]string
	depsOf string // the importer that the next -dep is for
}

// AddFlags declares the flags that set up r.
func (r *Resolver) AddFlags(flags *flag.FlagSet) {
	flags.Func("I", "look for imports in this `folder`; may be repeated", func(dir string) error {
		r.Roots = append(r.Roots, dir)
		return nil
	})
	flags.StringVar(&r.as, "as", "", "for build tools: the grammar's `path` in its repository; imports then come only from -dep")
	flags.Func("dep", "for build tools: a `path=file` that the grammar may import; may be repeated", r.addDep)
	flags.StringVar(&r.depsOf, "deps-of", "", "for build tools: the -dep flags after this are for the imported `file`")
}

// ReadFile reads a grammar file, or just enough of it for diag.Decode to see that it is too large.
func ReadFile(path string) ([]byte, error) {
	// Opening a pipe could wait for ever.
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return nil, errors.New("it is not a regular file")
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return io.ReadAll(io.LimitReader(file, diag.MaxFileSize+1))
}

func (r *Resolver) read(path string) ([]byte, error) {
	if r.ReadFile != nil {
		return r.ReadFile(path)
	}
	return ReadFile(path)
}

func onDisk(path string) location {
	id, err := filepath.Abs(path)
	if err != nil {
		id = path
	}
	if real, err := filepath.EvalSymlinks(id); err == nil {
		id = real
	}
	return location{path: path, id: id}
}

// Folders returns the folders that a path starts at if the file importer imports it, in the order in which they are tried.
func (r *Resolver) Folders(importer, path string) []string {
	if isRelative(path) {
		return []string{filepath.Dir(importer)}
	}
	return slices.Concat(r.Roots, rootsAbove(filepath.Dir(importer)))
}

// findOnDisk reads the file that an import of the file at hand names.
func (l *loader) findOnDisk(path *syntax.Expr) (location, []byte, error) {
	importer := l.open[len(l.open)-1].path
	beside, folders := filepath.Dir(importer), l.Folders(importer, path.Text)
	if !isRelative(path.Text) {
		// A file from -I may have no root of its own.
		folders = append(folders, l.Folders(l.open[0].path, path.Text)...)
	}
	var tried []string
	for _, folder := range folders {
		file := filepath.Join(folder, filepath.FromSlash(path.Text))
		if slices.Contains(tried, file) {
			continue
		}
		if data, err := l.read(file); !errors.Is(err, fs.ErrNotExist) && !errors.Is(err, syscall.ENOTDIR) {
			return onDisk(file), data, err
		}
		tried = append(tried, file)
	}
	l.reportMissing(path, beside, tried)
	return location{}, nil, errReported
}

func (l *loader) reportMissing(path *syntax.Expr, beside string, tried []string) {
	m := l.list.Errorf(path.Span, "cannot find %s", path)
	if len(tried) == 0 {
		m.Notef("there is no root: no folder above has MODULE.bazel, WORKSPACE or go.mod")
	} else {
		m.Notef("there is no %s", strings.Join(tried, ", and no "))
	}
	if isRelative(path.Text) {
		m.Fixf("mend the path: it starts at the folder of this file")
	} else {
		m.Fixf("mend the path, or name the folder that it starts at with -I")
	}
	if filepath.Ext(path.Text) == "" {
		m.Notef(`a path has the file's whole name, and starts with ./ for one beside this file, as in "./core.prattail"`)
	}
	if _, err := l.read(filepath.Join(beside, filepath.FromSlash(path.Text))); err == nil {
		m.Fixf("for the file beside this one, write %q", "./"+path.Text).Replace(path.Span, strconv.Quote("./"+path.Text))
		return
	}
	folder, base := filepath.Split(path.Text)
	for _, file := range tried {
		var names []string
		entries, _ := os.ReadDir(filepath.Dir(file))
		for _, entry := range entries {
			if entry.Name() == base+".prattail" {
				m.Rewrite(strconv.Quote(folder + entry.Name()))
				return
			}
			if name := entry.Name(); filepath.Ext(name) == ".prattail" && strings.HasSuffix(base, ".prattail") {
				names = append(names, strings.TrimSuffix(name, ".prattail"))
			}
		}
		if nearest := diag.Nearest(strings.TrimSuffix(base, ".prattail"), names); nearest != "" {
			meant := strconv.Quote(folder + nearest + ".prattail")
			m.Fixf("did you mean %s?", meant).Replace(path.Span, meant)
		}
	}
}

// rootsAbove returns the nearest folder, from dir upwards, that starts a Bazel workspace or a Go module.
// If that is a Go module within a workspace, the workspace follows, since Bazel's paths start there.
func rootsAbove(dir string) []string {
	has := func(name string) bool {
		info, err := os.Stat(filepath.Join(dir, name))
		return err == nil && !info.IsDir()
	}
	var roots []string
	for {
		if slices.ContainsFunc([]string{"MODULE.bazel", "WORKSPACE", "WORKSPACE.bazel"}, has) {
			return append(roots, dir)
		}
		if len(roots) == 0 && has("go.mod") {
			roots = append(roots, dir)
		}
		// A relative path stays relative, so that messages stay short.
		if absolute, err := filepath.Abs(dir); err != nil || absolute == filepath.Dir(absolute) {
			return roots
		}
		dir = filepath.Join(dir, "..")
	}
}
