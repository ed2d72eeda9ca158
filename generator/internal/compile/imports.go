package compile

import (
	"errors"
	"io/fs"
	"slices"
	"strconv"
	"strings"

	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/generator/internal/syntax"
)

// maxFiles bounds a grammar's files. Telling which may replace which takes their number squared.
const maxFiles = 1000

// A location is where a grammar file is.
type location struct {
	path    string // to open, and to name in messages
	id      string // the same however the file is reached
	logical string // under Bazel, its path in its repository
}

// A loader parses a grammar and the files that it imports, each once.
type loader struct {
	*Resolver
	list  *diag.List
	files map[string]*syntax.File // by id; nil for one that could not be read
	open  []location              // the chain of imports that leads to the file at hand
	// untilLineIsName is set once a file is found to declare that word.
	untilLineIsName bool
}

// Parse parses the grammar file data and all that it imports. The result is nil if data is not text.
func (r *Resolver) Parse(name string, data []byte, list *diag.List) *syntax.File {
	l := loader{Resolver: r, list: list, files: map[string]*syntax.File{}}
	at := location{path: name, id: name, logical: r.as}
	if r.as == "" {
		at = onDisk(name)
	}
	file := l.parse(at, data)
	if l.untilLineIsName && len(l.files) > 1 {
		// A name holds in all files, so also in those that were read before its own. Their faults are on the list already.
		again := loader{Resolver: r, list: new(diag.List), files: map[string]*syntax.File{}, untilLineIsName: true}
		return again.parse(at, data)
	}
	return file
}

func (l *loader) parse(at location, data []byte) *syntax.File {
	l.files[at.id] = nil
	source := diag.Decode(at.path, data, l.list)
	if source == nil {
		return nil
	}
	file := syntax.ParsePart(source, l.untilLineIsName, l.list)
	l.untilLineIsName = l.untilLineIsName || file.DeclaresUntilLine
	l.files[at.id], l.open = file, append(l.open, at)
	for _, d := range file.Imports() {
		d.File = l.load(d.Path)
	}
	l.open = l.open[:len(l.open)-1]
	return file
}

// load returns the file that an import of the file at hand names, or nil after a fault.
func (l *loader) load(path *syntax.Expr) *syntax.File {
	if !l.checkPath(path) {
		return nil
	}
	find := l.findOnDisk
	if l.as != "" {
		find = l.findInDeps
	}
	at, data, err := find(path)
	if errors.Is(err, errReported) {
		return nil
	} else if pathErr := (*fs.PathError)(nil); errors.As(err, &pathErr) {
		err = pathErr.Err
	}
	if err != nil {
		l.list.Errorf(path.Span, "cannot read %s: %v", at.path, err).Fixf("name a grammar file that can be read")
		return nil
	}
	if i := slices.IndexFunc(l.open, func(other location) bool { return other.id == at.id }); i >= 0 {
		l.reportCycle(path, l.open[i:])
		return nil
	}
	if file, found := l.files[at.id]; found {
		return file
	}
	if len(l.files) >= maxFiles {
		l.list.Errorf(path.Span, "a grammar can be made of at most %d files", maxFiles).Fixf("join some of them")
		return nil
	}
	file := l.parse(at, data)
	if file != nil {
		file.Options(l.list) // for their faults: they are not inherited
	}
	return file
}

// errReported stands for a fault that is on the list already.
var errReported = errors.New("reported")

func (l *loader) reportCycle(path *syntax.Expr, cycle []location) {
	if len(cycle) == 1 {
		l.list.Errorf(path.Span, "a file cannot import itself").Fixf("remove this import")
		return
	}
	var names []string
	for _, at := range cycle {
		names = append(names, at.path)
	}
	l.list.Errorf(path.Span, "this import closes a cycle: %s -> %s", strings.Join(names, " -> "), names[0]).
		Fixf("remove it: a library can use the names of its importer without an import")
}

func isRelative(path string) bool {
	return strings.HasPrefix(path, "./") || strings.HasPrefix(path, "../")
}

// checkPath reports a path that would not mean the same on every machine.
func (l *loader) checkPath(path *syntax.Expr) bool {
	const forms = `write "./name.prattail" for a file beside this one, or its path from a root`
	switch text := path.Text; {
	case text == "":
		l.list.Errorf(path.Span, "the path is empty").Fixf(forms)
	case strings.Contains(text, `\`):
		l.list.Errorf(path.Span, "a path is written with / on every system").Rewrite(strconv.Quote(strings.ReplaceAll(text, `\`, "/")))
	case strings.HasPrefix(text, "//") || strings.HasPrefix(text, "@") && strings.Contains(text, "//") || strings.HasPrefix(text, ":"):
		l.list.Errorf(path.Span, "an import names a file, not a Bazel label").Fixf(forms)
	case text[0] == '/' || len(text) > 2 && text[1:3] == ":/":
		l.list.Errorf(path.Span, "an import cannot have an absolute path").Fixf(forms)
	case !isRelative(text) && slices.Contains(strings.Split(text, "/"), ".."):
		l.list.Errorf(path.Span, "a path from a root cannot hold ..").Fixf(forms)
	default:
		return true
	}
	return false
}
