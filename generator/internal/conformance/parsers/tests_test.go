package parsers

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/prattail/rules_prattail/generator/internal/compile"
	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/generator/internal/interp"
	"github.com/prattail/rules_prattail/generator/internal/parser/plan"
)

// A part is a piece of a random rule with tests. The oracle matches parts directly, and knows nothing of variants.
type part struct {
	op        byte // a letter, '$' for EOF, 'r' for a call, '@' for a call of e, ' ' for a sequence, '|', '?', '*', '&' or '!'
	rule      int
	level     int // of a call of e, or 0
	parts     []*part
	sequences []string // of a test; "_" is a gap and "/" a line break
}

func sequence(parts ...*part) *part { return &part{op: ' ', parts: parts} }

// In a testedGrammar, "c" may be a soft keyword that also fits where a rule names "a". It may have a rule e with operators.
type testedGrammar struct {
	*language
	rng    *rand.Rand
	rules  []*part
	isSoft bool
	text   string
	// alphabet has the letters that rules, tests and inputs draw from.
	alphabet string
	// primary and operators are the alternatives of e. The loosest operator is the first.
	primary   *part
	operators []randomOperator
}

func newTestedGrammar(rng *rand.Rand, isOrdered, hasOperators bool) *testedGrammar {
	for {
		g := &testedGrammar{rng: rng, alphabet: "abc", rules: make([]*part, 1+rng.IntN(3)), isSoft: rng.IntN(2) == 0}
		g.text = `option parser; skip Space; token A = /a/; token "b";` + map[bool]string{true: `token "c" -> soft(A);`, false: `token "c";`}[g.isSoft]
		if isOrdered {
			g.text += "option ordered;"
		}
		if hasOperators {
			g.addOperators()
		}
		for i := range g.rules {
			g.rules[i] = g.part(2 + rng.IntN(2))
			if hasOperators && i == 0 {
				g.rules[i] = sequence(g.callOfE(), []*part{sequence(), g.part(1)}[rng.IntN(2)])
			}
			g.text += fmt.Sprintf("\nrule r%d = (%s);", i, g.rules[i])
		}
		if hasOperators {
			g.text += g.operatorRule() + "\ntoken " + spellLetters(g.alphabet[3:]) + ";"
		}
		var list diag.List
		if result := compile.Grammar("g", []byte(g.text), &list); result != nil && result.Rules.Alphabet.HasTests && !strings.Contains(list.String(), "never finish") {
			g.language = newLanguage(result, plan.New(result.Rules))
			return g
		}
	}
}

func (g *testedGrammar) part(depth int) *part {
	switch n := g.rng.IntN(20); {
	case n < 3 || depth == 0 && n < 6:
		return g.test()
	case depth == 0 && n < 11 && g.operators != nil && g.rng.IntN(2) == 0:
		return g.callOfE()
	case depth == 0 && n < 9:
		return &part{op: 'r', rule: g.rng.IntN(len(g.rules))}
	case depth == 0 || n == 3:
		return &part{op: g.letters(1)[0]}
	case n < 16:
		p := &part{op: "  |"[g.rng.IntN(3)]}
		for range 2 + g.rng.IntN(2) {
			p.parts = append(p.parts, g.part(g.rng.IntN(depth)))
		}
		return p
	}
	return &part{op: "?*"[g.rng.IntN(2)], parts: []*part{g.part(depth - 1)}}
}

func (g *testedGrammar) test() *part {
	test := &part{op: "&!!"[g.rng.IntN(3)]}
	for range 1 + g.rng.IntN(4)/3 {
		sequence := []string{"_", "/", "/", "$", g.letters(1), g.letters(1), g.letters(2), g.letters(3), g.letters(1) + "$"}[g.rng.IntN(9)]
		test.sequences = append(test.sequences, sequence)
	}
	return test
}

func (g *testedGrammar) callOfE() *part { return &part{op: '@', level: g.rng.IntN(2) * g.level()} }

func (g *testedGrammar) letters(count int) (text string) {
	for range count {
		text += string(g.alphabet[g.rng.IntN(len(g.alphabet))])
	}
	return text
}

func spellLetters(letters string) (text string) {
	names := map[rune]string{'a': "A", '$': "EOF", '_': "gap", '/': "line_break", '|': "|"}
	for _, letter := range letters {
		text += cmp.Or(names[letter], `"`+string(letter)+`"`) + " "
	}
	return text
}

