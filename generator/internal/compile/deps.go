package compile

import (
	"errors"
	"path"
	"slices"
	"strings"

	"github.com/prattail/rules_prattail/generator/internal/syntax"
)

// A dep is a file that a build tool lets another import. A logical path starts at the root of
// the file's repository. Each importer has its own deps, so two repositories may use the same one.
type dep struct {
	importer string // a file, or "" for the grammar itself
	logical  string
}

// addDep takes the value of a -dep flag.
func (r *Resolver) addDep(value string) error {
	// A file's name may hold "=" too.
	at := strings.Index(value, "=")
	if end := strings.Index(value, ".prattail="); end >= 0 {
		at = end + len(".prattail")
	}
	if at <= 0 {
		return errors.New("the form is path=file")
	}
	if r.deps == nil {
		r.deps = map[dep][]string{}
	}
	key := dep{r.depsOf, value[:at]}
	if file := value[at+1:]; !slices.Contains(r.deps[key], file) {
		r.deps[key] = append(r.deps[key], file)
	}
	return nil
}

// findInDeps reads the dep that an import of the file at hand names.
func (l *loader) findInDeps(written *syntax.Expr) (location, []byte, error) {
	importer := l.open[len(l.open)-1]
	key := dep{importer.path, path.Clean(written.Text)}
	if len(l.open) == 1 {
		key.importer = ""
	}
	if isRelative(written.Text) {
		key.logical = path.Join(path.Dir(importer.logical), key.logical)
	} else {
		key = l.fromSomeRoot(key, importer.logical)
	}
	if files := l.deps[key]; len(files) > 1 {
		l.list.Errorf(written.Span, "%s could be %s or %s", written, files[0], files[1]).Fixf("keep only one of them in deps")
		return location{}, nil, errReported
	} else if len(files) == 1 {
		data, err := l.read(files[0])
		return location{path: files[0], id: files[0], logical: key.logical}, data, err
	}
	for _, at := range l.open {
		if at.logical == key.logical {
			return at, nil, nil // a cycle, which no deps could allow
		}
	}
	if strings.HasPrefix(key.logical, "../") {
		l.list.Errorf(written.Span, "this path leads out of the repository").Fixf("write the file's path from the root of its own repository")
	} else {
		l.list.Errorf(written.Span, "%s is not in the deps of this file's target", key.logical).
			Fixf("check the path; then run Gazelle, or add the prattail_library of that file to deps")
	}
	return location{}, nil, errReported
}

// fromSomeRoot returns key, or if that is no dep, the dep that has its path from the nearest folder above
// the importer. Such a folder may be a Go module, which is a root, but an action cannot see its go.mod.
func (r *Resolver) fromSomeRoot(key dep, importer string) dep {
	for dir := path.Dir(importer); r.deps[key] == nil && dir != path.Dir(dir); dir = path.Dir(dir) {
		if below := (dep{key.importer, path.Join(dir, key.logical)}); r.deps[below] != nil {
			return below
		}
	}
	return key
}
