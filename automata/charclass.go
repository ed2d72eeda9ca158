package automata

import (
	"regexp"
	"regexp/syntax"
	"strings"
	"unicode/utf8"

	"github.com/prattail/rules_prattail/internal/ucd"
)

// class = "[" "^"? (named | character ("-" character)?)+ "]". A "]" that comes first is a character.
func (a *atoms) class(s string) (set ucd.Set, rest string, err error) {
	rest, negated := strings.CutPrefix(s[1:], "^")
	var ranges []ucd.Range
	for first := true; first || !strings.HasPrefix(rest, "]"); first = false {
		switch {
		case rest == "":
			err = &syntax.Error{Code: syntax.ErrMissingBracket, Expr: s}
		case isNamedClass(rest) || strings.HasPrefix(rest, "[:") && strings.Contains(rest[2:], ":]"):
			var member ucd.Set
			member, rest, err = a.named(rest)
			set = set.Union(member)
		default:
			var member ucd.Range
			member, rest, err = readRange(rest)
			ranges = append(ranges, member)
		}
		if err != nil {
			return nil, "", err
		}
	}
	if set = set.Union(a.cased(ucd.NewSet(ranges...))); negated {
		set = set.Complement()
	}
	return set, rest[1:], nil
}

func readRange(s string) (r ucd.Range, rest string, err error) {
	r.Lo, rest, err = readCharacter(s)
	if r.Hi = r.Lo; err != nil || len(rest) < 2 || rest[0] != '-' || rest[1] == ']' {
		return r, rest, err
	}
	if r.Hi, rest, err = readCharacter(rest[1:]); err == nil && r.Hi < r.Lo {
		err = &syntax.Error{Code: syntax.ErrInvalidCharRange, Expr: s[:len(s)-len(rest)]}
	}
	return r, rest, err
}

var escape = regexp.MustCompile(`(?s)^\\(x\{[[:xdigit:]]*.?|x.{0,2}|[0-7]{1,3}|.?)`)

// readCharacter reads a character or its escape.
func readCharacter(s string) (r rune, rest string, err error) {
	if s[0] != '\\' {
		r, size := utf8.DecodeRuneInString(s)
		return r, s[size:], nil
	}
	text := escape.FindString(s)
	// Without Perl's flags, no escape but that of a character is valid.
	re, err := syntax.Parse(text, syntax.POSIX)
	if err != nil {
		return 0, "", err
	}
	return re.Rune[0], s[len(text):], nil
}

func isNamedClass(s string) bool {
	return len(s) >= 2 && s[0] == '\\' && strings.IndexByte("dDsSwWpP", s[1]) >= 0
}

// named = `\d` | `\D` | ... | "[:" "^"? name ":]" | property. Negation comes after folding.
func (a *atoms) named(s string) (set ucd.Set, rest string, err error) {
	var name string
	var negated bool
	switch {
	case s[0] == '[':
		name, rest, _ = strings.Cut(s[2:], ":]")
		name, negated = strings.CutPrefix(name, "^")
		set = asciiClass("[[:" + name + ":]]")
	case s[1] == 'p' || s[1] == 'P':
		name, negated, rest = cutProperty(s)
		set, name = a.tables.Property(name)
	default:
		set, negated, rest = asciiClass(strings.ToLower(s[:2])), s[1] < 'a', s[2:]
	}
	if set == nil {
		return nil, "", &syntax.Error{Code: syntax.ErrInvalidCharRange, Expr: s[:len(s)-len(rest)]}
	}
	// Go's regexp leaves LC alone under (?i), though one mark folds to a letter of it.
	if name != "LC" {
		set = a.cased(set)
	}
	if negated {
		set = set.Complement()
	}
	return set, rest, nil
}

// asciiClass returns the set of a class such as \d or [[:alpha:]], which is the same in every Go, or nil.
func asciiClass(text string) (set ucd.Set) {
	re, err := syntax.Parse(text, syntax.Perl)
	if err != nil || strings.Contains(text, "^") {
		return nil
	}
	for i := 0; i < len(re.Rune); i += 2 {
		set = append(set, ucd.Range{Lo: re.Rune[i], Hi: re.Rune[i+1]})
	}
	return set
}

// cutProperty reads property = (`\p` | `\P`) (letter | "{" "^"? name "}"). The name is "" if it is cut off.
func cutProperty(s string) (name string, negated bool, rest string) {
	first, size := utf8.DecodeRuneInString(s[2:])
	if first != '{' {
		return s[2 : 2+size], s[1] == 'P', s[2+size:]
	}
	name, rest, closed := strings.Cut(s[3:], "}")
	if !closed {
		return "", false, ""
	}
	name, negated = strings.CutPrefix(name, "^")
	return name, negated != (s[1] == 'P'), rest
}
