// Package compile runs the stages from the bytes of a grammar file to its automata and the analysis of its rules.
package compile

import (
	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/generator/internal/lexer/lower"
	"github.com/prattail/rules_prattail/generator/internal/model"
	"github.com/prattail/rules_prattail/generator/internal/parser/llk"
	"github.com/prattail/rules_prattail/generator/internal/syntax"
)

// A Result is a compiled grammar.
type Result struct {
	Grammar *model.Grammar
	Lexer   *lower.Lexer
	// Rules is nil without option parser.
	Rules *llk.Analysis
}

// Grammar compiles a grammar with the zero [Resolver].
func Grammar(name string, data []byte, list *diag.List) *Result {
	return new(Resolver).Grammar(name, data, list)
}

// Grammar compiles the grammar file data. Each stage runs even if an earlier one
// has found faults, so that list gets them all. The result is nil if there are errors.
func (r *Resolver) Grammar(name string, data []byte, list *diag.List) *Result {
	file := r.Parse(name, data, list)
	if file == nil {
		return nil
	}
	if file.Options(list).Library {
		list.Errorf(file.OptionSpan("library"), "this file is a library, so it has no lexer of its own").
			Fixf("name a grammar that imports it")
		return nil
	}
	if result := Stages(file, list); !list.HasErrors() {
		return result
	}
	return nil
}

// Check reports the faults of the grammar file data. Of a library it checks
// only the syntax, the options and the imports: the rest depends on its importer.
func (r *Resolver) Check(name string, data []byte, list *diag.List) {
	if file := r.Parse(name, data, list); file != nil && !file.Options(list).Library {
		Stages(file, list)
	}
}

// Stages runs the stages after parsing. If list has errors in the end, the
// result's Grammar holds the parts that make sense, and the rest may be nil.
func Stages(file *syntax.File, list *diag.List) *Result {
	result := &Result{Grammar: model.Check(file, list)}
	result.Lexer = lower.Lower(result.Grammar, list)
	if result.Grammar.Options.Parser {
		result.Rules = llk.Analyze(result.Grammar, list)
	}
	return result
}
