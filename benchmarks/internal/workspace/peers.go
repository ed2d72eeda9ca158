package workspace

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"

	"github.com/prattail/rules_prattail/benchmarks/internal/language"
	"github.com/prattail/rules_prattail/benchmarks/internal/measure"
	"github.com/prattail/rules_prattail/benchmarks/internal/peerspec"
)

// ErrNotInstalled means that a peer's generator is missing.
var ErrNotInstalled = errors.New("not installed")

// Re2goWrapper returns what a command must start with to see re2go 4: nothing
// if it is on the PATH, and otherwise the script that enters the Debian root.
func (w *Workspace) Re2goWrapper() ([]string, error) {
	var err error
	for _, wrapper := range [][]string{nil, {filepath.Join(w.Root, "tools", "offline", "run")}} {
		var version string
		if version, err = Output(Command(append(wrapper, "re2go", "--vernum"))); err == nil && version >= "04" {
			return wrapper, nil
		}
	}
	return nil, errors.Join(fmt.Errorf("re2go 4 is %w; put it on the PATH, or leave it out of -peers", ErrNotInstalled), err)
}

// Re2goCommand returns the command, less its wrapper, that writes the lexer of AddRe2go.
func (w *Workspace) Re2goCommand(e Entry, variant peerspec.Re2go) []string {
	return append([]string{"re2go"}, variant.Args(w.Path(e.Package+"/lexer.re"), w.LexerFile(e))...)
}

// AddRe2go generates a re2go lexer.
func (w *Workspace) AddRe2go(lang language.Language, variant peerspec.Re2go) (Entry, error) {
	e := newEntry(lang.Name, variant.Name)
	spec, err := variant.Spec(lang)
	if err != nil {
		return e, err
	}
	err = w.generateIfChanged(e, "lexer.re", spec, func() error {
		wrapper, err := w.Re2goWrapper()
		if err != nil {
			return err
		}
		if _, err := Output(Command(append(wrapper, w.Re2goCommand(e, variant)...))); err != nil {
			return err
		}
		code, err := os.ReadFile(w.LexerFile(e))
		if err != nil {
			return err
		}
		return os.WriteFile(w.LexerFile(e), []byte(peerspec.MendBitTable(string(code))), 0o666)
	})
	if err == nil {
		err = w.addFuncs(&e, "Terminated", false)
	}
	return e, err
}

// AddRagel generates a Ragel lexer in its fastest style, -G2.
func (w *Workspace) AddRagel(lang language.Language) (Entry, error) {
	e := newEntry(lang.Name, "ragel")
	spec, err := peerspec.Ragel(lang)
	if err != nil {
		return e, err
	}
	err = w.generateIfChanged(e, "lexer.rl", spec, func() error {
		if _, err := exec.LookPath("ragel"); err != nil {
			return fmt.Errorf("ragel is %w; run `apt-get install ragel`, or leave it out of -peers", ErrNotInstalled)
		}
		_, err := Output(exec.Command("ragel", "-Z", "-G2", "-L", "-o", w.LexerFile(e), w.Path(e.Package+"/lexer.rl")))
		return err
	})
	if err == nil {
		err = w.addFuncs(&e, "Text", false)
	}
	return e, err
}

// generateIfChanged writes a peer's specification and calls generate, unless
// an earlier run has already done both.
func (w *Workspace) generateIfChanged(e Entry, specName, spec string, generate func() error) error {
	done := e.Package + "/" + specName + ".done"
	if earlier, err := os.ReadFile(w.Path(done)); err == nil && string(earlier) == spec {
		return nil
	}
	if err := w.Write(e.Package+"/"+specName, spec); err != nil {
		return err
	}
	if err := generate(); err != nil {
		return err
	}
	return w.Write(done, spec)
}

// GoScanner returns the entry of go/scanner.
func GoScanner() Entry {
	return Entry{Lexer: measure.Lexer{Name: "go/scanner", Language: "go"}, Expr: "peers.GoScanner()"}
}

// Participle returns the entry of participle's lexer.
func Participle(lang language.Language) Entry {
	return Entry{Lexer: measure.Lexer{Name: "participle", Language: lang.Name}, Expr: fmt.Sprintf("peers.Participle(%#v)", lang)}
}
