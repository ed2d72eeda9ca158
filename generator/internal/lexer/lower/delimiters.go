package lower

import (
	"slices"
	"unicode/utf8"

	"github.com/prattail/rules_prattail/automata"
	"github.com/prattail/rules_prattail/generator/internal/model"
	"github.com/prattail/rules_prattail/generator/internal/syntax"
	"github.com/prattail/rules_prattail/internal/ucd"
)

// A Delimiter is the terminator of a token that repeats a part of its opener, or that is a whole line.
type Delimiter struct {
	// Parts are where the opener's three parts start: before the label, the label, and after it. They accept as lookaheads do.
	Parts          [3]automata.State
	Prefix, Suffix string // around the label, in the terminator of until
	// Line is where the patterns before and after the label start, in the terminator of until_line.
	Line [2]automata.State
}

// IsLine reports whether d is the terminator of until_line.
func (d *Delimiter) IsLine() bool { return d.Line[0] != automata.Dead }

// addDelimiter gives the parts of the opener and the closer of v their starts in the DFA. It reports false after an error.
func (l *lowerer) addDelimiter(v *variant) bool {
	d := v.token.Delimiter
	if d.IsLine() {
		if !l.checkClosingLine(d) || !l.checkLabelHasOnePlace(d) || !l.checkOpenerEndsLine(v) {
			return false
		}
		v.lineParts = [2]int{l.addPart(d, d.LineBefore), l.addPart(d, d.LineAfter)}
	}
	if !d.HasOpener() {
		// The DFA must read something to find an opener, so the first character of the first line stands in for one.
		v.expr, v.atLineStart = l.anyCharacter(), true
	}
	v.parts = [3]int{l.addPart(d, d.Before), l.addPart(d, d.Part), l.addPart(d, d.After)}
	return true
}

// addPart gives a part of d, which may be nil, a start in the DFA, and returns its index in l.lookaheads.
func (l *lowerer) addPart(d *model.Delimiter, part *syntax.Expr) int {
	if part == nil {
		part = &syntax.Expr{Op: syntax.Sequence, Span: d.Span}
	}
	l.isPart[len(l.lookaheads)] = true
	l.lookaheads = append(l.lookaheads, part)
	return len(l.lookaheads) - 1
}

// checkClosingLine reports a closer that no line can match, or that would make an empty token.
func (l *lowerer) checkClosingLine(d *model.Delimiter) bool {
	severalLines := automata.Concat(l.anyText(), automata.Literal("\n"), l.anyText())
	for _, part := range []*syntax.Expr{d.LineBefore, d.LineAfter} {
		if part == nil {
			continue
		}
		p := l.part(part, mayEndInEOF)
		switch {
		case p.expr == nil:
		case p.atEnd != nil:
			l.list.Errorf(part.Span, "the pattern of until_line cannot hold EOF").Fixf("remove it: the closing line may always be the last")
		case matchesNothing(automata.Minus(p.expr, severalLines)):
			l.list.Errorf(part.Span, "this matches no text within one line").Fixf("leave the line ends out of the pattern of until_line")
		case !d.HasOpener() && matchesEmpty(p.expr):
			l.list.Errorf(part.Span, "this line can be empty, and then so is the token").Fixf("put an opener before until_line")
		default:
			continue
		}
		return false
	}
	return true
}

