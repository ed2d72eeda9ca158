package conformance

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// A randomGrammar is a grammar as text, and as an oracle. Its alphabet is small, so that tokens compete.
type randomGrammar struct {
	oracle
	r *rand.Rand
	// plain grammars use only what package regexp has, and it is their oracle.
	plain    bool
	tokens   [][]*oracleToken        // by mode
	includes []bool                  // whether each mode ends with include main
	lines    map[*oracleToken]string // with a place for the clause after
}

func pick[T any](r *rand.Rand, choices ...T) T { return choices[r.IntN(len(choices))] }

func newRandomGrammar(r *rand.Rand, plain bool) *randomGrammar {
	g := &randomGrammar{r: r, plain: plain, lines: map[*oracleToken]string{}}
	modes := 1
	if !plain {
		modes, g.bytes = pick(r, 1, 1, 2, 3), r.IntN(6) == 0
	}
	g.tokens = make([][]*oracleToken, modes)
	for mode := range modes {
		g.includes = append(g.includes, mode > 0 && r.IntN(2) == 0)
		for range 2 + r.IntN(6) {
			g.tokens[mode] = append(g.tokens[mode], g.token(fmt.Sprint("T", len(g.lines))))
		}
	}
	// Half the grammars match nearly everything, so that long runs of tokens have no error in them.
	if r.IntN(2) == 0 {
		t := &oracleToken{name: "Any", kind: "Any", pattern: g.class("(?s:.)")}
		g.tokens[0], g.lines[t] = append(g.tokens[0], t), "token Any = /(?s:.)/ priority 0;"
	}
	if !plain && r.IntN(3) == 0 {
		g.addKeywords()
	}
	g.otherwise = make([][]oracleAction, modes)
	if !plain && r.IntN(2) == 0 {
		g.addContext()
	}
	g.link()
	return g
}

// addKeywords adds a token for words, and literals that it also matches.
func (g *randomGrammar) addKeywords() {
	letter, fold := g.class(pick(g.r, "[a-cA-C]", `[a-cA-C\xE9]`)), pick(g.r, "", "i")
	tokens := []*oracleToken{{name: "Word", pattern: g.sequence(letter, pattern{text: letter.text + "*", ends: repeated(letter)}), priority: 4}}
	for _, word := range []string{"b", "ab", "ba", "abc", "aab", "abababab", "ababababab"} {
		p := literal(word)
		if fold != "" {
			p.ends = exactly("")
			for _, c := range word {
				p.ends = then(p, g.class("(?i:"+string(c)+")"))
			}
		}
		p.text += fold
		tokens = append(tokens, &oracleToken{name: "K" + word, pattern: p, priority: 5})
	}
	for _, t := range tokens {
		t.kind, g.lines[t] = t.name, fmt.Sprintf("token %s = %s priority %d;", t.name, t.pattern.text, t.priority)
	}
	g.tokens[0] = append(g.tokens[0], tokens...)
}

// addContext adds some of indentation, after and otherwise.
func (g *randomGrammar) addContext() {
	r := g.r
	var kinds []string
	if g.layout = r.IntN(2) == 0; g.layout {
		kinds = []string{"Indent", "Dedent"}
		for _, t := range []*oracleToken{
			{name: "Newline", pattern: literal("\n")}, {name: "Open", pattern: literal("(")}, {name: "Close", pattern: literal(")")},
			{name: "Blank", pattern: g.class(`[ \t\f]`), skip: true},
		} {
			t.kind, t.priority = t.name, 9
			g.tokens[0], g.lines[t] = append(g.tokens[0], t), fmt.Sprintf("%s %s = %s priority 9;", t.keyword(), t.name, t.pattern.text)
		}
	}
	all := slices.Concat(g.tokens...)
	for _, t := range all {
		if t.kind == t.name && !t.skip && !t.more {
			kinds = append(kinds, t.name)
		}
	}
	for _, t := range all {
		if len(kinds) > 0 && strings.Contains(g.lines[t], afterPlace) && r.IntN(4) == 0 {
			t.after, t.notAfter = []string{pick(r, kinds...), pick(r, kinds...)}, r.IntN(2) == 0
		}
	}
	if len(kinds) > 0 && r.IntN(3) == 0 {
		t := &oracleToken{name: "End", kind: "End", pattern: g.choice(literal("c"), pattern{text: "EOF", ends: atEnd}), priority: 8}
		t.after = []string{pick(r, kinds...), pick(r, kinds...)}
		g.tokens[0], g.lines[t] = append(g.tokens[0], t), "token End = "+t.pattern.text+afterPlace+" priority 8;"
	}
	// These lead only to lower modes, so they cannot loop.
	for mode := 1; mode < len(g.tokens); mode++ {
		g.otherwise[mode] = pick(r, nil, []oracleAction{{op: "pop"}}, []oracleAction{{"switch", r.IntN(mode)}}, []oracleAction{{op: "pop"}, {op: "pop"}})
	}
}

const afterPlace = "<after>"

func (t *oracleToken) keyword() string {
	if t.skip {
		return "skip"
	}
	return "token"
}

