package command

import (
	"fmt"
	"path/filepath"

	"github.com/prattail/rules_prattail/generator/internal/compile"
	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/generator/internal/model"
)

// Compile reads and compiles a grammar, and prints its errors and warnings.
func (e *Env) Compile(path string) (result *compile.Result, err error) {
	err = e.withGrammar(path, func(name string, data []byte, list *diag.List) { result = e.imports.Grammar(name, data, list) })
	return result, err
}

// Check is like Compile, but takes a library too.
func (e *Env) Check(path string) error { return e.withGrammar(path, e.imports.Check) }

func (e *Env) withGrammar(path string, use func(name string, data []byte, list *diag.List)) error {
	if extension := filepath.Ext(path); extension == ".g4" || extension == ".rs" {
		return fmt.Errorf("%s is another tool's grammar; convert it with prattail import first", path)
	}
	name, data, err := e.ReadSource(path)
	if err != nil {
		return err
	}
	var list diag.List
	use(name, data, &list)
	return e.Report(&list)
}

// RefuseWithoutLexer refuses to read an input by a grammar that has no tokens of its own.
func (e *Env) RefuseWithoutLexer(g *model.Grammar) error {
	var list diag.List
	if !g.HasLexer() {
		list.Errorf(g.Source.Span(0, 0), "this grammar's tokens come from your own source, so only your program can read an input").
			Fixf(roughPatternFix)
	}
	return e.Report(&list)
}

const roughPatternFix = "to try the grammar here, declare a token with a rough pattern in place of each kind"

// ExplainCustomSource adds a warning to the faults of an input if they may be due to a kind that only the user's own source gives.
func ExplainCustomSource(g *model.Grammar, faults *diag.List) {
	if !g.Options.CustomSource || !faults.HasErrors() {
		return
	}
	var kinds []*model.Kind
	g.WalkNeverGiven(func(_ *model.Node, kind *model.Kind) { kinds = append(kinds, kind) })
	if len(kinds) > 0 {
		faults.Warnf(kinds[0].Span, "%s comes from your own source, which this command does not run, so the input may be right", kinds[0].Name).
			Fixf(roughPatternFix)
	}
}

// ReportNoParser refuses a grammar that lacks the option.
func (e *Env) ReportNoParser(g *model.Grammar) error {
	var list diag.List
	list.Errorf(g.Source.Span(0, 0), "this grammar has no parser").Fixf("add option parser;")
	return e.Report(&list)
}
