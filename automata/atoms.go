package automata

import (
	"regexp"
	"regexp/syntax"
	"strings"
	"unicode/utf8"

	"github.com/prattail/rules_prattail/internal/ucd"
)

// Package regexp/syntax takes properties and letter case from the Go that it is part of.
// So it gets only the skeleton of an expression, in which each atom, a part that matches
// one character, has been replaced by a code point that numbers it:
//
//	(?i)k(\pL|[^a-z])*    becomes    (?i)①(②|③)*
//
// The sets of the atoms come from package ucd.

const (
	// firstAtom numbers the first atom. No code point from here on has another case.
	firstAtom = 0x20000
	// maxAtomRanges bounds the memory that the atoms of one expression take, to 128 MiB as in regexp/syntax.
	maxAtomRanges = 16 << 20
)

type atom struct {
	set         ucd.Set
	isCharacter bool // in any of its cases, and not a class
}

// An atomKey is an atom as it is written.
type atomKey struct {
	text  string
	flags atomFlags
}

type atomFlags struct{ foldCase, dotNewline bool }

type atoms struct {
	tables *ucd.Version
	bytes  bool

	list    []atom
	ranges  int
	numbers map[atomKey]rune
	flags   atomFlags
	outer   []atomFlags // those around each open group
}

var (
	groupOpener = regexp.MustCompile(`^\((\?P?<\w+>|\?[imsU-]*[:)])?`)
	operator    = regexp.MustCompile(`^([|*+?^$]|\\[AbBz]|\{(0|[1-9]\d*)(,(0|[1-9]\d*)?)?\})`)
)

// replace returns the skeleton of an expression. It reports faults in atoms, and leaves the others in.
func (a *atoms) replace(expression string) (string, error) {
	if !utf8.ValidString(expression) {
		return "", &syntax.Error{Code: syntax.ErrInvalidUTF8, Expr: expression}
	}
	a.numbers = map[atomKey]rune{}
	var skeleton strings.Builder
	for s := expression; s != ""; {
		kept := "" // the start of s, if it goes into the skeleton as it is
		switch {
		case s[0] == '(':
			if kept = groupOpener.FindString(s); kept == "(" && strings.HasPrefix(s, "(?") {
				return skeleton.String() + s, nil
			}
			a.open(kept)
		case s[0] == ')':
			if kept = ")"; len(a.outer) > 0 {
				a.flags, a.outer = a.outer[len(a.outer)-1], a.outer[:len(a.outer)-1]
			}
		case strings.HasPrefix(s, `\Q`):
			var quoted string
			quoted, s, _ = strings.Cut(s[2:], `\E`)
			skeleton.WriteString(`\Q\E`) // parts what stands around it, even if nothing is quoted
			for _, r := range quoted {
				skeleton.WriteRune(a.number(regexp.QuoteMeta(string(r)), a.character(r)))
			}
		case operator.MatchString(s):
			kept = operator.FindString(s)
		default:
			next, rest, err := a.atom(s)
			if err != nil {
				return "", err
			}
			skeleton.WriteRune(a.number(s[:len(s)-len(rest)], next))
			s = rest
		}
		if firstAtom+len(a.list) > utf8.MaxRune || a.ranges > maxAtomRanges {
			return "", &syntax.Error{Code: syntax.ErrLarge, Expr: expression}
		}
		skeleton.WriteString(kept)
		s = s[len(kept):]
	}
	return skeleton.String(), nil
}

// open follows the start of a group, or a setting of flags such as (?i-s).
func (a *atoms) open(opener string) {
	if !strings.HasSuffix(opener, ")") {
		a.outer = append(a.outer, a.flags)
	}
	if strings.HasSuffix(opener, ">") {
		return
	}
	on := true
	for _, flag := range opener {
		switch flag {
		case '-':
			on = false
		case 'i':
			a.flags.foldCase = on
		case 's':
			a.flags.dotNewline = on
		}
	}
}

// number gives atoms that are written alike one number, so that alternatives can share their starts.
func (a *atoms) number(text string, next atom) rune {
	key := atomKey{text, a.flags}
	if a.numbers[key] == 0 {
		a.numbers[key] = firstAtom + rune(len(a.list))
		a.list, a.ranges = append(a.list, next), a.ranges+len(next.set)
	}
	return a.numbers[key]
}

// atom = "." | class | named | character.
func (a *atoms) atom(s string) (_ atom, rest string, err error) {
	var set ucd.Set
	switch {
	case s[0] == '.' && a.flags.dotNewline:
		set, rest = ucd.Set{}.Complement(), s[1:]
	case s[0] == '.':
		set, rest = ucd.SetOf('\n').Complement(), s[1:]
	case s[0] == '[':
		set, rest, err = a.class(s)
	case isNamedClass(s):
		set, rest, err = a.named(s)
	default:
		r, rest, err := readCharacter(s)
		return a.character(r), rest, err
	}
	return atom{set, len(set) == 1 && set[0].Lo == set[0].Hi}, rest, err
}

func (a *atoms) character(r rune) atom { return atom{a.cased(ucd.Set{{Lo: r, Hi: r}}), true} }

func (a *atoms) cased(set ucd.Set) ucd.Set {
	if a.flags.foldCase {
		return a.tables.Folded(set)
	}
	return set
}