// words spells the parts of a sequence, and those of the sequences in it.
func (p *part) words() (words []string) {
	if p.op != ' ' {
		return []string{p.String()}
	}
	for _, inner := range p.parts {
		words = append(words, inner.words()...)
	}
	return words
}

func (p *part) String() string {
	var parts []string
	for _, inner := range p.parts {
		parts = append(parts, inner.String())
	}
	switch p.op {
	case 'r':
		return fmt.Sprint("r", p.rule)
	case '@':
		return strings.TrimSuffix(fmt.Sprint("e@L", p.level), "@L0")
	case ' ':
		return "(" + strings.Join(p.words(), " ") + ")"
	case '|':
		return "(" + strings.Join(parts, " | ") + ")"
	case '?', '*':
		return "((" + parts[0] + ")" + string(p.op) + ")"
	case '&', '!':
		return string(p.op) + "(" + spellLetters(strings.Join(p.sequences, "|")) + ")"
	}
	return spellLetters(string(p.op))
}

// input returns a random text that is often a sentence of the first rule. It pays no heed to tests or levels.
func (g *testedGrammar) input() string {
	var text strings.Builder
	var write func(p *part, depth int)
	write = func(p *part, depth int) {
		switch {
		case depth > 12 || p.sequences != nil:
		case p.op == 'r':
			write(g.rules[p.rule], depth+1)
		case p.op == '@' && (depth > 6 || g.rng.IntN(4) == 0):
			write(g.primary.parts[g.rng.IntN(6)/5], min(depth, 7))
		case p.op == '@':
			write(g.operators[g.rng.IntN(len(g.operators))].body(), depth)
		case p.op == ' ':
			for _, inner := range p.parts {
				write(inner, depth+1)
			}
		case p.op == '|':
			write(p.parts[g.rng.IntN(len(p.parts))], depth+1)
		case p.parts != nil:
			for range g.rng.IntN(map[byte]int{'?': 2, '*': 3}[p.op]) {
				write(p.parts[0], depth+1)
			}
		case text.Len() < 24+8*len(g.operators):
			letter := string(p.op)
			if g.rng.IntN(10+10*len(g.operators)) == 0 {
				letter = g.letters(1)
			} else if letter == "a" && g.isSoft && g.rng.IntN(4) == 0 {
				letter = "c"
			}
			text.WriteString([]string{"", " ", "\n", " \n "}[g.rng.IntN(4)] + letter)
		}
	}
	write(g.rules[0], 0)
	return text.String() + []string{"", "", " ", "\n"}[g.rng.IntN(4)]
}

// A matcher finds the first parse of an input by plain backtracking.
type matcher struct {
	*testedGrammar
	letters string   // of the tokens, and then $ for ever
	before  []string // the skipped text before each
	sketch  []string
	steps   int
	// furthest is the most tokens that any path has read.
	furthest int
	// declined has, for each token, the lowest level of the operators that a loop has passed over there, or 0.
	declined map[int]int
	// isLax lets an outer loop take such an operator all the same.
	isLax bool
	// hasChain is set if the parse that was found chains a nonassoc operator, which is an error.
	hasChain bool
}

// A continuation matches all that is left, from the token with the given index.
type continuation func(at int) bool

func (g *testedGrammar) newMatcher(input string) *matcher {
	m := &matcher{testedGrammar: g, before: []string{""}, declined: map[int]int{}}
	for _, r := range input {
		if r == ' ' || r == '\n' {
			m.before[len(m.letters)] += string(r)
		} else {
			m.letters, m.before = m.letters+string(r), append(m.before, "")
		}
	}
	m.letters += "$$$"
	return m
}

func (m *matcher) fits(at int, named byte) bool {
	return m.letters[at] == named || m.isSoft && named == 'a' && m.letters[at] == 'c'
}

func (m *matcher) comesNext(at int, sequence string) bool {
	switch sequence {
	case "_":
		return m.before[at] != ""
	case "/":
		return strings.Contains(m.before[at], "\n")
	}
	for i := range sequence {
		if !m.fits(at+i, sequence[i]) {
			return false
		}
	}
	return true
}

func (m *matcher) with(text string, rest func() bool) bool {
	m.sketch = append(m.sketch, text)
	if rest() {
		return true
	}
	m.sketch = m.sketch[:len(m.sketch)-1]
	return false
}

