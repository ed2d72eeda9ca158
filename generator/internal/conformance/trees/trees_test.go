package trees

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"os/exec"
	"path/filepath"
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

func TestViews(t *testing.T) {
	m := newModule(t)
	m.generate("generated", "lang", m.read("testdata/lang.prattail"))
	m.write("views_test.go", m.read("testdata/views_test.go.txt"))
	m.goCommand("test", "-vet=all", ".")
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
	m := newModule(t)
	m.generate("generated", "g", `option parser; rule r = a:"x" b:r* "y" -> A;`)
	grammar := `option parser; token Node = "n" -> push(node); mode node { token "m"; } rule a = "x" -> OtherA | "y" -> ANode;`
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
	m.generate("generated", "lists", `option parser; option prefix = "M"; rule e = x:"x"*;`)
	m.goCommand("vet", ".")
}
