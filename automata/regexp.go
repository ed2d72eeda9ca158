package automata

import (
	"errors"
	"fmt"
	"regexp/syntax"
	"unicode"
)

// Errors for the parts of RE2 syntax that a longest-match automaton cannot mean.
var (
	ErrLazy   = errors.New("a repetition cannot be lazy")
	ErrAnchor = errors.New("a pattern cannot hold an anchor or a word boundary")
)

// Regexp returns the pattern that the RE2 expression matches, over code points.
// An error is a *[syntax.Error], [ErrLazy] or [ErrAnchor].
func Regexp(expression string) (*Expr, error) { return parseRegexp(expression, false) }

// ByteRegexp is like [Regexp], but each character up to \xFF stands for that byte, as in Latin-1.
func ByteRegexp(expression string) (*Expr, error) { return parseRegexp(expression, true) }

func parseRegexp(expression string, bytes bool) (*Expr, error) {
	re, err := syntax.Parse(expression, syntax.Perl)
	if err != nil {
		return nil, err
	}
	return fromRegexp(re, bytes)
}

func fromRegexp(re *syntax.Regexp, bytes bool) (*Expr, error) {
	args := make([]*Expr, len(re.Sub))
	for i, sub := range re.Sub {
		var err error
		if args[i], err = fromRegexp(sub, bytes); err != nil {
			return nil, err
		}
	}
	class := Runes
	if bytes {
		class = Bytes
	}
	switch re.Op {
	case syntax.OpNoMatch, syntax.OpAlternate:
		return Alt(args...), nil
	case syntax.OpEmptyMatch, syntax.OpConcat, syntax.OpCapture:
		return Concat(args...), nil
	case syntax.OpLiteral:
		for _, r := range re.Rune {
			if bytes && r > 0xFF {
				return nil, fmt.Errorf("%q is not a byte", r)
			}
			if re.Flags&syntax.FoldCase != 0 {
				args = append(args, class(casesOf(r)...))
			} else {
				args = append(args, class(Range{r, r}))
			}
		}
		return Concat(args...), nil
	case syntax.OpCharClass:
		var ranges []Range
		for i := 0; i < len(re.Rune); i += 2 {
			ranges = append(ranges, Range{re.Rune[i], re.Rune[i+1]})
		}
		return class(ranges...), nil
	case syntax.OpAnyChar:
		return class(Range{0, unicode.MaxRune}), nil
	case syntax.OpAnyCharNotNL:
		return class(Range{0, '\n' - 1}, Range{'\n' + 1, unicode.MaxRune}), nil
	case syntax.OpStar, syntax.OpPlus, syntax.OpQuest, syntax.OpRepeat:
		if re.Flags&syntax.NonGreedy != 0 {
			return nil, ErrLazy
		}
		least, most := repeatBounds(re)
		return Repeat(args[0], least, most), nil
	}
	return nil, ErrAnchor
}

func repeatBounds(re *syntax.Regexp) (least, most int) {
	switch re.Op {
	case syntax.OpStar:
		return 0, Unbounded
	case syntax.OpPlus:
		return 1, Unbounded
	case syntax.OpQuest:
		return 0, 1
	}
	return re.Min, re.Max
}