// node matches children, and sketches them as those of a node.
func (m *matcher) node(opening string, children func(then continuation) bool, then continuation) bool {
	return m.with(opening, func() bool {
		return children(func(at int) bool { return m.with(">", func() bool { return then(at) }) })
	})
}

func (m *matcher) match(p *part, at int, then continuation) bool {
	m.furthest = max(m.furthest, at)
	if m.steps++; m.steps > 100_000 {
		return false
	}
	switch p.op {
	case 'r':
		return m.node(fmt.Sprint("r", p.rule, "<"), func(then continuation) bool { return m.match(m.rules[p.rule], at, then) }, then)
	case '@':
		return m.expression(p.level, p.level, at, then)
	case ' ':
		if len(p.parts) == 0 {
			return then(at)
		}
		return m.match(p.parts[0], at, func(at int) bool { return m.match(sequence(p.parts[1:]...), at, then) })
	case '|':
		return slices.ContainsFunc(p.parts, func(alternative *part) bool { return m.match(alternative, at, then) })
	case '?':
		return m.match(p.parts[0], at, then) || then(at)
	case '*':
		return m.match(p.parts[0], at, func(at int) bool { return m.match(p, at, then) }) || then(at)
	case '&', '!':
		return slices.ContainsFunc(p.sequences, func(sequence string) bool { return m.comesNext(at, sequence) }) == (p.op == '&') && then(at)
	}
	if !m.fits(at, p.op) {
		return false
	}
	m.furthest = max(m.furthest, at+1)
	return m.with(m.letters[at:at+1], func() bool { return then(at + 1) })
}

func (m *matcher) parse() (sketch string, found bool) {
	found = m.match(&part{op: 'r'}, 0, func(at int) bool { return m.letters[at] == '$' })
	return strings.NewReplacer("< ", "<", " >", ">").Replace(strings.Join(m.sketch, " ")), found
}

// restsOnPrecedence reports whether the first parse would change if an outer operand could take an operator that an inner one has passed over.
// A choice that one token settles rules that out. One that takes later tokens does not, so it may give either result.
func (m *matcher) restsOnPrecedence(input, sketch string) bool {
	lax := m.newMatcher(input)
	lax.isLax = true
	laxSketch, _ := lax.parse()
	return laxSketch != sketch || lax.furthest != m.furthest
}

// checkOtherWays compares events with those under KeepSkipped, with those of the stepped parser, and with the tree.
func (g *testedGrammar) checkOtherWays(t *testing.T, stepped *language, input string, events []interp.Event, variant int) {
	if all := g.events(1, input, true); checkWhole(all, 1, input) != nil || messagesOf(all) != messagesOf(events) {
		t.Errorf("with KeepSkipped: %s\n%s", g.sketch(all), messagesOf(all))
	}
	if byOps := stepped.events(1, input, false); spell(byOps) != spell(events) {
		t.Errorf("moved: %s\nstepped: %s", g.sketch(events), g.sketch(byOps))
	}
	checkFastPath(t, g.language, 1, input, variant)
}

func TestTestsSoftKeywordsAndLevelsAgreeWithBacktracking(t *testing.T) {
	rng, accepted, refused := rand.New(rand.NewPCG(11, 1)), 0, 0
	for i := range 5 * *grammarCount {
		g := newTestedGrammar(rng, i%3 != 0, i%2 == 0)
		stepped := newLanguage(g.Result, plan.WithoutMoves(g.Rules))
		mayBeLax := g.operators != nil && g.table.Table.Predicts()
		for variant := range 30 {
			input := g.input()
			m := g.newMatcher(input)
			want, found := m.parse()
			if mayBeLax && m.restsOnPrecedence(input, want) {
				continue
			}
			events := g.events(1, input, false)
			errs := errorsOf(events)
			switch {
			case m.steps > 100_000:
			case m.hasChain:
				if !strings.Contains(messagesOf(events), "an operator of the same level") {
					t.Errorf("got %s for the chain %s", g.sketch(events), want)
				}
			case found && g.sketch(events) != want || !found && errs == nil:
				t.Errorf("got  %s\nwant %s\n%s", g.sketch(events), want, messagesOf(events))
			case found:
				accepted++
			case strings.Contains(errs[0].Message, "an operator of the same level"): // a chain before the place where every path fails
			case len(strings.Join(strings.Fields(input[:errs[0].Found.Offset]), "")) != m.furthest:
				t.Errorf("%v, but a path reads %d tokens", errs[0], m.furthest)
			default:
				refused++
			}
			// Recovery takes most of the time, so only some of the broken inputs are parsed in every way.
			if found || variant < 12 {
				g.checkOtherWays(t, stepped, input, events, variant)
			}
			if t.Failed() {
				t.Fatalf("for %q in\n%s", input, g.text)
			}
		}
	}
	if 5*min(accepted, refused) < accepted+refused {
		t.Errorf("the inputs are one-sided: %d accepted, %d refused", accepted, refused)
	}
}

