// Package workspace generates lexers into a scratch Go module, and builds and
// runs programs that measure them. Nothing generated is checked in, so the
// benchmark always measures the generator as it is now.
package workspace

import (
	"bytes"
	"embed"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"text/template"

	"github.com/prattail/rules_prattail/benchmarks/internal/measure"
)

const (
	rootModule  = "github.com/prattail/rules_prattail"
	benchModule = rootModule + "/benchmarks"
	// The scratch module's path lets it import the benchmark's internal packages.
	scratchModule = benchModule + "/scratch"
)

//go:embed *.tmpl
var templateFiles embed.FS

var templates = template.Must(template.ParseFS(templateFiles, "*.tmpl"))

// A Workspace is a scratch module.
type Workspace struct {
	Dir      string
	Root     string // the repository
	Prattail string // the generator, freshly built
	Keep     bool   // leave our lexers and parsers as they are, so that edits to them can be timed
}

// New sets up a workspace in dir, by default benchmarks/_build.
func New(dir string) (*Workspace, error) {
	root, err := Output(exec.Command("go", "list", "-m", "-f", "{{.Dir}}", rootModule))
	if err != nil {
		return nil, err
	}
	w := &Workspace{Root: strings.TrimSpace(root)}
	benchmarks := filepath.Join(w.Root, "benchmarks")
	if dir == "" {
		dir = filepath.Join(benchmarks, "_build")
	}
	if w.Dir, err = filepath.Abs(dir); err != nil {
		return nil, err
	}
	if err := w.Write("go.mod", "module "+scratchModule+"\n\ngo 1.23\n"); err != nil {
		return nil, err
	}
	if err := w.Write("go.work", fmt.Sprintf("go 1.23\n\nuse .\nuse %q\n", benchmarks)); err != nil {
		return nil, err
	}
	w.Prattail = w.Path("bin/prattail")
	_, err = Output(w.Go("build", "-o", w.Prattail, rootModule+"/generator/cmd/prattail"))
	return w, err
}

// Path returns the place of a file of the workspace.
func (w *Workspace) Path(name string) string { return filepath.Join(w.Dir, filepath.FromSlash(name)) }

// Write writes a file of the workspace.
func (w *Workspace) Write(name, content string) error {
	if err := os.MkdirAll(filepath.Dir(w.Path(name)), 0o777); err != nil {
		return err
	}
	return os.WriteFile(w.Path(name), []byte(content), 0o666)
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

func (w *Workspace) render(name, templateName string, data any) error {
	var b strings.Builder
	if err := templates.ExecuteTemplate(&b, templateName, data); err != nil {
		return err
	}
	return w.Write(name, b.String())
}

// Go returns a go command that runs in the workspace.
func (w *Workspace) Go(args ...string) *exec.Cmd {
	cmd := exec.Command("go", args...)
	cmd.Dir = w.Dir
	cmd.Env = append(os.Environ(), "GOWORK="+w.Path("go.work"))
	return cmd
}

// An Entry is a measure.Lexer that has yet to be compiled.
type Entry struct {
	measure.Lexer        // without Funcs
	Package       string // the folder of the workspace that Expr needs, if any
	Expr          string // Go for the Funcs
}

// Run builds and runs a program that calls section, a measure.Section, on the entries.
func (w *Workspace) Run(section string, entries []Entry, opts measure.Options, stdout io.Writer) error {
	name := strings.ToLower(section)
	data := map[string]any{"Bench": benchModule, "Scratch": scratchModule, "Section": section, "Entries": entries}
	if err := w.render("cmd/"+name+"/main.go", "main.tmpl", data); err != nil {
		return err
	}
	program := w.Path("bin/" + name)
	if _, err := Output(w.Go("build", "-o", program, "./cmd/"+name)); err != nil {
		return err
	}
	arg, err := json.Marshal(opts)
	if err != nil {
		return err
	}
	cmd := exec.Command(program, string(arg))
	cmd.Stdout = stdout
	return run(cmd)
}

// Output runs cmd and returns what it printed.
func Output(cmd *exec.Cmd) (string, error) {
	var stdout strings.Builder
	cmd.Stdout = &stdout
	err := run(cmd)
	return stdout.String(), err
}

// run puts the command's complaints into its error.
func run(cmd *exec.Cmd) error {
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	if err := cmd.Run(); err != nil {
		return fmt.Errorf("%s: %w\n%s", filepath.Base(cmd.Path), err, bytes.TrimSpace(stderr.Bytes()))
	}
	return nil
}
