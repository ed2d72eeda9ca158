package parsers

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

func TestLevels(t *testing.T) {
	g := mustCompile(t, `
		skip Space;
		rule start = e | "limit" e@Sum | "atom" e@Name | "power" e@Power;
		rule e
		  = Ident                           -> Name
		  | "(" e ")"
		  | e "^" e@Negate                  -> Power
		  | "-" e                           -> Negate
		  | e "+" e                         -> Sum
		  | e "between" e@Sum "and" e       -> Between
		  | "not" e                         -> Not
		  | e "and" e                       -> And;`)
	for input, want := range map[string]string{
		"x between a + b and c and d": "[[x between [a + b] and c] and d]",
		"x between (a and b) and c":   "[x between [( [a and b] )] and c]",
		"x between a and not b":       "[x between a and [not b]]",
		"a ^ -b ^ c + d":              "[[a ^ [- [b ^ c]]] + d]",
		"limit -a + (not b)":          "[limit [[- a] + [( [not b] )]]]",
		"atom (a + b)":                "[atom [( [a + b] )]]",
		"power a ^ b ^ c":             "[power [a ^ [b ^ c]]]",
		"x between not a and b":       "",
		"x between a + not b and c":   "",
		"a ^ not b":                   "",
		"limit a and b":               "",
		"limit - not a":               "",
		"atom -a":                     "",
		"power a ^ -b":                "",
	} {
		root, err := g.newParser(1, input, false).Tree()
		if (err != nil) != (want == "") || err == nil && bracketed(root) != want {
			t.Errorf("%s: got %s and %v, want %q", input, bracketed(root), err, want)
		}
	}
}

// A test after a right operand must not make an ordinary call of it.
func TestATestAfterARightOperand(t *testing.T) {
	g := mustCompile(t, `skip Space; rule e = Ident -> Name | e "^" e | "-" e@Name !"^" | e "*" e !line_break | e "+" e;`)
	for input, want := range map[string]string{
		"a * b + c":  "[[a * b] + c]",
		"-a * b ^ c": "[[- a] * [b ^ c]]",
		"a * b\n+ c": "",
		"-a ^ b":     "",
	} {
		root, err := g.newParser(1, input, false).Tree()
		if (err != nil) != (want == "") || err == nil && bracketed(root) != want {
			t.Errorf("%q: got %s and %v, want %q", input, bracketed(root), err, want)
		}
	}
}

// A randomOperator is one alternative of the rule e of a testedGrammar. Each has a level of its own.
type randomOperator struct {
	hasLeft, hasRight bool
	mark              string // right, nonassoc or ""
	// sign is all that stands between the operands, and last is a test after the right one, or an empty sequence.
	sign, last *part
	right      int // the level written on the right operand, or 0
}

// signs has a letter for each operator that e can have.
const signs = "dfghi"

// addOperators gives g the rule e. The level of an operator is its index plus one, and the level after the last is that of the primaries.
func (g *testedGrammar) addOperators() {
	g.operators = make([]randomOperator, 2+g.rng.IntN(len(signs)-1))
	g.alphabet += signs[:len(g.operators)]
	sometimes := func(oneIn int, parts ...*part) *part {
		if g.rng.IntN(oneIn) != 0 {
			parts = nil
		}
		return sequence(parts...)
	}
	surelyInfix := g.rng.IntN(len(g.operators))
	for i := range g.operators {
		o := randomOperator{hasLeft: true, hasRight: true, last: sometimes(5, g.test())}
		switch form := g.rng.IntN(5); {
		case i == surelyInfix || form < 2:
			o.mark = []string{"", "", "right", "nonassoc"}[g.rng.IntN(4)]
		case form < 4:
			o.hasLeft = false
		default:
			o.hasRight = false
		}
		if o.hasRight && o.mark != "nonassoc" && g.rng.IntN(3) == 0 {
			o.right = g.level()
		}
		// A sign may be any token, the soft keyword too. So may the one after a middle operand, as "and" is in BETWEEN.
		sign, closer := signs[i], ")"+g.letters(1)
		if g.rng.IntN(6) == 0 {
			sign = g.letters(1)[0]
		}
		middle := sometimes(4, &part{op: '@', level: g.level()}, &part{op: closer[g.rng.IntN(2)]})
		// A random test would mostly name other tokens than the sign, and so leave the operator out of the language.
		first := &part{op: "&!"[g.rng.IntN(2)], sequences: []string{[]string{"_", "/", string(sign) + g.letters(1)}[g.rng.IntN(3)]}}
		o.sign = sequence(sometimes(5, first), &part{op: sign}, middle)
		g.operators[i] = o
	}
	inner := []*part{{op: '@'}, {op: 'r'}}[g.rng.IntN(4)/3]
	g.primary = &part{op: '|', parts: []*part{
		sequence(&part{op: 'a'}, sometimes(6, g.test())),
		sequence(&part{op: '('}, inner, &part{op: ')'}),
	}}
}

