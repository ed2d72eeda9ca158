// Package grammar tells build tools what they need to know about a .prattail file.
package grammar

import (
	"errors"
	"strings"

	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/generator/internal/syntax"
)

// Options are the options of a grammar that shape its generated files.
type Options struct {
	Parser  bool   // option parser: there is a parser file too
	Bytes   bool   // option bytes
	Prefix  string // option prefix: the start of every generated name
	Library bool   // option library: the file is only imported, and has no generated files
}

// A Header is what a build tool needs of a grammar.
type Header struct {
	Options
	// Imports are the paths as written. Those that start with ./ or ../ are relative to the file, and the others to a root.
	Imports []string
	// Places has the place of each of Imports.
	Places []Place
}

// A Place is a line, and a column in code points. Both count from 1.
type Place struct{ Line, Column int }

// Read returns the options and the imports of the grammar file src. It opens no
// file and builds no automaton, so it is cheap. If src has syntax errors, it
// returns them together with what it could read.
func Read(src []byte) (Header, error) {
	var list diag.List
	var header Header
	if source := diag.Decode("grammar", src, &list); source != nil {
		file := syntax.Parse(source, &list)
		options := file.Options(&list)
		header.Options = Options{Parser: options.Parser, Bytes: options.Bytes, Prefix: options.Prefix, Library: options.Library}
		for _, d := range file.Imports() {
			header.Imports = append(header.Imports, d.Path.Text)
			line, column := d.Path.Span.Position()
			header.Places = append(header.Places, Place{line, column})
		}
	}
	if list.HasErrors() {
		return header, errors.New(strings.TrimSuffix(list.String(), "\n"))
	}
	return header, nil
}

// ReadOptions is like [Read], for the options alone.
func ReadOptions(src []byte) (Options, error) {
	header, err := Read(src)
	return header.Options, err
}