func (t *oracleToken) afterClause() string {
	if len(t.after) == 0 {
		return ""
	} else if t.notAfter {
		return " not_after(" + strings.Join(t.after, " | ") + ")"
	}
	return " after(" + strings.Join(t.after, " | ") + ")"
}

func (a oracleAction) String() string {
	if a.op == "pop" {
		return a.op
	}
	return a.op + "(" + modeName(a.mode) + ")"
}

func (g *randomGrammar) link() {
	g.modes = nil
	for mode, tokens := range g.tokens {
		if g.includes[mode] {
			tokens = slices.Concat(tokens, g.tokens[0])
		}
		g.modes = append(g.modes, tokens)
	}
}

// remove takes out the named token.
func (g *randomGrammar) remove(name string) {
	for mode := range g.tokens {
		g.tokens[mode] = slices.DeleteFunc(g.tokens[mode], func(t *oracleToken) bool { return t.name == name })
		for _, t := range g.tokens[mode] {
			t.after = slices.DeleteFunc(t.after, func(kind string) bool { return kind == name })
		}
	}
	g.link()
}

func modeName(mode int) string { return []string{"main", "one", "two"}[mode] }

func (g *randomGrammar) String() string {
	text := "kind Shared;\n"
	if g.bytes {
		text += "option bytes;\n"
	}
	if g.layout {
		text += "indentation Newline except Open Close;\n"
	}
	for mode, tokens := range g.tokens {
		text += "mode " + modeName(mode) + " {\n"
		for _, t := range tokens {
			text += "  " + strings.Replace(g.lines[t], afterPlace, t.afterClause(), 1) + "\n"
		}
		if actions := g.otherwise[mode]; actions != nil {
			text += "  otherwise -> " + strings.ReplaceAll(strings.Trim(fmt.Sprint(actions), "[]"), " ", ", ") + ";\n"
		}
		if g.includes[mode] {
			text += "  include main;\n"
		}
		text += "}\n"
	}
	return text
}

func (g *randomGrammar) token(name string) *oracleToken {
	r := g.r
	t := &oracleToken{name: name, kind: name, pattern: g.pattern(r.IntN(4)), priority: 1 + r.IntN(3), skip: r.IntN(5) == 0}
	clauses := ""
	switch special := r.IntN(15); {
	case g.plain:
		t.pattern = byRegexp(t.pattern)
	case special == 0:
		delimiters := pick(r, [2]string{"(", ")"}, [2]string{"(a", "a)"}, [2]string{"ab", "ba"}, [2]string{"(", "(("})
		t.pattern = pattern{text: fmt.Sprintf("nested(%q, %q)", delimiters[0], delimiters[1]), ends: g.nested(delimiters[0], delimiters[1])}
	case special == 1:
		t.pattern = g.sequence(t.pattern, g.choice(g.leaf(), pattern{text: "EOF", ends: atEnd}))
	case special == 2:
		t.followed = g.lookahead()
		clauses = " followed_by(" + t.followed.text + ")"
	case special == 3:
		t.unfollowed = g.lookahead()
		clauses = " not_followed_by(" + t.unfollowed.text + ")"
	case special == 4:
		before, label, after := g.pattern(r.IntN(2)), g.pattern(r.IntN(2)), pick(r, g.leaf(), g.pattern(1), pattern{ends: exactly("")})
		prefix, suffix := g.word(), pick(r, "", ")")
		t.pattern.text = fmt.Sprintf("%s mark:(%s) %s until(%+q mark %s)", before.text, label.text, after.text, prefix, strings.Replace(suffix, ")", `")"`, 1))
		t.pattern.ends = delimited(before, label, after, func(text string) func(string, int) []int { return until(prefix + text + suffix) })
	case special == 5:
		t.pattern = g.closedByLine()
	}
	if !g.plain && r.IntN(12) == 0 {
		t.atLineStart, clauses = true, clauses+" at_line_start"
	}
	g.lines[t] = fmt.Sprintf("%s %s = %s%s priority %d%s;", t.keyword(), name, t.pattern.text, clauses+afterPlace, t.priority, g.actions(t))
	return t
}

// closedByLine returns a pattern that ends in until_line: with a label, without one, or with no opener at all.
func (g *randomGrammar) closedByLine() pattern {
	margin := func() pattern {
		class := g.class(pick(g.r, " ", "[ab]", "[^a]", "."))
		return pick(g.r, pattern{ends: exactly("")}, pattern{text: class.text + "*", ends: repeated(class)},
			pattern{text: class.text + "?", ends: either(class, literal(""))})
	}
	letter := g.leaf()
	label := pick(g.r, letter, pattern{text: letter.text + "*", ends: repeated(letter)}, g.sequence(letter, g.leaf()))
	before, after := g.leaf(), g.sequence(pick(g.r, literal("("), g.class(".")), literal("\n"))
	if g.r.IntN(2) == 0 {
		after = literal("\n")
	}
	left, right := margin(), margin()
	line := func(middle pattern) pattern { return g.sequence(left, g.sequence(middle, right)) }
	unlabelled := line(literal(pick(g.r, "a", "ab", "é")))
	alone := pattern{text: "until_line(" + unlabelled.text + ")", ends: untilLine(unlabelled)}
	labelled := pattern{
		text: fmt.Sprintf("%s mark:(%s) %s until_line(%s mark %s)", before.text, label.text, after.text, left.text, right.text),
		ends: delimited(before, label, after, func(text string) func(string, int) []int { return untilLine(line(literal(text))) }),
	}
	opened := pattern{
		text: before.text + " " + after.text + " " + alone.text,
		ends: delimited(before, literal(""), after, func(string) func(string, int) []int { return alone.ends }),
	}
	return pick(g.r, labelled, labelled, labelled, opened, alone)
}