const scriptGrammar = `
	skip Space;
	skip Comment = "/*" until("*/");
	token Ident as "a name";
	token "let" "of" -> soft(Ident);
	rule file = stmt*;
	ordered rule stmt = "let" "[" Ident "]" "=" expr end | "return" (!line_break expr)? end | !("{" | "let" "[") expr end | "{" stmt* "}";
	ordered fragment end = ";" | &("}" | EOF) | &line_break;
	ordered rule expr = Ident | "{" "}" | "++" expr | expr !line_break "++" | expr "[" expr "]" | expr ">" !gap ">" expr | expr ">" expr;`

func TestMessagesForTests(t *testing.T) {
	const arrows = `skip Space; rule f = Ident !line_break "=>" Ident | "#" &gap Ident | "@" &("a" "b") "a" Ident? "b"? | "%" !("a" "b") "a" "b"? ".";`
	for _, test := range []struct{ grammar, input, want string }{
		{scriptGrammar, "a\n++b; { return /*\n*/ let } of[let] >> a", ""},
		{scriptGrammar, "a b", `1:3: expected a line break, "[", ";", "++", ">" or end of input, found a name "b"`},
		{scriptGrammar, "a > > b", `1:5: a space is not allowed before ">"`},
		{scriptGrammar, "a[;]", `1:3: expected a name, "{" or "++", found ";"`},
		{scriptGrammar, ";", `1:1: expected stmt or end of input, found ";"`},
		{arrows, "x\n=> y", `2:1: a line break is not allowed before "=>"`},
		{arrows, "#x", `1:2: expected a space, found Ident "x"`},
		{arrows, "@ a x", `1:3: "a" must be followed by "b" here`},
		{arrows, "% a b.", `1:3: "a" cannot be followed by "b" here`},
	} {
		if got, _, _ := strings.Cut(messagesOf(mustCompile(t, test.grammar).events(1, test.input, false)), "\n"); got != test.want {
			t.Errorf("%q\ngot  %s\nwant %s", test.input, got, test.want)
		}
	}
}

func TestAChoiceThatTestsSettleNeedsNoLookAhead(t *testing.T) {
	for _, rules := range []string{
		`rule s = "{" "}" | !"{" e; rule e = "{" "}" | Ident;`,
		`rule s = "a" "b" | !("a" "b") e; rule e = "a" "b"?;`,
		`rule s = "a" "b" "c" | !("a" "b" "c") e; rule e = "a" "b" "c"?;`,
		`rule all = s*; rule s = "return" (!line_break Ident)? (";" | &line_break) | Ident;`,
		`rule e = Ident | e ">" !gap ">" e | e ">" &gap e;`,
	} {
		if g := mustCompile(t, "skip Space;"+rules); strings.Contains(g.table.String(), "look-ahead") {
			t.Errorf("%s\n%s", rules, g.table)
		}
	}
}

func TestSkippedTextStaysOutsideARuleThatATestLeavesEmpty(t *testing.T) {
	g := mustCompile(t, `skip Space; rule s = "a" o "b" "."?; rule o = (!line_break "b" "c")?;`)
	for variant := range 12 {
		checkFastPath(t, g, 1, "a\nb", variant)
		checkFastPath(t, g, 1, "a\nb . .", variant)
	}
}

func TestALineBreakFarBackInAReader(t *testing.T) {
	g := mustCompile(t, scriptGrammar)
	comments := strings.Repeat("/* a comment */ ", 100_000)
	for input, isValid := range map[string]bool{"a\n" + comments + "b": true, "a " + comments + "b": false} {
		events := slices.Collect(interp.NewParser(g.program, interp.NewReaderLexer(g.Lexer, strings.NewReader(input)), 1).All())
		if got := messagesOf(events); (got == "") != isValid {
			t.Errorf("%.5q: got %q", input, got)
		}
	}
}
