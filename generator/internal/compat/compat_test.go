package compat

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/prattail/rules_prattail/generator/internal/cli"
	"github.com/prattail/rules_prattail/generator/internal/diff"
)

const module = "github.com/prattail/rules_prattail"

var checkedIn = []string{"list_lexer.go", "list_parser.go"}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestFirstRelease(t *testing.T) {
	if os.Getenv("TEST_SRCDIR") != "" {
		t.Skip("this needs the go command and the module, which Bazel's sandbox does not have")
	}
	here, err := os.Getwd()
	check(t, err)
	frozen, work := os.DirFS(filepath.Join(here, "testdata")), t.TempDir()
	read := func(name string) string {
		data, err := os.ReadFile(filepath.Join(here, "testdata", name))
		check(t, err)
		return string(data)
	}
	check(t, os.CopyFS(work, frozen))
	check(t, os.Chdir(work))
	defer os.Chdir(here)
	goMod := fmt.Sprintf("module user\ngo 1.23\nrequire %s v0.0.0\nreplace %[1]s => %q\n", module, filepath.Join(here, "../../.."))
	check(t, os.WriteFile("go.mod", []byte(goMod), 0o666))

	t.Run("commands", func(t *testing.T) { compare(t, read("commands.txt"), replay(t, read("commands.txt"))) })
	for _, strategy := range strings.Fields("auto direct table comb bitmap compact") {
		t.Run(strategy, func(t *testing.T) {
			replay(t, "$ prattail generate -strategy "+strategy+" list.prattail")
			checkNewNames(t, filepath.Join(here, "testdata"))
			compare(t, read("output.txt"), runProgram(t))
		})
	}
	t.Run("old output beside new", func(t *testing.T) {
		for _, name := range checkedIn {
			check(t, os.WriteFile(name, []byte(read(name)), 0o666))
		}
		compare(t, read("output.txt"), runProgram(t))
	})
	for _, stale := range checkedIn {
		t.Run("only "+stale+" is old", func(t *testing.T) {
			replay(t, "$ prattail generate list.prattail")
			check(t, os.WriteFile(stale, []byte(read(stale)), 0o666))
			out, _ := exec.Command("go", "build", "-trimpath", ".").CombinedOutput()
			if !strings.Contains(string(out), "StaleLexerOrParser_GenerateBothAgain") {
				t.Errorf("the compiler does not name the cause:\n%s", out)
			}
			replay(t, "$ prattail generate list.prattail")
			compare(t, read("output.txt"), runProgram(t))
		})
	}
}

func compare(t *testing.T, want, got string) {
	if got != want {
		t.Errorf("the result has changed:\n%s", diff.Unified("result", want, got))
	}
}

// replay runs the commands of a transcript, and returns their own.
func replay(t *testing.T, transcript string) string {
	var out strings.Builder
	for _, line := range strings.Split(transcript, "\n") {
		if args, ok := strings.CutPrefix(line, "$ prattail "); ok {
			fmt.Fprintln(&out, line)
			if code := cli.Run(cli.Env{Stdout: &out, Stderr: &out, Getenv: os.Getenv}, strings.Fields(args)); code != 0 {
				t.Errorf("%s: exit %d", line, code)
			}
		}
	}
	return out.String()
}

func runProgram(t *testing.T) string {
	out, err := exec.Command("go", "run", "-trimpath", ".").CombinedOutput()
	if err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	return string(out)
}

// checkNewNames holds generated code to the names that a user's package is unlikely to have.
func checkNewNames(t *testing.T, frozen string) {
	old := topLevelNames(t, frozen)
	for name := range topLevelNames(t, ".") {
		if !old[name] && name != "_" && !strings.HasPrefix(name, "prattail") && !strings.Contains(name, "Lexer") && !strings.Contains(name, "Parser") {
			t.Errorf("generated code now declares %s, which a user's package may have too", name)
		}
	}
}

func topLevelNames(t *testing.T, dir string) map[string]bool {
	names := map[string]bool{}
	for _, name := range checkedIn {
		file, err := parser.ParseFile(token.NewFileSet(), filepath.Join(dir, name), nil, 0)
		check(t, err)
		ast.Inspect(file, func(n ast.Node) bool {
			switch n := n.(type) {
			case *ast.File, *ast.GenDecl:
				return true
			case *ast.FuncDecl:
				if n.Recv == nil && n.Name.Name != "init" {
					names[n.Name.Name] = true
				}
			case *ast.TypeSpec:
				names[n.Name.Name] = true
			case *ast.ValueSpec:
				for _, name := range n.Names {
					names[name.Name] = true
				}
			}
			return false
		})
	}
	return names
}