func (g *randomGrammar) actions(t *oracleToken) string {
	var words []string
	for len(g.tokens) > 1 && g.r.IntN(3) == 0 {
		action := oracleAction{pick(g.r, "push", "pop", "switch"), g.r.IntN(len(g.tokens))}
		t.actions = append(t.actions, action)
		words = append(words, action.String())
	}
	switch n := g.r.IntN(16); {
	case g.plain:
	case n == 0 && !t.skip:
		t.more, words = true, append(words, "more")
	case n == 1:
		t.kind, words = "Shared", append(words, "type(Shared)")
	case n == 2 && !t.skip:
		t.kind, t.rejected, words = "Error", true, append(words, `error("no")`)
	}
	if len(words) == 0 {
		return ""
	}
	return " -> " + strings.Join(words, ", ")
}

func (g *randomGrammar) lookahead() *pattern {
	p := pick(g.r, g.leaf(), g.sequence(g.leaf(), g.leaf()), g.choice(g.leaf(), pattern{text: "EOF", ends: atEnd}))
	return &p
}

func (g *randomGrammar) word() string {
	return pick(g.r, "a", "b", "c", "ab", "ba", "abc", "aab", "(", ")", " ", "\n", "é", "😀")
}

func literal(text string) pattern {
	return pattern{strconv.QuoteToASCII(text), exactly(text), regexp.QuoteMeta(text)}
}

func (g *randomGrammar) leaf() pattern {
	switch g.r.IntN(7) {
	case 0:
		p := g.sequence(g.class("(?i:a)"), g.class("(?i:b)"))
		p.text = `"aB"i`
		return p
	case 1, 2, 3:
		return g.class(pick(g.r, "[ab]", "[a-c]", "[^a]", `[^\n)]`, ".", `[c-\xE9]`, `\s`, `[^b\s]`))
	}
	return literal(g.word())
}

func (g *randomGrammar) sequence(a, b pattern) pattern {
	return pattern{"(" + a.text + " " + b.text + ")", then(a, b), "(?:" + a.re2 + b.re2 + ")"}
}

func (g *randomGrammar) choice(a, b pattern) pattern {
	return pattern{"(" + a.text + " | " + b.text + ")", either(a, b), "(?:" + a.re2 + "|" + b.re2 + ")"}
}

func (g *randomGrammar) pattern(depth int) pattern {
	if depth == 0 {
		return g.leaf()
	}
	a, b := g.pattern(depth-1), g.pattern(g.r.IntN(depth))
	star := pattern{"(" + a.text + ")*", repeated(a), "(?:" + a.re2 + ")*"}
	switch form := g.r.IntN(9); {
	case form == 0:
		return g.choice(a, b)
	case form == 1:
		return g.sequence(b, pattern{"(" + a.text + ")?", either(a, literal("")), "(?:" + a.re2 + ")?"})
	case form == 2:
		return pattern{"(" + a.text + ")+", then(pattern{ends: star.ends}, a), "(?:" + a.re2 + ")+"}
	case form == 3:
		return g.sequence(star, b)
	case form == 4:
		return g.sequence(b, star)
	case form == 5 && !g.plain:
		return pattern{text: "(" + a.text + " - " + b.text + ")", ends: without(a, b)}
	case form == 6 && !g.plain:
		text := g.word()
		return g.sequence(b, pattern{text: "until(" + strconv.QuoteToASCII(text) + ")", ends: until(text)})
	}
	return g.sequence(a, b)
}

// input returns about size bytes, with runs long enough for a scan to overrun.
func (g *randomGrammar) input(size int) string {
	var input strings.Builder
	for input.Len() < size {
		switch n := g.r.IntN(60); {
		case n >= 48 && g.layout:
			input.WriteString("\n" + pick(g.r, "", "", " ", " ", "  ", "  ", "    ", "\t", " \t", "\f", "\f  ", " \f\t\f "))
		case n >= 45 && g.layout:
			input.WriteString(")")
		case n == 0:
			input.WriteString(pick(g.r, "\xff", "\xc3", "\xf0\x9f", "€", "€€é"))
		case n <= 2:
			input.WriteString(strings.Repeat(g.word(), g.r.IntN(min(50, size))))
		case n <= 4:
			input.WriteString(pick(g.r, "A", "B", "AB"))
		default:
			input.WriteString(g.word())
		}
	}
	return input.String()
}
