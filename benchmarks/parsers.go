package main

import (
	"errors"
	"os"
	"path/filepath"

	"github.com/prattail/rules_prattail/benchmarks/internal/measure"
	"github.com/prattail/rules_prattail/benchmarks/internal/peerspec"
	"github.com/prattail/rules_prattail/benchmarks/internal/workspace"
)

// These are the names of the parsers. The first three are prattail's.
const (
	flat           = "flat"     // with option flat_tree
	nodes          = "nodes"    // without it
	baseline       = "baseline" // without it, from the generator of -baseline
	goParser       = "go/parser"
	starlarkParser = "go.starlark.net"
	tdewolffParser = "tdewolff/parse"
	antlr          = "ANTLR"
	goyacc         = "goyacc"
)

const (
	grammarsFolder = "benchmarks/grammars/"
	goTokensFile   = "examples/golang/golang.prattail"
)

// read returns a file of the repository.
func (b *bench) read(path string) (string, error) {
	text, err := os.ReadFile(filepath.Join(b.Root, path))
	return string(text), err
}

// grammar returns the grammar of our parser for a language.
func (b *bench) grammar(language string) (string, error) {
	switch language {
	case "go":
		// It imports its tokens from the folder beside its own.
		tokens, tokensErr := b.read(goTokensFile)
		grammar, err := b.read("examples/gosyntax/gosyntax.prattail")
		return grammar, errors.Join(tokensErr, err, b.Write("golang/golang.prattail", tokens))
	case "ecmascript":
		return b.read("examples/javascript/javascript.prattail")
	case "calc", "json", "sql", "starlark":
		return b.read("examples/" + language + "/" + language + ".prattail")
	}
	return b.read(grammarsFolder + language + ".prattail")
}

// variant returns p as the one of prattail's parsers that has the given name.
func (b *bench) variant(p workspace.Parser, name string) workspace.Parser {
	p.Name, p.Strategy, p.Flat = name, b.strategy, name == flat
	if name == baseline {
		p.Prattail = b.baseline
	}
	return p
}

// ourParser describes our parser for a row's language.
func (b *bench) ourParser(r row) (p workspace.Parser, err error) {
	if r.outside != nil {
		return r.outside.imported(b.Prattail)
	}
	p.Language, p.Entry = r.language, 1
	if r.language == "ecmascript" {
		p.Entry = 2 // module, since some of the files have imports
	}
	if p.Grammar, err = b.grammar(r.language); err == nil && r.peer == goyacc {
		p.AST, err = b.read(grammarsFolder + r.language + "_ast.go.txt")
	}
	return p, err
}

// addParser generates the parser of the given name for a row. p is ours.
func (b *bench) addParser(r row, p workspace.Parser, name string) (workspace.Entry, error) {
	handWritten := workspace.Entry{Lexer: measure.Lexer{Name: name, Language: r.language}}
	switch name {
	case goParser:
		handWritten.Expr = "peers.GoParser()"
		return handWritten, nil
	case starlarkParser:
		handWritten.Expr = "peers.StarlarkParser()"
		return handWritten, nil
	case tdewolffParser:
		handWritten.Expr = "peers.JavaScriptParser()"
		return handWritten, nil
	case goyacc:
		grammar, err := b.read(grammarsFolder + r.language + ".y")
		if err != nil {
			return workspace.Entry{}, err
		}
		return b.AddGoyacc(b.variant(p, flat), grammar)
	case antlr:
		grammar, err := b.antlrGrammar(r, p)
		if err != nil {
			return workspace.Entry{}, err
		}
		return b.AddANTLR(r.language, grammar)
	}
	return b.AddOurParser(b.variant(p, name))
}

func (b *bench) antlrGrammar(r row, p workspace.Parser) (workspace.ANTLRGrammar, error) {
	if r.outside != nil {
		return r.outside.forANTLR()
	}
	lexerRules, err := b.read(grammarsFolder + r.language + ".g4")
	return workspace.ANTLRGrammar{Files: map[string]string{"G.g4": peerspec.ANTLR(p.Grammar, lexerRules)}, Entry: "start", Wrapped: true}, err
}
