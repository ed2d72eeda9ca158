package lower

import (
	"slices"
	"strings"

	"github.com/prattail/rules_prattail/generator/internal/model"
)

// allows reports whether a condition, which may be nil, holds after a token of the given kind.
// KindEOF stands for the start of the input.
func allows(after *model.After, kind int) bool {
	if after == nil {
		return true
	}
	_, listed := slices.BinarySearch(after.Kinds, kind)
	return listed != after.Negate
}

// implies reports whether b holds wherever a does.
func implies(g *model.Grammar, a, b *model.After) bool {
	for kind := 0; b != nil && kind < len(g.Kinds); kind++ {
		if allows(a, kind) && !allows(b, kind) {
			return false
		}
	}
	return true
}

// afterClasses gives the same number to kinds that no after tells apart. That of the start of the input is 0.
func afterClasses(g *model.Grammar) []int {
	conditional := slices.DeleteFunc(slices.Clone(g.Tokens), func(t *model.Token) bool { return t.After == nil })
	classes, numbers := make([]int, len(g.Kinds)), map[string]int{}
	for kind := range classes {
		var key strings.Builder
		for _, token := range conditional {
			key.WriteByte(digit(allows(token.After, kind)))
		}
		if _, found := numbers[key.String()]; !found {
			numbers[key.String()] = len(numbers)
		}
		classes[kind] = numbers[key.String()]
	}
	return classes
}

// afterDigits returns a digit for each class: 1 if the condition holds after it.
func afterDigits(after *model.After, classes []int) string {
	if after == nil {
		return ""
	}
	digits := make([]byte, slices.Max(classes)+1)
	for kind, class := range classes {
		digits[class] = digit(allows(after, kind))
	}
	return string(digits)
}

func digit(holds bool) byte {
	if holds {
		return '1'
	}
	return '0'
}

// What a kind can mean to indentation.
const (
	RoleNewline = iota + 1
	RoleOpeningBracket
	RoleClosingBracket
)

// Roles returns what each kind means to indentation.
func (x *Lexer) Roles() []int {
	roles := make([]int, len(x.Grammar.Kinds))
	if d := x.Grammar.Indentation; d != nil {
		roles[d.Newline] = RoleNewline
		for _, pair := range d.Pairs {
			roles[pair[0]], roles[pair[1]] = RoleOpeningBracket, RoleClosingBracket
		}
	}
	return roles
}
