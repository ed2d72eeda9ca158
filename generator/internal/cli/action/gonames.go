package action

import (
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/prattail/rules_prattail/internal/ucd"
)

// fileStem returns the start of the generated files' names.
// The go command ignores or refuses a file that starts with anything in ASCII but a letter or a digit.
func fileStem(grammar string) string {
	base := filepath.Base(grammar)
	stem := strings.TrimLeftFunc(strings.TrimSuffix(base, filepath.Ext(base)), func(r rune) bool {
		return r < utf8.RuneSelf && !isLetterOrDigit(r)
	})
	if stem == "" {
		return "grammar"
	}
	return stem
}

func isLetterOrDigit(r rune) bool { return ucd.IsLetter(r) || ucd.IsDigit(r) }

// systems are the words that the go command takes for an operating system or a processor in a file's name.
var systems = strings.Fields(`
	aix android darwin dragonfly freebsd hurd illumos ios js linux nacl netbsd openbsd plan9 solaris wasip1 windows zos
	386 amd64 amd64p32 arm armbe arm64 arm64be loong64 mips mipsle mips64 mips64le mips64p32 mips64p32le
	ppc ppc64 ppc64le riscv riscv64 s390 s390x sparc sparc64 wasm`)

// portable returns a name that builds on every system. The go command looks for one
// at the end of what comes before the first dot, as in lang_js.v2_lexer.go.
func portable(name string) string {
	before, _, _ := strings.Cut(name, ".")
	words := strings.Split(strings.TrimSuffix(before, "_test"), "_")
	if len(words) == 1 || !slices.Contains(systems, words[len(words)-1]) {
		return name
	}
	return strings.ReplaceAll(strings.TrimSuffix(name, ".go"), ".", "_") + ".go"
}