func (g *testedGrammar) level() int { return 1 + g.rng.IntN(len(g.operators)+1) }

func (g *testedGrammar) operatorRule() string {
	text := fmt.Sprintf("\nrule e = %s -> L%d", g.primary, len(g.operators)+1)
	for i, o := range slices.Backward(g.operators) {
		text += fmt.Sprintf("\n  | %s -> L%d", strings.Join(o.body().words(), " "), i+1) + strings.TrimSuffix(", "+o.mark, ", ")
	}
	return text + ";"
}

// body returns the whole alternative, as it is written.
func (o randomOperator) body() *part {
	body := sequence(o.sign)
	if o.hasLeft {
		body = sequence(&part{op: '@'}, o.sign)
	}
	if o.hasRight {
		body.parts = append(body.parts, &part{op: '@', level: o.right})
	}
	return sequence(body, o.last)
}

// expression is a Pratt parser that backtracks. It reads the infix and postfix operators from the level bound up, and no operator at all below floor.
func (m *matcher) expression(bound, floor, at int, then continuation) bool {
	return m.node("e<", func(then continuation) bool {
		if m.match(m.primary, at, then) {
			return true
		}
		for level := len(m.operators); level >= max(floor, 1); level-- {
			if !m.operators[level-1].hasLeft && m.operator(level, floor, at, then) {
				return true
			}
		}
		return false
	}, func(at int) bool { return m.operatorLoop(bound, floor, 0, at, then) })
}

// operatorLoop goes on after an operand, whose own operator had the level previous. It tries infix operators before postfix ones.
func (m *matcher) operatorLoop(bound, floor, previous, at int, then continuation) bool {
	// Precedence is no matter of choice: an operator that an inner loop has passed over here is not for an outer one.
	declined := m.declined[at]
	for _, isInfix := range []bool{true, false} {
		for level := len(m.operators); level >= max(bound, 1); level-- {
			o := m.operators[level-1]
			if !o.hasLeft || o.hasRight != isInfix || declined != 0 && level >= declined && !m.isLax {
				continue
			}
			if m.node("^<", func(then continuation) bool { return m.operator(level, floor, at, then) },
				func(at int) bool { return m.operatorLoop(bound, floor, level, at, then) }) {
				m.hasChain = m.hasChain || level == previous && o.mark == "nonassoc"
				return true
			}
		}
	}
	if declined == 0 || bound < declined {
		m.declined[at] = max(bound, 1)
	}
	defer func() { m.declined[at] = declined }()
	return then(at)
}

// operator matches all of an operator but its left operand.
func (m *matcher) operator(level, floor, at int, then continuation) bool {
	o := m.operators[level-1]
	last := func(at int) bool { return m.match(o.last, at, then) }
	return m.match(o.sign, at, func(at int) bool {
		switch {
		case !o.hasRight:
			return last(at)
		case o.right != 0:
			return m.expression(max(o.right, floor), max(o.right, floor), at, last)
		case o.mark == "right":
			return m.expression(level, floor, at, last)
		}
		return m.expression(level+1, floor, at, last)
	})
}
