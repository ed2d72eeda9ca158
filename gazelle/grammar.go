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

const (
	grammarExtension = ".prattail"
	testExtension    = ".prattest"
)

// A grammarFile is a source grammar in the folder at hand.
type grammarFile struct {
	grammar.Header
	name string
	text []byte
}

// isBroken reports whether the grammar has faults, so that its Header may be incomplete.
// Reporting them is left to the build, which finds more than those of syntax.
func (g *grammarFile) isBroken() bool {
	_, err := grammar.Read(g.text)
	return err != nil
}

// wants reports whether the grammar's options call for a part.
func (g *grammarFile) wants(p *part) bool {
	switch p {
	case grammarLibrary:
		return g.Library
	case parser:
		return !g.Library && g.Parser
	}
	return !g.Library
}

// readHeader parses no further than the last option or import can be. They mostly come
// first, and parsing all of each grammar would nearly double the extension's cost.
func readHeader(text []byte) grammar.Header {
	last := max(bytes.LastIndex(text, []byte("option")), bytes.LastIndex(text, []byte("import")))
	if last < 0 {
		return grammar.Header{}
	}
	if end := bytes.IndexByte(text[last:], ';'); end >= 0 {
		if header, err := grammar.Read(text[:last+end+1]); err == nil {
			return header
		}
	}
	header, _ := grammar.Read(text)
	return header
}

// findGrammars reads the grammars of a folder, in order of name.
func findGrammars(args language.GenerateArgs) []*grammarFile {
	var grammars []*grammarFile
	for _, name := range findSources(args, grammarExtension) {
		text, err := os.ReadFile(filepath.Join(args.Dir, name))
		if err != nil {
			log.Print(err)
			continue
		}
		grammars = append(grammars, &grammarFile{Header: readHeader(text), name: name, text: text})
	}
	return grammars
}

// findSources returns the names of a folder's source files that have an extension.
func findSources(args language.GenerateArgs, extension string) []string {
	var names []string
	for _, name := range args.RegularFiles {
		// Hidden files are editors' litter. Under "generation_mode update_only" the list has
		// the files of subfolders too, which belong to other Go packages.
		if !strings.HasSuffix(name, extension) || strings.HasPrefix(name, ".") ||
			strings.Contains(name, "/") || isDeclared(args, name) {
			continue
		}
		if !isLabelName(name) {
			log.Printf("%q: Bazel cannot name this file; rename it", filepath.Join(args.Dir, name))
			continue
		}
		names = append(names, name)
	}
	return names
}

func isLabelName(name string) bool {
	return utf8.ValidString(name) && !strings.HasPrefix(name, "@") &&
		!strings.ContainsAny(name, `:\`) && !strings.ContainsFunc(name, unicode.IsControl)
}

// defaultName returns the name of a file's target; its out is this and ".go".
// Go passes over a file that starts with "_", and reads a system into the word
// before the first dot ("x_windows.v2_lexer.go"), so the name has neither.
func defaultName(src string, p *part) string {
	stem := strings.Map(func(r rune) rune {
		if r == '-' || unicode.IsLetter(r) || unicode.IsDigit(r) {
			return r
		}
		return '_'
	}, strings.TrimSuffix(src, filepath.Ext(src)))
	return strings.TrimLeft(stem+p.suffix, "_-")
}
