package trees

import (
	"flag"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/prattail/rules_prattail/generator/internal/cli"
)

// A module is a folder with one package of generated code.
type module struct {
	*testing.T
	dir string
}

func newModule(t *testing.T) module {
	if os.Getenv("TEST_SRCDIR") != "" {
		t.Skip("needs the go command, outside Bazel's sandbox")
	}
	t.Parallel()
	m := module{t, t.TempDir()}
	m.write("go.mod", "module generated\n\ngo 1.23\n")
	return m
}

func (m module) read(path string) string {
	data, err := os.ReadFile(path)
	if err != nil {
		m.Fatal(err)
	}
	return strings.ReplaceAll(string(data), "\r", "")
}

func (m module) write(name, text string) {
	if err := os.WriteFile(filepath.Join(m.dir, name), []byte(text), 0o666); err != nil {
		m.Fatal(err)
	}
}

func (m module) generate(pkg, stem, grammar string) {
	m.write(stem+".prattail", grammar)
	var out strings.Builder
	env := cli.Env{Stdout: &out, Stderr: &out, Getenv: os.Getenv}
	if cli.Run(env, []string{"generate", "-package", pkg, filepath.Join(m.dir, stem+".prattail")}) != 0 {
		m.Fatal(&out)
	}
}

func (m module) goCommand(args ...string) string {
	cmd := exec.Command("go", args...)
	cmd.Dir, cmd.Env = m.dir, append(os.Environ(), "GOWORK=off", "GOFLAGS=-trimpath -buildvcs=false")
	out, err := cmd.CombinedOutput()
	if err != nil {
		m.Fatalf("go %s: %v\n%s", args[0], err, out)
	}
	return string(out)
}

// treeOptions has what a grammar says to get each sort of tree.
var treeOptions = map[string]string{"pointer": "", "flat": "option flat_tree;"}

func TestViews(t *testing.T) {
	for sort, option := range treeOptions {
		t.Run(sort, func(t *testing.T) {
			m := newModule(t)
			m.generate("generated", "lang", m.read("testdata/lang.prattail")+option)
			m.write("views_test.go", m.read("testdata/views_test.go.txt"))
			m.write("sort_test.go", m.read("testdata/"+sort+"_test.go.txt"))
			m.goCommand("test", "-vet=all", ".")
		})
	}
}

func TestWhatToolsNeedOfAFlatTree(t *testing.T) {
	m := newModule(t)
	m.generate("generated", "tools", m.read("testdata/tools.prattail"))
	m.write("tools_test.go", m.read("testdata/tools_test.go.txt"))
	m.goCommand("test", "-vet=all", "-timeout=30s", ".")
}

var (
	sampleSize = flag.Int("files", 120, "how many real files of each language the trees are compared on, or 0 for all")
	starlarkIn = flag.String("starlark", "../../../..", "the `folder` that has the Starlark files")
)

// The flat tree, the tree of pointers, the tree without the fast path and the events are compared, on each file and on an edit of it.
func TestTreesAgreeOnRealFiles(t *testing.T) {
	for example, names := range map[string]string{"gosyntax": `\.go$`, "starlark": `\.(bzl|bazel|star)$`} {
		t.Run(example, func(t *testing.T) {
			m := newModule(t)
			root, _ := filepath.Abs(*starlarkIn)
			if example == "gosyntax" {
				root = filepath.Join(strings.TrimSpace(m.goCommand("env", "GOROOT")), "src") + string(filepath.Separator)
			}
			m.write("golang.prattail", m.read("../../../../examples/golang/golang.prattail"))
			grammar := strings.Replace(m.read("../../../../examples/"+example+"/"+example+".prattail"), "../golang/", "./", 1)
			m.generate("generated", "f", grammar+`option prefix = "F"; option flat_tree;`)
			m.generate("generated", "p", grammar+`option prefix = "P";`)
			m.write("files.txt", strings.Join(sampleFiles(root, regexp.MustCompile(names)), "\n"))
			m.write("agree_test.go", m.read("testdata/agree_test.go.txt"))
			t.Log(m.goCommand("test", "-v", "-count=1", "-timeout=60m", "."))
		})
	}
}

// sampleFiles returns the files below root whose names match. A sample leaves out the largest.
func sampleFiles(root string, names *regexp.Regexp) (paths []string) {
	filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		if err == nil && entry.Type().IsRegular() && names.MatchString(path) {
			if info, err := entry.Info(); err == nil && (*sampleSize == 0 || info.Size() < 50_000) {
				paths = append(paths, path)
			}
		}
		return nil
	})
	if *sampleSize == 0 {
		return paths
	}
	rand.New(rand.NewPCG(1, 1)).Shuffle(len(paths), func(i, j int) { paths[i], paths[j] = paths[j], paths[i] })
	return paths[:min(len(paths), *sampleSize)]
}

// exportedNames returns each exported name in the module's Go files, be it of a type, a field or anything else.
func (m module) exportedNames() (names []string) {
	files, _ := filepath.Glob(filepath.Join(m.dir, "*.go"))
	for _, path := range files {
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.SkipObjectResolution)
		if err != nil {
			m.Fatal(err)
		}
		ast.Inspect(file, func(n ast.Node) bool {
			if name, isName := n.(*ast.Ident); isName && name.IsExported() {
				names = append(names, name.Name)
			}
			return true
		})
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// Each name that generated code has, and some that are no good in Go, is made a rule, an alternative and a label.
func TestNoNameClashes(t *testing.T) {
	for sort, option := range treeOptions {
		t.Run(sort, func(t *testing.T) { checkNoNameClashes(newModule(t), option) })
	}
}

func checkNoNameClashes(m module, option string) {
	m.generate("generated", "g", option+`option parser; rule r = a:"x" b:r* "y" -> A;`)
	grammar := option + `option parser; token Node = "n" -> push(node); mode node { token "m"; } rule a = "x" -> OtherA | "y" -> ANode;`
	for _, name := range append(m.exportedNames(), "Other", "Type", "Func", "ReadByte", "MarshalJSON", "Exists_") {
		if lower := strings.ToLower(name[:1]) + name[1:]; lower != "a" {
			grammar += fmt.Sprintf("rule %s = %[1]s:Node %[2]s:%[1]s -> %[2]s | %[1]s_:\"x\" -> Node;\n", lower, name)
		}
	}
	m.generate("generated", "g", grammar+`rule _ = _:_1; rule _1 = 名:名; rule 名 = __:"*/"+ "\n//go:embed x";`)
	m.goCommand("vet", ".")
}

func TestViewsComeOnlyWithLabelsOrNames(t *testing.T) {
	m := newModule(t)
	m.generate("generated", "plain", `option parser; rule e = e "+" e -> right | "x";`)
	if names := m.exportedNames(); slices.Contains(names, "View") || slices.Contains(names, "ENode") {
		t.Errorf("got %s", names)
	}
	// Those of several grammars can share a package.
	m.generate("generated", "names", `option parser; option prefix = "N"; rule e = "x" -> X;`)
	m.generate("generated", "labels", `option parser; option prefix = "L"; rule e = x:"x";`)
	m.generate("generated", "flat_names", `option parser; option flat_tree; option prefix = "FN"; rule e = "x" -> X;`)
	m.generate("generated", "flat_lists", `option parser; option flat_tree; option prefix = "FM"; rule e = x:"x"*;`)
	m.generate("generated", "lists", `option parser; option prefix = "M"; rule e = x:"x"*;`)
	m.goCommand("vet", ".")
}
