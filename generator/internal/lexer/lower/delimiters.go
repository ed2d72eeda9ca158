package lower

import (
	"slices"

	"github.com/prattail/rules_prattail/automata"
	"github.com/prattail/rules_prattail/generator/internal/model"
	"github.com/prattail/rules_prattail/generator/internal/syntax"
)

// A Delimiter is the terminator of a token that repeats a part of its opener.
type Delimiter struct {
	// Parts are where the opener's three parts start: before the label, the label, and after it. They accept as lookaheads do.
	Parts          [3]automata.State
	Prefix, Suffix string // around the label, in the terminator
}

// addParts gives each part of an opener a start in the DFA, and returns their indices in l.lookaheads.
func (l *lowerer) addParts(d *model.Delimiter) (indices [3]int) {
	for i, part := range []*syntax.Expr{d.Before, d.Part, d.After} {
		if part == nil {
			part = &syntax.Expr{Op: syntax.Sequence, Span: d.Span}
		}
		indices[i], l.isPart[len(l.lookaheads)] = len(l.lookaheads), true
		l.lookaheads = append(l.lookaheads, part)
	}
	return indices
}

func (l *lowerer) delimiter(v *variant, d *automata.DFA) *Delimiter {
	if v.token.Delimiter == nil {
		return nil
	}
	result := &Delimiter{Prefix: v.token.Delimiter.ClosePrefix, Suffix: v.token.Delimiter.CloseSuffix}
	for i, index := range v.parts {
		result.Parts[i] = l.lookaheadStart(d, index)
	}
	return result
}

func (l *lowerer) checkDelimiters(d *automata.DFA) {
	for _, v := range l.variants {
		terminator := l.delimiter(v, d)
		if terminator != nil && terminator.Prefix+terminator.Suffix == "" && slices.Contains(d.Accepts(terminator.Parts[1]), lookaheadLabel(v.parts[1], LookaheadMatches)) {
			l.list.Errorf(v.token.Delimiter.Span, "this label can be empty, and then so is the closer").
				Fixf("make it take at least one character, or add a literal to the closer")
		}
	}
}
