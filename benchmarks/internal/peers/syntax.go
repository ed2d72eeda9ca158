package peers

import (
	"go/ast"
	"go/parser"
	"go/token"
	"slices"

	"github.com/tdewolff/parse/v2"
	"github.com/tdewolff/parse/v2/js"
	"go.starlark.net/syntax"

	"github.com/prattail/rules_prattail/benchmarks/internal/inputs"
	"github.com/prattail/rules_prattail/benchmarks/internal/measure"
)

// GoParser is go/parser at its fastest: it keeps no comments, and resolves no names.
func GoParser() measure.Funcs {
	parse := func(in *inputs.Input) (*ast.File, error) {
		return parser.ParseFile(token.NewFileSet(), in.Name, in.Bytes, parser.SkipObjectResolution)
	}
	return measure.Funcs{Tasks: measure.Tasks{
		measure.BuildTree: func(in *inputs.Input) (measure.Tree, error) {
			_, err := parse(in)
			return nil, err
		},
		measure.WalkTree: func(in *inputs.Input) (measure.Tree, error) {
			file, err := parse(in)
			return walkGo(file), err
		},
	}}
}

// walkGo sums the lengths of the names of functions and methods, and one for each call, if statement and return statement.
func walkGo(file *ast.File) (sum measure.Sum) {
	ast.Inspect(file, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.FuncDecl:
			sum += measure.Sum(len(n.Name.Name))
		case *ast.CallExpr, *ast.IfStmt, *ast.ReturnStmt:
			sum++
		}
		return true
	})
	return sum
}

// StarlarkParser is go.starlark.net/syntax, keeping no comments.
func StarlarkParser() measure.Funcs {
	options := new(syntax.FileOptions)
	return measure.Funcs{Tasks: measure.Tasks{
		measure.BuildTree: func(in *inputs.Input) (measure.Tree, error) {
			_, err := options.Parse(in.Name, in.Bytes, 0)
			return nil, err
		},
	}}
}

// JavaScriptParser is github.com/tdewolff/parse/v2/js. It also resolves names to their scopes, which cannot be switched off.
func JavaScriptParser() measure.Funcs {
	return measure.Funcs{Tasks: measure.Tasks{
		measure.BuildTree: func(in *inputs.Input) (measure.Tree, error) {
			// The parser ends its input with a zero byte. It is given the room for that once, so that it copies nothing.
			in.Bytes = slices.Grow(in.Bytes, 1)
			_, err := js.Parse(parse.NewInputBytes(in.Bytes), js.Options{})
			return nil, err
		},
	}}
}
