package main

import (
	"errors"
	"regexp"
	"strings"

	"github.com/prattail/rules_prattail/benchmarks/internal/workspace"
)

// layoutLines match what the Starlark grammar says beyond plain tokens. Its rules stay, since they declare literals.
var layoutLines = regexp.MustCompile(`(?m)^(indentation .*|option (parser|flat_tree));$`)

// context measures the lexers whose tokens depend on context: Go's semicolons, and Starlark's indentation.
func (b *bench) context() error {
	goTokens, tokensErr := b.read(goTokensFile)
	goSyntax, syntaxErr := b.grammar("go")
	starlark, starlarkErr := b.grammar("starlark")
	if err := errors.Join(tokensErr, syntaxErr, starlarkErr); err != nil {
		return err
	}
	var l lineup
	for _, s := range []struct{ language, grammar, plain string }{
		{"go", goSyntax, strings.Replace(goTokens, "token Comment", "skip Comment", 1)},
		{"starlark", starlark, layoutLines.ReplaceAllString(starlark, "")},
	} {
		l.add(b.AddOurs(workspace.Ours{Name: "context", Language: s.language, Grammar: s.grammar, Strategy: b.strategy}))
		l.add(b.AddOurs(workspace.Ours{Name: "plain", Language: s.language, Grammar: s.plain, Strategy: b.strategy}))
	}
	if l.err != nil {
		return l.err
	}
	return b.Run("Context", l.entries, b.opts, b.out)
}