// checkLabelHasOnePlace reports a closer such as /.*/ mark, in which the pattern before the label could end in many places
// of one line. With that, openers which are never closed would take more than linear time.
func (l *lowerer) checkLabelHasOnePlace(d *model.Delimiter) bool {
	if d.LineBefore == nil {
		return true
	}
	before, rest := l.pattern(d.LineBefore).expr, l.pattern(d.Part).expr
	if d.LineAfter != nil {
		rest = automata.Concat(rest, l.pattern(d.LineAfter).expr)
	}
	dfa, err := automata.Compile(automata.Limits{}, []automata.Rule{{Pattern: before}}, []automata.Rule{{Pattern: rest}})
	if err != nil {
		return true // the token is too large, which is reported when the whole DFA is built
	}
	tried := map[[2]automata.State]bool{}
	for _, state := range dfa.Reachable(dfa.Start(0)) {
		if len(dfa.Accepts(state)) == 0 {
			continue
		}
		if shared := l.sharedCharacter(dfa, [2]automata.State{state, dfa.Start(1)}, "", tried); shared != "" {
			l.list.Errorf(d.LineBefore.Span, "it is not clear where the label starts in a closing line: this pattern can take %s, and so can what follows it", ucd.Quote(shared)).
				NoteAtf(d.Span, "this is the label").Fixf("keep that character out of this pattern, or out of the start of the label")
			return false
		}
	}
	return true
}

// sharedCharacter returns a character that both states can read, or "". They have read its first bytes already.
func (l *lowerer) sharedCharacter(d *automata.DFA, states [2]automata.State, read string, tried map[[2]automata.State]bool) string {
	switch {
	case states[0] == automata.Dead || states[1] == automata.Dead:
		return ""
	case read != "" && (l.grammar.Options.Bytes || utf8.FullRuneInString(read)):
		return read
	case tried[states]:
		return ""
	}
	tried[states] = true
	for i := range 256 {
		b := byte(i) + '!' // A character that shows comes first.
		next := [2]automata.State{d.Step(states[0], b), d.Step(states[1], b)}
		if shared := l.sharedCharacter(d, next, read+string([]byte{b}), tried); shared != "" {
			return shared
		}
	}
	return ""
}

// checkOpenerEndsLine reports an opener after which until_line would not stand at the start of a line.
func (l *lowerer) checkOpenerEndsLine(v *variant) bool {
	if !v.token.Delimiter.HasOpener() {
		return true
	}
	midLine := automata.Minus(v.expr, automata.Concat(l.anyText(), automata.Literal("\n")))
	d, err := automata.Compile(automata.Limits{}, []automata.Rule{{Pattern: midLine}})
	if err != nil {
		return true // the token is too large, which is reported when the whole DFA is built
	}
	text, found := d.ShortestInput(d.Start(0))
	if found {
		l.list.Errorf(v.token.Pattern.Span, "until_line starts at the start of a line, but this opener can be %s, with no line end", ucd.Quote(text)).
			Fixf(`end the opener with /\r?\n/, or with /.*\n/ to take the rest of its line`)
	}
	return !found
}

func matchesNothing(e *automata.Expr) bool {
	d, err := automata.Compile(automata.Limits{}, []automata.Rule{{Pattern: e}})
	if err != nil {
		return false
	}
	_, found := d.ShortestInput(d.Start(0))
	return !found
}

func (l *lowerer) delimiter(v *variant, d *automata.DFA) *Delimiter {
	if v.token.Delimiter == nil {
		return nil
	}
	result := &Delimiter{Prefix: v.token.Delimiter.ClosePrefix, Suffix: v.token.Delimiter.CloseSuffix}
	for i, index := range v.parts {
		result.Parts[i] = l.lookaheadStart(d, index)
	}
	if v.token.Delimiter.IsLine() {
		result.Line = [2]automata.State{l.lookaheadStart(d, v.lineParts[0]), l.lookaheadStart(d, v.lineParts[1])}
	}
	return result
}

func (l *lowerer) checkDelimiters(d *automata.DFA) {
	for _, v := range l.variants {
		terminator := l.delimiter(v, d)
		if terminator != nil && !terminator.IsLine() && terminator.Prefix+terminator.Suffix == "" &&
			slices.Contains(d.Accepts(terminator.Parts[1]), lookaheadLabel(v.parts[1], LookaheadMatches)) {
			l.list.Errorf(v.token.Delimiter.Span, "this label can be empty, and then so is the closer").
				Fixf("make it take at least one character, or add a literal to the closer")
		}
	}
}
