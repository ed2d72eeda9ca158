package action

import (
	"go/build"
	"go/token"
	"os"
	"path/filepath"
	"strings"
	"unicode"

	"github.com/prattail/rules_prattail/generator/internal/cli/command"
)

// fileStem returns the start of the generated files' names. The go command ignores a file that starts with _ or a dot.
func fileStem(grammar string) string {
	base := filepath.Base(grammar)
	if stem := strings.TrimLeft(strings.TrimSuffix(base, filepath.Ext(base)), "_.-"); stem != "" {
		return stem
	}
	return "grammar"
}

func isPackageName(name string) bool { return token.IsIdentifier(name) && name != "_" }

// defaultPackage returns the package that a file written to path should be in.
func defaultPackage(e *command.Env, path string) string {
	dir, err := filepath.Abs(filepath.Dir(path))
	if err != nil {
		dir = filepath.Dir(path)
	}
	// go generate names the package of the folder that it runs in.
	if here, _ := os.Getwd(); dir == here && e.Getenv("GOPACKAGE") != "" {
		if name := e.Getenv("GOPACKAGE"); strings.HasSuffix(e.Getenv("GOFILE"), "_test.go") && !strings.HasSuffix(path, "_test.go") {
			return strings.TrimSuffix(name, "_test")
		}
		return e.Getenv("GOPACKAGE")
	}
	if name := neighboursPackage(dir, filepath.Base(path)); name != "" {
		return name
	}
	name := strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return r
		}
		return '_'
	}, filepath.Base(dir))
	if !isPackageName(name) {
		name = "_" + name
	}
	return name
}

// neighboursPackage returns the package of the Go files in dir, or "". The file about to be
// replaced counts only if it is alone, since its package may be the one thing wrong with it.
func neighboursPackage(dir, replaced string) string {
	for _, ignored := range []string{replaced, ""} {
		context := build.Default
		context.ReadDir = func(dir string) (infos []os.FileInfo, err error) {
			entries, err := os.ReadDir(dir)
			for _, entry := range entries {
				if info, err := entry.Info(); err == nil && entry.Name() != ignored {
					infos = append(infos, info)
				}
			}
			return infos, err
		}
		// Faults in the neighbours are the compiler's to report.
		if pkg, _ := context.ImportDir(dir, 0); pkg != nil && pkg.Name != "" {
			return pkg.Name
		}
	}
	return ""
}
