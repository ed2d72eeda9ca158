package gazelle_test

import (
	"context"
	"io/fs"
	"log"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/bazel-contrib/bazel-gazelle/v2/cmd/gazelle/update"
	"github.com/bazelbuild/bazel-gazelle/language"
	golang "github.com/bazelbuild/bazel-gazelle/language/go"
	"github.com/bazelbuild/bazel-gazelle/language/proto"
	"github.com/prattail/rules_prattail/gazelle"
)

const (
	goMod       = "module example.com/consumer\n"
	moduleBazel = "bazel_dep(name = \"rules_go\")\nbazel_dep(name = \"rules_prattail\")\n"
	someGrammar = "skip Space;\ntoken Ident;\n"
)

func stock() []language.Language {
	return []language.Language{proto.NewLanguage(), golang.NewLanguage()}
}

func extended() []language.Language {
	return append(stock(), gazelle.NewLanguage())
}

// A workspace is a temporary repository that Gazelle runs on in this process.
type workspace struct {
	testing.TB
	dir string
}

func newWorkspace(tb testing.TB) workspace {
	dir, err := filepath.EvalSymlinks(tb.TempDir())
	if err != nil {
		tb.Fatal(err)
	}
	w := workspace{tb, dir}
	w.write("go.mod", goMod)
	w.write("MODULE.bazel", moduleBazel)
	w.write("BUILD.bazel", "") // without one, the Go extension does not read go.mod
	return w
}

func (w workspace) write(name, text string) {
	w.Helper()
	path := filepath.Join(w.dir, name)
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		w.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		w.Fatal(err)
	}
}

func (w workspace) remove(name string) {
	w.Helper()
	if err := os.Remove(filepath.Join(w.dir, name)); err != nil {
		w.Fatal(err)
	}
}

func runGazelle(languages []language.Language, dir string, args ...string) error {
	args = slices.Concat([]string{"-repo_root", dir, "-external=static"}, args)
	return update.Run(context.Background(), languages, dir, args)
}

// try runs Gazelle and returns its messages, with paths from the workspace root.
func (w workspace) try(languages []language.Language, args ...string) (string, error) {
	var messages strings.Builder
	defer log.SetOutput(log.Writer())
	defer log.SetFlags(log.Flags())
	log.SetOutput(&messages)
	log.SetFlags(0)
	err := runGazelle(languages, w.dir, args...)
	return strings.ReplaceAll(messages.String(), w.dir+string(filepath.Separator), ""), err
}

func (w workspace) run(languages []language.Language, args ...string) string {
	w.Helper()
	messages, err := w.try(languages, args...)
	if err != nil {
		w.Fatalf("gazelle: %v\n%s", err, messages)
	}
	return messages
}

// buildFiles returns the text of each BUILD file, by its folder.
func (w workspace) buildFiles() map[string]string {
	return filesNamed("BUILD.bazel", readTree(w, w.dir))
}

// checkSettled checks that neither another run nor stock Gazelle changes a BUILD
// file. It returns the messages of that other run.
func (w workspace) checkSettled(args ...string) string {
	w.Helper()
	settled := w.buildFiles()
	messages := w.run(extended(), args...)
	compare(w, "after a second run", w.buildFiles(), settled)
	w.run(stock(), args...)
	compare(w, "after a run without the extension", w.buildFiles(), settled)
	return messages
}

// readTree returns the text of each file under root, by its slash-separated path.
func readTree(tb testing.TB, root string) map[string]string {
	tb.Helper()
	files := map[string]string{}
	tree := os.DirFS(root)
	err := fs.WalkDir(tree, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		data, err := fs.ReadFile(tree, name)
		files[name] = string(data)
		return err
	})
	if err != nil {
		tb.Fatal(err)
	}
	return files
}

// filesNamed returns the files with a given base name, by their folder.
func filesNamed(base string, files map[string]string) map[string]string {
	named := map[string]string{}
	for name, text := range files {
		if filepath.Base(name) == base {
			named[filepath.Dir(name)] = text
		}
	}
	return named
}

func compare(tb testing.TB, when string, got, want map[string]string) {
	tb.Helper()
	for name, text := range got {
		if wanted, found := want[name]; !found || text != wanted {
			tb.Errorf("%s, %s has:\n%s\nwant:\n%s", when, name, text, wanted)
		}
	}
	for name := range want {
		if _, found := got[name]; !found {
			tb.Errorf("%s, %s is missing", when, name)
		}
	}
}
