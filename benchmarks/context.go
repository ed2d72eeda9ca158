package main

import (
	"errors"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/prattail/rules_prattail/benchmarks/internal/measure"
	"github.com/prattail/rules_prattail/benchmarks/internal/workspace"
)

// layoutLines match what the Starlark grammar says beyond plain tokens. Its rules stay, since they declare literals.
var layoutLines = regexp.MustCompile(`(?m)^(indentation .*|option parser);$`)

// context measures the examples whose tokens depend on context: Go's semicolons, and Starlark's indentation.
func (b *bench) context() error {
	read := func(name string) (string, error) {
		text, err := os.ReadFile(filepath.Join(b.Root, "examples", name, name+".prattail"))
		return string(text), err
	}
	goTokens, tokensErr := read("golang")
	goSyntax, syntaxErr := read("gosyntax")
	starlark, starlarkErr := read("starlark")
	// The second grammar imports the first from the folder beside its own.
	if err := errors.Join(tokensErr, syntaxErr, starlarkErr, b.Write("golang/golang.prattail", goTokens)); err != nil {
		return err
	}
	var l lineup
	for _, s := range []struct{ language, grammar, plain, peer, peerFuncs string }{
		{"go", goSyntax, strings.Replace(goTokens, "token Comment", "skip Comment", 1), "go/parser", "peers.GoParser()"},
		{"starlark", starlark, layoutLines.ReplaceAllString(starlark, ""), "go.starlark.net/syntax", "peers.StarlarkParser()"},
	} {
		ours := workspace.Ours{Name: "context", Language: s.language, Grammar: s.grammar, Strategy: b.strategy}
		l.add(b.AddOurs(ours))
		l.add(b.AddOurs(workspace.Ours{Name: "plain", Language: s.language, Grammar: s.plain, Strategy: b.strategy}))
		l.add(b.AddOurTrees(ours))
		l.add(workspace.Entry{Lexer: measure.Lexer{Name: s.peer, Language: s.language}, Expr: s.peerFuncs}, nil)
	}
	if l.err != nil {
		return l.err
	}
	return b.Run("Context", l.entries, b.opts, b.out)
}
