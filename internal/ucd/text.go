package ucd

import (
	"strconv"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"
)

// These functions are like their namesakes in the standard library, but hold to the default version.
// ASCII is the same in every version, so for it they read no table.

var (
	letters   = category("L")
	uppers    = category("Lu")
	lowers    = category("Ll")
	digits    = category("Nd")
	marks     = category("M")
	invisible = category("C", "Z")

	toUpper = sync.OnceValue(func() map[rune]rune { return Default.mapping("upper") })
	toLower = sync.OnceValue(func() map[rune]rune { return Default.mapping("lower") })
)

func category(names ...string) func() Set {
	return sync.OnceValue(func() (all Set) {
		for _, name := range names {
			set, _ := Default.Property(name)
			all = all.Union(set)
		}
		return all
	})
}

func is(r rune, ascii func(rune) bool, set func() Set) bool {
	if r < utf8.RuneSelf {
		return ascii(r)
	}
	return set().Contains(r)
}

// IsLetter reports whether r is in the category L.
func IsLetter(r rune) bool { return is(r, unicode.IsLetter, letters) }

// IsUpper reports whether r is in the category Lu.
func IsUpper(r rune) bool { return is(r, unicode.IsUpper, uppers) }

// IsLower reports whether r is in the category Ll.
func IsLower(r rune) bool { return is(r, unicode.IsLower, lowers) }

// IsDigit reports whether r is in the category Nd.
func IsDigit(r rune) bool { return is(r, unicode.IsDigit, digits) }

// IsMark reports whether r is in the category M.
func IsMark(r rune) bool { return is(r, unicode.IsMark, marks) }

// IsPrint reports whether r is a letter, mark, number, punctuation, symbol or the ASCII space.
func IsPrint(r rune) bool { return r <= utf8.MaxRune && !is(r, unicode.IsControl, invisible) && r >= 0 }

func to(r rune, ascii func(rune) rune, images func() map[rune]rune) rune {
	if r < utf8.RuneSelf {
		return ascii(r)
	} else if image, ok := images()[r]; ok {
		return image
	}
	return r
}

// ToUpper returns r in upper case.
func ToUpper(r rune) rune { return to(r, unicode.ToUpper, toUpper) }

// ToLower returns r in lower case.
func ToLower(r rune) rune { return to(r, unicode.ToLower, toLower) }

// Quote returns text as a Go string literal.
func Quote(text string) string { return Escape(strconv.Quote(text)) }

// Escape mends text that holds what strconv or %q has quoted: it escapes the characters
// that a later Go prints as they are. No Go that we support knows fewer than the default version.
func Escape(text string) string {
	isHidden := func(r rune) bool { return r >= utf8.RuneSelf && !IsPrint(r) }
	if !strings.ContainsFunc(text, isHidden) {
		return text
	}
	var b strings.Builder
	for _, r := range text {
		if isHidden(r) {
			b.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}
