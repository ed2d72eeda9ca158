package workspace

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"strings"
	"unicode"

	"github.com/prattail/rules_prattail/benchmarks/internal/measure"
)

// newEntry returns the entry of a generated lexer, whose package is the folder
// LANGUAGE_NAME.
func newEntry(language, name string) Entry {
	pkg := strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return r
		}
		return '_'
	}, language+"_"+name)
	return Entry{Lexer: measure.Lexer{Name: name, Language: language}, Package: pkg, Expr: pkg + ".Funcs"}
}

// LexerFile returns the place of a generated lexer.
func (w *Workspace) LexerFile(e Entry) string { return w.Path(e.Package + "/lexer.go") }

// addFuncs writes a generated lexer's timed loops. They are a package of their
// own, so that a change to the harness recompiles no lexer. field is the form
// of an Input that the lexer takes.
func (w *Workspace) addFuncs(e *Entry, field string, ours bool) error {
	info, err := os.Stat(w.LexerFile(*e))
	if err != nil {
		return err
	}
	e.SourceBytes = int(info.Size())
	return w.render(e.Package+"/funcs/funcs.go", "funcs.tmpl", map[string]any{
		"Bench": benchModule, "Lexer": scratchModule + "/" + e.Package, "Field": field, "Ours": ours,
	})
}

// Ours describes one of our lexers.
type Ours struct {
	Name     string
	Language string
	Grammar  string // its text
	Strategy string
	Prattail string // another generator than the workspace's, if set
}

// GenerateCommand returns the command that writes the lexer of AddOurs.
func (w *Workspace) GenerateCommand(o Ours) []string {
	e := newEntry(o.Language, o.Name)
	return w.prattail(o, "generate", "-only", "lexer", "-package", "lexer", "-o", w.LexerFile(e))
}

func (w *Workspace) prattail(o Ours, args ...string) []string {
	program := o.Prattail
	if program == "" {
		program = w.Prattail
	}
	return append(append([]string{program}, args...), "-strategy", o.Strategy, w.Path(grammarFile(o)))
}

func grammarFile(o Ours) string { return newEntry(o.Language, o.Name).Package + "/lexer.prattail" }

// AddOurs generates one of our lexers.
func (w *Workspace) AddOurs(o Ours) (Entry, error) {
	e := newEntry(o.Language, o.Name)
	if err := w.Write(grammarFile(o), o.Grammar); err != nil {
		return e, err
	}
	if !w.Keep || !exists(w.LexerFile(e)) {
		if _, err := Output(Command(w.GenerateCommand(o))); err != nil {
			return e, err
		}
	}
	report, err := Output(Command(w.prattail(o, "stats", "-json")))
	if err != nil {
		return e, err
	}
	var stats struct {
		Strategy   string `json:"strategy"`
		TableBytes int    `json:"table_bytes"`
	}
	if err := json.Unmarshal([]byte(report), &stats); err != nil {
		return e, fmt.Errorf("prattail stats: %w", err)
	}
	e.Strategy, e.TableBytes = stats.Strategy, stats.TableBytes
	err = w.addFuncs(&e, "Text", true)
	return e, err
}

// Command returns the command with the given program and arguments.
func Command(argv []string) *exec.Cmd { return exec.Command(argv[0], argv[1:]...) }
