package workspace

import (
	"errors"
	"fmt"
	"os/exec"

	"github.com/prattail/rules_prattail/internal/antlrtool"
)

// goyacc is the version that the example runs.
const goyacc = "golang.org/x/tools/cmd/goyacc@v0.51.0"

// addTreeFuncs writes the timed functions of a parser from the given tool, which builds trees.
func (w *Workspace) addTreeFuncs(e Entry, tool string) (Entry, error) {
	return e, w.render(e.Package+"/funcs/funcs.go", "trees.tmpl", map[string]any{
		"Bench": benchModule, "Lexer": scratchModule + "/" + e.Package, "Tool": tool,
	})
}

// generate writes the lexer of o, and with more flags its parser.
func (w *Workspace) generate(o Ours, flags ...string) (Entry, error) {
	e := newEntry(o.Language, o.Name)
	if err := w.Write(grammarFile(o), o.Grammar); err != nil {
		return e, err
	}
	_, err := Output(Command(w.prattail(o, append([]string{"generate", "-package", "lexer", "-o", w.LexerFile(e)}, flags...)...)))
	return e, err
}

// AddOurTrees generates our lexer and parser.
func (w *Workspace) AddOurTrees(o Ours) (Entry, error) {
	o.Name += "-trees"
	e, err := w.generate(o)
	if err != nil {
		return e, err
	}
	return w.addTreeFuncs(e, "prattail")
}

// AddANTLR generates the lexer and the parser of a grammar named G, with ANTLR's Go target.
func (w *Workspace) AddANTLR(language, grammar string) (Entry, error) {
	e := newEntry(language, "ANTLR")
	jar, err := antlrtool.Jar()
	if errors.Is(err, antlrtool.ErrUnavailable) {
		return e, fmt.Errorf("%w: %v", ErrNotInstalled, err)
	}
	if err := errors.Join(err, w.Write(e.Package+"/G.g4", grammar)); err != nil {
		return e, err
	}
	cmd := exec.Command("java", "-jar", jar, "-Dlanguage=Go", "-no-listener", "-package", "lexer", "G.g4")
	cmd.Dir = w.Path(e.Package)
	if _, err := Output(cmd); err != nil {
		return e, err
	}
	return w.addTreeFuncs(e, "antlr")
}

// AddGoyacc generates a parser from a yacc grammar, beside our lexer for o.
func (w *Workspace) AddGoyacc(o Ours, grammar string) (Entry, error) {
	o.Name = "goyacc"
	e, err := w.generate(o, "-only", "lexer")
	if err := errors.Join(err, w.Write(e.Package+"/parser.y", grammar)); err != nil {
		return e, err
	}
	if _, err := Output(w.Go("run", goyacc, "-l", "-v", "", "-o", w.Path(e.Package+"/parser.go"), w.Path(e.Package+"/parser.y"))); err != nil {
		return e, err
	}
	return w.addTreeFuncs(e, "goyacc")
}
