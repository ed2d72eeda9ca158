package antlr

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
)

// alphabet has the tokens, each of one character. So few of them make for much ambiguity.
const alphabet = "abc+-*?:()"

// A part is a token, a call of a rule, or a group of alternatives.
type part struct {
	token  byte
	rule   int
	group  [][]part
	suffix string
}

type alternative struct {
	parts []part
	right bool
}

// A grammar is the alternatives of each rule. A rule starts only with tokens, later rules,
// and as an operator with itself, since ANTLR takes no other left recursion.
type grammar struct {
	random   *rand.Rand
	rules    [][]alternative
	nullable []bool
}

func newGrammar(random *rand.Rand) *grammar {
	count := 2 + random.IntN(3)
	g := &grammar{random: random, rules: make([][]alternative, count), nullable: make([]bool, count)}
	for i := count - 1; i >= 0; i-- {
		if random.IntN(2) == 0 {
			g.rules[i] = g.operators(i)
		} else {
			g.rules[i] = g.choices(i)
		}
	}
	return g
}

func (g *grammar) token(among string) part { return part{token: among[g.random.IntN(len(among))]} }

func (g *grammar) operators(rule int) []alternative {
	self := part{rule: rule}
	alternatives := []alternative{{parts: []part{g.token("abc")}}, {parts: []part{self, g.token("+-*"), self}}}
	for range 1 + g.random.IntN(5) {
		op := g.token("+-*?")
		forms := [][]part{
			{self, op, self},
			{self, {group: [][]part{{op}, {g.token("+-*")}}}, self},
			{op, self},
			{self, op},
			{self, {token: '?'}, self, {token: ':'}, self},
			{self, {token: '('}, {rule: g.random.IntN(len(g.rules)), suffix: "?"}, {token: ')'}},
			{{token: '('}, self, {token: ')'}},
			{{token: '('}, g.token("abc"), {token: ')'}, self},
			{op, {group: [][]part{{self}}}},
			{self, self},
			g.sequence(rule, 1),
		}
		alternatives = append(alternatives, alternative{forms[g.random.IntN(len(forms))], g.random.IntN(3) == 0})
	}
	g.random.Shuffle(len(alternatives), func(i, j int) { alternatives[i], alternatives[j] = alternatives[j], alternatives[i] })
	return alternatives
}

func (g *grammar) choices(rule int) []alternative {
	alternatives := []alternative{{parts: []part{g.token("abc")}}}
	for range 1 + g.random.IntN(3) {
		parts := g.sequence(rule, 2)
		alternatives = append(alternatives, alternative{parts: parts})
		if g.random.IntN(2) == 0 {
			// Only the end tells these two apart, however long the rest is.
			alternatives = append(alternatives, alternative{parts: append(slices.Clip(parts), g.token(alphabet))})
		}
	}
	if g.nullable[rule] = rule > 0 && g.random.IntN(5) == 0; g.nullable[rule] {
		alternatives = append(alternatives, alternative{})
	}
	g.random.Shuffle(len(alternatives), func(i, j int) { alternatives[i], alternatives[j] = alternatives[j], alternatives[i] })
	return alternatives
}

// sequence returns parts that match at least one token. Until one is sure to have, they call only rules after the given one.
func (g *grammar) sequence(after, depth int) []part {
	var parts []part
	solid := false
	for length := 1 + g.random.IntN(3); len(parts) < length || !solid; {
		p := g.token("aabbc+-()")
		switch n := g.random.IntN(10); {
		case n < 4 && after+1 < len(g.rules):
			p = part{rule: after + 1 + g.random.IntN(len(g.rules)-after-1)}
		case n < 6 && depth > 0:
			p = part{group: [][]part{g.sequence(after, depth-1), g.sequence(after, depth-1)}[:1+g.random.IntN(2)]}
		}
		// A rule that is not made yet may turn out to match nothing, which a loop's body must not.
		isCall := p.token == 0 && p.group == nil
		if !isCall || g.rules[p.rule] != nil && !g.nullable[p.rule] {
			p.suffix = []string{"", "", "", "", "", "?", "*", "+", "??", "*?", "+?"}[g.random.IntN(11)]
			if p.suffix == "" || p.suffix[0] == '+' {
				solid, after = true, -1
			}
		}
		parts = append(parts, p)
	}
	return parts
}

// text returns the grammar in ANTLR's notation. Its first rule is start.
func (g *grammar) text(name string) string {
	text := fmt.Sprintf("grammar %s;\nstart: r0 EOF;\n", name)
	for i, alternatives := range g.rules {
		var texts []string
		for j, a := range alternatives {
			texts = append(texts, sequenceText(a.parts))
			if a.right {
				texts[j] = "<assoc=right> " + texts[j]
			}
			if i%2 == 0 {
				texts[j] += fmt.Sprintf(" # Alt%d_%d", i, j)
			}
		}
		text += fmt.Sprintf("r%d: %s;\n", i, strings.Join(texts, " | "))
	}
	return text
}

func sequenceText(parts []part) string {
	var texts []string
	for i, p := range parts {
		text := fmt.Sprintf("r%d", p.rule)
		if p.token != 0 {
			text = fmt.Sprintf("'%c'", p.token)
		} else if p.group != nil {
			var alternatives []string
			for _, parts := range p.group {
				alternatives = append(alternatives, sequenceText(parts))
			}
			text = "(" + strings.Join(alternatives, " | ") + ")"
		} else if i == 2 {
			text = text + "s+=" + text
		}
		texts = append(texts, text+p.suffix)
	}
	return strings.Join(texts, " ")
}

// maxInput is twice what LL(k) can see. ANTLR would give up on many longer ones.
const maxInput = 16

// input returns a sentence of the grammar, or now and then one with a slip in it.
func (g *grammar) input() string {
	var text string
	for text == "" || len(text) > maxInput {
		budget := g.random.IntN(12)
		text = g.derive([]part{{rule: 0}}, &budget)
	}
	if at := g.random.IntN(len(text)); g.random.IntN(4) == 0 {
		text = text[:at] + string(g.token(alphabet).token)[:g.random.IntN(2)] + text[at+g.random.IntN(2):]
	}
	return text
}

// derive makes budget free choices, and then those that finish soon.
func (g *grammar) derive(parts []part, budget *int) (text string) {
	for _, p := range parts {
		times := 1
		if p.suffix != "" && p.suffix[0] != '+' {
			times = 0
		}
		for p.suffix != "" && *budget > 0 && (times == 0 || p.suffix[0] != '?') && g.random.IntN(2) == 0 {
			times++
		}
		for range times {
			switch alternatives := g.rules[p.rule]; {
			case p.token != 0:
				text += string(p.token)
			case p.group != nil:
				text += g.derive(p.group[g.random.IntN(len(p.group))], budget)
			case *budget > 0:
				*budget--
				text += g.derive(alternatives[g.random.IntN(len(alternatives))].parts, budget)
			default:
				at := slices.IndexFunc(alternatives, func(a alternative) bool { return len(a.parts) == 1 && a.parts[0].token != 0 })
				text += string(alternatives[at].parts[0].token)
			}
		}
	}
	return text
}
