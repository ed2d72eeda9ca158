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
	Parser bool   // option parser: there is a parser file too
	Bytes  bool   // option bytes
	Prefix string // option prefix: the start of every generated name
}

// ReadOptions returns the options that the grammar file src sets. It builds no
// automaton, so it is cheap. If src has syntax errors, it returns them together
// with the options that it could read.
func ReadOptions(src []byte) (Options, error) {
	var list diag.List
	var options syntax.Options
	if file := diag.Decode("grammar", src, &list); file != nil {
		options = syntax.Parse(file, &list).Options(&list)
	}
	var err error
	if list.HasErrors() {
		err = errors.New(strings.TrimSuffix(list.String(), "\n"))
	}
	return Options{Parser: options.Parser, Bytes: options.Bytes, Prefix: options.Prefix}, err
}
