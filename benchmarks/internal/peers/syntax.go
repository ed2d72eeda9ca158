package peers

import (
	"go/parser"
	"go/token"

	"go.starlark.net/syntax"

	"github.com/prattail/rules_prattail/benchmarks/internal/inputs"
	"github.com/prattail/rules_prattail/benchmarks/internal/measure"
)

// GoParser is go/parser at its fastest: it keeps no comments, and resolves no names.
func GoParser() measure.Funcs {
	return measure.Funcs{RunTree: func(in *inputs.Input) (measure.Tree, error) {
		_, err := parser.ParseFile(token.NewFileSet(), in.Name, in.Bytes, parser.SkipObjectResolution)
		return nil, err
	}}
}

// StarlarkParser is go.starlark.net/syntax, keeping no comments.
func StarlarkParser() measure.Funcs {
	options := new(syntax.FileOptions)
	return measure.Funcs{RunTree: func(in *inputs.Input) (measure.Tree, error) {
		_, err := options.Parse(in.Name, in.Bytes, 0)
		return nil, err
	}}
}
