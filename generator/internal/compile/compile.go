// Package compile runs the stages from the bytes of a grammar file to its automata and the analysis of its rules.
package compile

import (
	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/generator/internal/lexer/lower"
	"github.com/prattail/rules_prattail/generator/internal/model"
	"github.com/prattail/rules_prattail/generator/internal/parser/llk"
	"github.com/prattail/rules_prattail/generator/internal/syntax"
)

// A Result is a grammar without errors.
type Result struct {
	Grammar *model.Grammar
	Lexer   *lower.Lexer
	// Rules is nil without option parser.
	Rules *llk.Analysis
}

// Grammar compiles the grammar file data. Each stage runs even if an earlier one
// has found faults, so that list gets them all. The result is nil if there are errors.
func Grammar(name string, data []byte, list *diag.List) *Result {
	source := diag.Decode(name, data, list)
	if source == nil {
		return nil
	}
	result := &Result{Grammar: model.Check(syntax.Parse(source, list), list)}
	result.Lexer = lower.Lower(result.Grammar, list)
	if result.Grammar.Options.Parser {
		result.Rules = llk.Analyze(result.Grammar, list)
	}
	if list.HasErrors() {
		return nil
	}
	return result
}
