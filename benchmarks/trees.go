package main

import (
	"os"
	"path/filepath"

	"github.com/prattail/rules_prattail/benchmarks/internal/measure"
	"github.com/prattail/rules_prattail/benchmarks/internal/peerspec"
	"github.com/prattail/rules_prattail/benchmarks/internal/workspace"
)

// trees compares our trees with ANTLR's for the same rules, and with goyacc's on the calculator.
func (b *bench) trees() error {
	var l lineup
	for _, files := range []struct{ language, ours, peer string }{
		{"sql", "examples/sql/sql.prattail", "sql.g4"},
		{"json", "examples/json/json.prattail", "json.g4"},
		{"script", "benchmarks/grammars/script.prattail", "script.g4"},
		{"calc", "examples/calc/calc.prattail", "calc.y"},
	} {
		grammar, err := os.ReadFile(filepath.Join(b.Root, files.ours))
		if err != nil {
			return err
		}
		peer, err := os.ReadFile(filepath.Join(b.Root, "benchmarks", "grammars", files.peer))
		if err != nil {
			return err
		}
		ours := workspace.Ours{Name: b.strategy, Language: files.language, Grammar: string(grammar), Strategy: b.strategy}
		l.add(b.AddOurTrees(ours))
		if filepath.Ext(files.peer) == ".y" {
			l.add(b.AddGoyacc(ours, string(peer)))
		} else {
			l.add(b.AddANTLR(files.language, peerspec.ANTLR(ours.Grammar, string(peer))))
		}
	}
	if l.err != nil {
		return l.err
	}
	return b.Run("Trees", l.entries, b.opts, b.out)
}

func (b *bench) growth() error {
	var l lineup
	for _, shape := range measure.ParserShapes {
		grammar := "option parser; skip Space; " + shape.Rules
		l.add(b.AddOurTrees(workspace.Ours{Name: b.strategy, Language: shape.Name, Grammar: grammar, Strategy: b.strategy}))
	}
	if l.err != nil {
		return l.err
	}
	return b.Run("Growth", l.entries, b.opts, b.out)
}
