package automata

import (
	"errors"
	"fmt"
	"regexp/syntax"
	"slices"

	"github.com/prattail/rules_prattail/internal/ucd"
)

// Errors for the parts of RE2 syntax that a longest-match automaton cannot mean.
var (
	ErrLazy   = errors.New("a repetition cannot be lazy")
	ErrAnchor = errors.New("a pattern cannot hold an anchor or a word boundary")
)

// Regexp returns the pattern that the RE2 expression matches, over code points.
// Properties and letter case follow Unicode 15.0, whichever Go builds the program.
// An error is a *[syntax.Error], [ErrLazy] or [ErrAnchor].
func Regexp(expression string) (*Expr, error) { return Unicode{}.Regexp(expression) }

// ByteRegexp is like [Regexp], but each character up to \xFF stands for that byte, as in Latin-1.
func ByteRegexp(expression string) (*Expr, error) { return Unicode{}.ByteRegexp(expression) }

// Unicode makes patterns by one version of Unicode. The zero value is 15.0.
type Unicode struct{ version string }

// UnicodeVersion returns the version "15.0" or "17.0", and whether it is one of those.
func UnicodeVersion(name string) (_ Unicode, ok bool) {
	if ucd.Named(name) == nil {
		return Unicode{}, false
	}
	return Unicode{name}, true
}

// Regexp is like the function [Regexp].
func (u Unicode) Regexp(expression string) (*Expr, error) { return u.parse(expression, false) }

// ByteRegexp is like the function [ByteRegexp].
func (u Unicode) ByteRegexp(expression string) (*Expr, error) { return u.parse(expression, true) }

// Folded is like the function [Folded].
func (u Unicode) Folded(text string) *Expr {
	var letters []*Expr
	asDefault := true
	for _, r := range text {
		cases := ucd.Named(u.version).Cases(r)
		letters, asDefault = append(letters, Runes(rangesOf(cases)...)), asDefault && slices.Equal(cases, ucd.Default.Cases(r))
	}
	if asDefault {
		return Folded(text) // a word, which can share its states with others
	}
	return Concat(letters...)
}

func rangesOf(set ucd.Set) []Range {
	ranges := make([]Range, len(set))
	for i, r := range set {
		ranges[i] = Range(r)
	}
	return ranges
}

func (u Unicode) parse(expression string, bytes bool) (*Expr, error) {
	a := &atoms{tables: ucd.Named(u.version), bytes: bytes}
	skeleton, err := a.replace(expression)
	if err != nil {
		return nil, err
	}
	re, err := syntax.Parse(skeleton, syntax.Perl)
	if fault := (*syntax.Error)(nil); errors.As(err, &fault) && fault.Expr == skeleton {
		fault.Expr = expression
	}
	if err != nil {
		return nil, err
	}
	return a.expr(re)
}

// expr returns the pattern of a parsed skeleton.
func (a *atoms) expr(re *syntax.Regexp) (*Expr, error) {
	args := make([]*Expr, len(re.Sub))
	for i, sub := range re.Sub {
		var err error
		if args[i], err = a.expr(sub); err != nil {
			return nil, err
		}
	}
	class := Runes
	if a.bytes {
		class = Bytes
	}
	switch re.Op {
	case syntax.OpNoMatch, syntax.OpAlternate:
		return Alt(args...), nil
	case syntax.OpEmptyMatch, syntax.OpConcat, syntax.OpCapture:
		return Concat(args...), nil
	case syntax.OpLiteral:
		for _, r := range re.Rune {
			atom := a.list[r-firstAtom]
			if a.bytes && atom.isCharacter && atom.set[0].Lo > 0xFF {
				return nil, fmt.Errorf("%q is not a byte", atom.set[0].Lo)
			}
			args = append(args, class(rangesOf(atom.set)...))
		}
		return Concat(args...), nil
	case syntax.OpCharClass:
		var ranges []Range
		for i := 0; i < len(re.Rune); i += 2 {
			for _, atom := range a.list[re.Rune[i]-firstAtom : re.Rune[i+1]-firstAtom+1] {
				ranges = append(ranges, rangesOf(atom.set)...)
			}
		}
		return class(ranges...), nil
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
