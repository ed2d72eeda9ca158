package lower

import (
	"slices"

	"github.com/prattail/rules_prattail/automata"
	"github.com/prattail/rules_prattail/generator/internal/model"
	"github.com/prattail/rules_prattail/generator/internal/syntax"
)

// A Delimiter is the closer of a token that repeats a part of its opener.
type Delimiter struct {
	// Parts are where the opener's three parts start: before the label, the label, and after it. They accept as lookaheads do.
	Parts          [3]automata.State
	Prefix, Suffix string // around the label, in the closer
}

// addParts gives each part of an opener a start in the DFA, and returns their indices in l.looks.
func (l *lowerer) addParts(d *model.Delimiter) (indices [3]int) {
	for i, part := range []*syntax.Expr{d.Before, d.Part, d.After} {
		if part == nil {
			part = &syntax.Expr{Op: syntax.Sequence, Span: d.Span}
		}
		indices[i], l.isPart[len(l.looks)] = len(l.looks), true
		l.looks = append(l.looks, part)
	}
	return indices
}

func (l *lowerer) delimiter(v *variant, d *automata.DFA) *Delimiter {
	if v.token.Delimiter == nil {
		return nil
	}
	result := &Delimiter{Prefix: v.token.Delimiter.ClosePrefix, Suffix: v.token.Delimiter.CloseSuffix}
	for i, index := range v.parts {
		result.Parts[i] = l.lookStart(d, index)
	}
	return result
}

func (l *lowerer) checkDelimiters(d *automata.DFA) {
	for _, v := range l.variants {
		closer := l.delimiter(v, d)
		if closer != nil && closer.Prefix+closer.Suffix == "" && slices.Contains(d.Accepts(closer.Parts[1]), lookLabel(v.parts[1], LookMatches)) {
			l.list.Errorf(v.token.Delimiter.Span, "this label can be empty, and then so is the closer").
				Fixf("make it take at least one character, or add a literal to the closer")
		}
	}
}
