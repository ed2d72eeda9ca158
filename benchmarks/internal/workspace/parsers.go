package workspace

import (
	"errors"
	"maps"
	"regexp"
)

// goyacc is the version that the example runs.
const goyacc = "golang.org/x/tools/cmd/goyacc@v0.51.0"

// A Parser describes one of our parsers.
type Parser struct {
	Ours
	Entry int  // the number of the rule to parse, from 1
	Flat  bool // whether it has option flat_tree, whatever Grammar says
	// AST is Go for the parser's package, which declares the type AST and the function ToAST. It may be empty.
	AST string
}

var flatTreeOption = regexp.MustCompile(`\boption flat_tree;`)

// renderFor writes a file of an entry's package from a template, which also gets the import paths Bench and Lexer.
func (w *Workspace) renderFor(e Entry, name, templateName string, data map[string]any) error {
	all := map[string]any{"Bench": benchModule, "Lexer": scratchModule + "/" + e.Package}
	maps.Copy(all, data)
	return w.render(e.Package+"/"+name, templateName, all)
}

// generateParser writes the lexer and the parser of p, and its AST. Under Keep it leaves those that are there.
func (w *Workspace) generateParser(p Parser) (Entry, error) {
	e := newEntry(p.Language, p.Name)
	grammar := flatTreeOption.ReplaceAllString(p.Grammar, "")
	if p.Flat {
		grammar += "\noption flat_tree;\n"
	}
	if err := w.Write(grammarFile(p.Ours), grammar); err != nil {
		return e, err
	}
	if p.AST != "" {
		if err := w.Write(e.Package+"/ast.go", p.AST); err != nil {
			return e, err
		}
	}
	if w.Keep && exists(w.LexerFile(e)) {
		return e, nil
	}
	_, err := Output(Command(w.prattail(p.Ours, "generate", "-package", "lexer", "-o", w.LexerFile(e), "-parser-o", w.Path(e.Package+"/parser.go"))))
	return e, err
}

// AddOurParser generates one of our parsers, with the tasks that it can do: all can build a tree and read events.
// Go's can walk its tree, and a flat one with an AST can build that.
func (w *Workspace) AddOurParser(p Parser) (Entry, error) {
	e, err := w.generateParser(p)
	if err != nil {
		return e, err
	}
	err = w.renderFor(e, "funcs/funcs.go", "ours.tmpl", map[string]any{"Entry": p.Entry, "Flat": p.Flat})
	if p.Language == "go" {
		err = errors.Join(err, w.renderFor(e, "funcs/walk.go", "ours_walk.tmpl", nil))
	}
	if p.Flat && p.AST != "" {
		err = errors.Join(err, w.renderFor(e, "funcs/ast.go", "ours_ast.tmpl", nil))
	}
	return e, err
}

// AddGoyacc generates a parser from a yacc grammar. It shares a package with p, whose lexer, AST and type of error it uses.
func (w *Workspace) AddGoyacc(p Parser, grammar string) (Entry, error) {
	p.Name = "goyacc"
	e, err := w.generateParser(p)
	if err := errors.Join(err, w.Write(e.Package+"/yacc.y", grammar)); err != nil {
		return e, err
	}
	if _, err := Output(w.Go("run", goyacc, "-l", "-v", "", "-o", w.Path(e.Package+"/yacc.go"), w.Path(e.Package+"/yacc.y"))); err != nil {
		return e, err
	}
	return e, errors.Join(w.renderFor(e, "adapter.go", "yacc_adapter.tmpl", nil), w.renderFor(e, "funcs/funcs.go", "yacc.tmpl", nil))
}
