package antlr

import (
	"maps"
	"slices"
	"strings"
	"unicode"
	"unicode/utf16"

	"github.com/prattail/rules_prattail/generator/internal/importer/draft"
	"github.com/prattail/rules_prattail/generator/internal/importer/g4"
	"github.com/prattail/rules_prattail/generator/internal/importer/pattern"
	"github.com/prattail/rules_prattail/internal/ucd"
)

var repeatOps = map[g4.Op]pattern.Op{g4.Optional: pattern.Optional, g4.Star: pattern.Star, g4.Plus: pattern.Plus}

// maxRanges bounds the ranges in all sets together, since a short \p{...} stands for hundreds.
const maxRanges = 2_000_000

// A lexicalBuilder builds the patterns of lexer rules, one rule at a time.
type lexicalBuilder struct {
	*converter
	rule         *rule
	fold         bool
	foldReported bool
	ranges       int
}

func (c *converter) buildPatterns() {
	b := &lexicalBuilder{converter: c}
	for _, r := range c.rules {
		if r.isLexical() {
			b.rule, b.fold = r, c.caseInsensitive(r.Options, c.fold, &r.notes)
			r.source.Body = b.node(r.Body)
		}
	}
}

func (c *converter) removeRecursion() {
	var defs []*pattern.Def
	for _, r := range c.rules {
		if r.isLexical() {
			defs = append(defs, r.source)
		}
	}
	var tooDeep *pattern.Def
	if c.bounded, tooDeep = c.translator.RemoveRecursion(defs); tooDeep != nil {
		c.list.Errorf(c.byDef[tooDeep].Name.Span, "lexer rules are nested more than %d deep", pattern.MaxDepth).
			Notef("a rule that refers to itself counts once for each level that is written out")
	}
}

func (b *lexicalBuilder) node(e *g4.Expr) *pattern.Node {
	var args []*pattern.Node
	if e.Op != g4.Not {
		for _, arg := range e.Args {
			args = append(args, b.node(arg))
		}
	}
	switch e.Op {
	case g4.Literal:
		return b.literal(e)
	case g4.Set:
		return b.class(e, false)
	case g4.Not:
		return b.class(e.Args[0], true)
	case g4.Wildcard:
		return pattern.Any()
	case g4.Reference:
		return b.reference(e)
	case g4.Embedded:
		return pattern.Empty()
	case g4.Block:
		return pattern.Ordered(args...)
	case g4.Alternative:
		return pattern.Seq(args...).WithComments(b.keepComments(b.rule, e.Comments))
	}
	if e.Lazy {
		return &pattern.Node{Op: repeatOps[e.Op], Lazy: true, Args: args}
	}
	return pattern.Repeat(repeatOps[e.Op], args[0])
}

func (b *lexicalBuilder) reference(e *g4.Expr) *pattern.Node {
	switch name := e.Span.Text(); {
	case name == "EOF":
		return &pattern.Node{Op: pattern.EOF}
	case b.byName[name] == nil:
		b.reportUnknown(e)
	case !g4.IsTokenName(name):
		b.list.Errorf(e.Span, "a lexer rule cannot refer to the parser rule %s", name)
	default:
		return pattern.RefTo(b.byName[name].source)
	}
	return pattern.Empty()
}

func (c *converter) reportUnknown(e *g4.Expr) {
	const maxSuggested = 5000 // more would make a file of slips slow to report
	if m := c.list.Errorf(e.Span, "unknown rule %s", e.Span.Text()); !c.list.Full() && len(c.byName) <= maxSuggested {
		m.Suggest(e.Span.Text(), slices.Sorted(maps.Keys(c.byName)))
	}
}

// literal returns one Literal if it can. What a Literal cannot say becomes a class.
func (b *lexicalBuilder) literal(e *g4.Expr) *pattern.Node {
	var parts []*pattern.Node
	for rest := e.Runes; len(rest) > 0; {
		n := slices.IndexFunc(rest, func(r rune) bool { return !b.fitsLiteral(r, e) })
		if n < 0 {
			n = len(rest)
		}
		if n == 0 {
			parts, rest = append(parts, pattern.NewClass(b.rangeMembers(rest[0], rest[0], false), false)), rest[1:]
			continue
		}
		hasCase := slices.ContainsFunc(rest[:n], func(r rune) bool { return len(pattern.Cases(r, r)) > 1 })
		parts, rest = append(parts, &pattern.Node{Op: pattern.Literal, Text: string(rest[:n]), Fold: b.fold && hasCase}), rest[n:]
	}
	return pattern.Seq(parts...)
}

func (b *lexicalBuilder) fitsLiteral(r rune, e *g4.Expr) bool {
	switch {
	case utf16.IsSurrogate(r):
		return false
	case !b.fold || pattern.FoldsAlike(r):
		return true
	case r > unicode.MaxASCII || len(e.Runes) == 1:
		return false
	}
	// Only k and s get here. Classes for them would make half the keywords of a language unreadable.
	if !b.foldReported {
		b.foldReported = true
		b.notes = append(b.notes, draft.Warn(b.list, e.Span,
			`unlike in ANTLR, a literal such as "ks"i also takes U+212A (Kelvin sign) for k and U+017F (long s) for s`))
	}
	return true
}

func (b *lexicalBuilder) class(e *g4.Expr, negated bool) *pattern.Node {
	members := b.members(e)
	for _, m := range members {
		b.ranges += len(m.Set)
	}
	if b.ranges > maxRanges {
		b.list.Errorf(b.rule.Name.Span, "the sets of the grammar have more than %d ranges", maxRanges)
		return pattern.Empty()
	}
	return pattern.NewClass(members, negated)
}

// members returns the characters of a set, or of what follows a "~".
func (b *lexicalBuilder) members(e *g4.Expr) []pattern.Member {
	var members []pattern.Member
	switch {
	case e.Op == g4.Literal && len(e.Runes) == 1:
		return b.rangeMembers(e.Runes[0], e.Runes[0], !isEscaped(e.Span.Text()))
	case e.Op == g4.Set:
		for _, m := range e.Members {
			members = append(members, b.setMembers(m)...)
		}
	case e.Op == g4.Block || e.Op == g4.Alternative && len(e.Args) == 1:
		b.keepComments(b.rule, e.Comments)
		for _, arg := range e.Args {
			members = append(members, b.members(arg)...)
		}
	default:
		b.list.Errorf(e.Span, "~ takes only single characters, ranges and sets")
	}
	return members
}

func isEscaped(text string) bool { return strings.Contains(text, `\`) }

func (b *lexicalBuilder) setMembers(m g4.Member) []pattern.Member {
	if m.Property == "" {
		return b.rangeMembers(m.Lo, m.Hi, !isEscaped(m.Span.Text()))
	}
	member, ok := pattern.Property(m.Property, m.Negated)
	if ok {
		return []pattern.Member{member}
	}
	b.warn(b.rule, m.Span, "there is no table for the property %s, so no character is taken to have it", m.Property)
	if m.Negated {
		return []pattern.Member{pattern.RangeMember(0, unicode.MaxRune, false)}
	}
	return nil
}

func (b *lexicalBuilder) rangeMembers(lo, hi rune, plain bool) []pattern.Member {
	ranges := []ucd.Range{{Lo: lo, Hi: hi}}
	if b.fold {
		ranges = pattern.Cases(lo, hi)
	}
	var members []pattern.Member
	for _, r := range ranges {
		members = append(members, pattern.RangeMember(r.Lo, r.Hi, plain))
	}
	return members
}
