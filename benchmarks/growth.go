package main

import (
	"github.com/prattail/rules_prattail/benchmarks/internal/measure"
	"github.com/prattail/rules_prattail/benchmarks/internal/workspace"
)

// growth measures both kinds of tree, and the baseline's, on each shape.
func (b *bench) growth() error {
	var l lineup
	for _, shape := range measure.ParserShapes {
		if !b.wantsRow(shape.Name) {
			continue
		}
		p := workspace.Parser{Ours: workspace.Ours{Language: shape.Name, Grammar: "option parser; skip Space; " + shape.Rules}, Entry: 1}
		l.add(b.AddOurParser(b.variant(p, flat)))
		l.add(b.AddOurParser(b.variant(p, nodes)))
		if b.baseline != "" {
			l.add(b.AddOurParser(b.variant(p, baseline)))
		}
	}
	if l.err != nil || l.entries == nil {
		return l.err
	}
	return b.Run("Growth", l.entries, b.opts, b.out)
}
