package lower

import (
	"errors"
	"regexp"
	resyntax "regexp/syntax"
	"strings"
	"unicode/utf8"

	"github.com/prattail/rules_prattail/automata"
	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/generator/internal/syntax"
	"github.com/prattail/rules_prattail/internal/ucd"
)

// literal returns the pattern of a Literal, or nil after an error.
func (l *lowerer) literal(e *syntax.Expr) *automata.Expr {
	bytes := l.grammar.Options.Bytes
	if bytes {
		l.warnBeyondASCII(e, "its UTF-8 bytes")
	}
	switch {
	case !bytes && !utf8.ValidString(e.Text):
		l.list.Errorf(e.Span, "this literal is not valid UTF-8, so it matches nothing").
			Fixf(`write a code point as \u00FF, or add option bytes; to match raw bytes`)
		return nil
	case !e.Fold:
		return automata.Literal(e.Text)
	case bytes:
		return automata.FoldedASCII(e.Text)
	}
	return l.unicode().Folded(e.Text)
}

// unicode returns the grammar's version. The checker has reported an unknown one, for which the default stands in.
func (l *lowerer) unicode() automata.Unicode {
	version, _ := automata.UnicodeVersion(l.grammar.Options.Unicode)
	return version
}

// warnBeyondASCII points out a character that option bytes could take in two ways.
func (l *lowerer) warnBeyondASCII(e *syntax.Expr, meaning string) {
	if text := e.Span.Text(); utf8.RuneCountInString(text) < len(text) {
		l.list.Warnf(e.Span, "under option bytes, a character beyond ASCII here stands for %s", meaning).
			Fixf(`write the bytes that you mean, as in \xE9`)
	}
}

// regexp returns the pattern of a Regexp, or nil after an error.
func (l *lowerer) regexp(e *syntax.Expr) *automata.Expr {
	parse := l.unicode().Regexp
	if l.grammar.Options.Bytes {
		parse = l.unicode().ByteRegexp
	}
	expr, err := parse(e.Text)
	var fault *resyntax.Error
	switch {
	case errors.As(err, &fault) && property.MatchString(fault.Expr):
		l.reportProperty(within(e, fault.Expr), property.FindStringSubmatch(fault.Expr))
	case errors.As(err, &fault):
		m := l.list.Errorf(within(e, fault.Expr), "%s in a pattern", fault.Code)
		m.Fix = regexpFix(fault)
	case errors.Is(err, automata.ErrLazy):
		l.list.Errorf(within(e, lazyRepeat.FindString(e.Text)), "a repetition cannot be lazy: the longest match wins").
			Fixf(`for text up to a delimiter, use until, as in "/*" until("*/")`)
	case errors.Is(err, automata.ErrAnchor):
		l.list.Errorf(e.Span, "%v", err).
			Fixf(`write \^ or \$ for the character; for a place, put at_line_start, followed_by(...) or not_followed_by(...) after the pattern`)
	case err != nil:
		l.list.Errorf(e.Span, "under option bytes, %v", err).Fixf(`write the bytes that you mean, as in \xE9`)
	case l.grammar.Options.Bytes:
		l.warnBeyondASCII(e, "its Latin-1 byte")
	}
	if err == nil {
		l.warnInClasses(e)
	}
	return expr
}

// reportProperty reports an unknown property, given its parts as the pattern property finds them.
func (l *lowerer) reportProperty(span diag.Span, parts []string) {
	name := parts[1] + parts[2]
	m := l.list.Errorf(span, "unknown Unicode property %q", name)
	for _, version := range ucd.Versions() {
		if _, usual := ucd.Named(version).Property(name); usual != "" {
			m.Fixf("it is new in Unicode %s; add option unicode = %[1]q;", version)
			return
		}
	}
	if !l.list.Full() {
		m.Fixf(`name a category, a script or a binary property, as in \p{Lu}, \p{Greek} or \p{XID_Start}`).
			Suggest(name, ucd.Default.PropertyNames())
	}
}

// warnInClasses points out what a class takes in another way than its writer is likely to have meant.
func (l *lowerer) warnInClasses(e *syntax.Expr) {
	for _, class := range classes.FindAllStringSubmatch(e.Text, -1) {
		members := escapes.ReplaceAllString(class[1], " ")
		if strings.Contains(members, "A-z") {
			l.list.Warnf(within(e, "A-z"), "the range A-z also holds [ \\ ] ^ _ and `").Rewrite("A-Za-z")
		}
		if strings.Contains(members, "&&") {
			l.list.Warnf(within(e, "&&"), "in a class, && is just the character &, and no intersection").
				Fixf(`take away what is not wanted with -, as in /\p{Latin}/ - /\P{Lu}/`)
		}
		if subtraction.MatchString(members) && strings.Contains(e.Text, class[0]+"]") {
			l.list.Warnf(within(e, "-["), "classes do not nest, so this is no subtraction").
				Fixf("put - between two patterns, as in /[a-z]/ - /[aeiou]/")
		}
	}
}

var (
	lazyRepeat = regexp.MustCompile(`\.?[*+?}]\?`)
	property   = regexp.MustCompile(`^\\[pP](?:([^{])|\{\^?(.*)\})$`)
	// classes finds the members of each class, and passes over what is escaped or quoted outside them.
	classes     = regexp.MustCompile(`(?s)\\Q.*?(?:\\E|$)|\\.|\[\^?(\]?(?:\\.|\[:[^\]]*\]|[^\\\]])*)\]`)
	escapes     = regexp.MustCompile(`(?s)\\.`)
	subtraction = regexp.MustCompile(`-\[[^:]`)
)

// within returns the span of the first part of a Regexp that is text, or else of all of it.
func within(e *syntax.Expr, text string) diag.Span {
	at := strings.Index(e.Span.Text(), text)
	if at < 0 || text == "" {
		return e.Span
	}
	return e.Span.File.Span(e.Span.Start+at, e.Span.Start+at+len(text))
}

func regexpFix(fault *resyntax.Error) string {
	startsWith := func(prefix string) bool { return strings.HasPrefix(fault.Expr, prefix) }
	switch {
	case startsWith("(?=") || startsWith("(?!"):
		return "put followed_by(...) or not_followed_by(...) after the pattern"
	case startsWith("(?<=") || startsWith("(?<!"):
		return "there is no lookbehind; use at_line_start or a mode"
	case startsWith(`\u`) || startsWith(`\U`):
		return `write a code point as \x{2192}`
	case fault.Code == resyntax.ErrInvalidRepeatSize:
		return "counts go up to 1000, nested ones multiplied"
	}
	return `patterns use RE2 syntax; write \ before a character to take it as it is`
}
