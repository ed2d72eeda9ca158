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

// ReportNoParser refuses a grammar that lacks the option.
func (e *Env) ReportNoParser(g *model.Grammar) error {
	var list diag.List
	list.Errorf(g.Source.Span(0, 0), "this grammar has no parser").Fixf("add option parser;")
	return e.Report(&list)
}
