package gazelle

import (
	"bytes"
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
	name string
	text []byte
}

// isBroken reports whether the grammar has faults, so that its Options may be incomplete.
// Reporting them is left to the build, which finds more than those of syntax.
func (g *grammarFile) isBroken() bool {
	_, err := grammar.ReadOptions(g.text)
	return err != nil
}

// readOptions parses no further than the last option can be. Options mostly come
// first, and parsing all of each grammar would nearly double the extension's cost.
func readOptions(text []byte) grammar.Options {
	last := bytes.LastIndex(text, []byte("option"))
	if last < 0 {
		return grammar.Options{}
	}
	if end := bytes.IndexByte(text[last:], ';'); end >= 0 {
		if options, err := grammar.ReadOptions(text[:last+end+1]); err == nil {
			return options
		}
	}
	options, _ := grammar.ReadOptions(text)
	return options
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
		text, err := os.ReadFile(path)
		if err != nil {
			log.Print(err)
			continue
		}
		grammars = append(grammars, &grammarFile{Options: readOptions(text), name: name, text: text})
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
