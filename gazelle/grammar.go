package gazelle

import (
	"log"
	"os"
	"path/filepath"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/bazelbuild/bazel-gazelle/language"
	"github.com/prattail/rules_prattail/generator/grammar"
)

const grammarExtension = ".prattail"

// A grammarFile is a source grammar in the folder at hand.
type grammarFile struct {
	grammar.Options
	name   string
	broken bool // it has faults, so Options may be incomplete
}

// findGrammars reads the grammars of a folder, in order of name.
func findGrammars(args language.GenerateArgs) []*grammarFile {
	var grammars []*grammarFile
	for _, name := range args.RegularFiles {
		// Hidden files are editors' litter. Under "generation_mode update_only" the list has
		// the files of subfolders too, which belong to other Go packages.
		if !strings.HasSuffix(name, grammarExtension) || strings.HasPrefix(name, ".") ||
			strings.Contains(name, "/") || isDeclared(args, name) {
			continue
		}
		path := filepath.Join(args.Dir, name)
		if !isLabelName(name) {
			log.Printf("%q: Bazel cannot name this file; rename it", path)
			continue
		}
		src, err := os.ReadFile(path)
		if err != nil {
			log.Print(err)
			continue
		}
		// Faults are for the build to report: it finds them all, not only those of syntax.
		options, err := grammar.ReadOptions(src)
		grammars = append(grammars, &grammarFile{Options: options, name: name, broken: err != nil})
	}
	return grammars
}

func isLabelName(name string) bool {
	return utf8.ValidString(name) && !strings.HasPrefix(name, "@") &&
		!strings.ContainsAny(name, `:\`) && !strings.ContainsFunc(name, unicode.IsControl)
}

// defaultName returns the name of a grammar's target; its out is this and ".go".
// Go passes over a file that starts with "_", and reads a system into the word
// before the first dot ("x_windows.v2_lexer.go"), so the name has neither.
func defaultName(src string, p part) string {
	stem := strings.Map(func(r rune) rune {
		if r == '-' || unicode.IsLetter(r) || unicode.IsDigit(r) {
			return r
		}
		return '_'
	}, strings.TrimSuffix(src, grammarExtension))
	return strings.TrimLeft(stem+p.suffix, "_-")
}
