package parsers

import (
	"fmt"
	"math/rand/v2"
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

// A randomOperator is one alternative of a random rule e. Each has a level and signs of its own.
type randomOperator struct {
	hasLeft, hasRight bool
	mark              string // right, nonassoc or ""
	sign              string
	// If closer is set, an operand stands between it and the sign. It may be the sign of a looser operator, as "and" is.
	closer string
	// middle and right are the levels written on those operands, or 0.
	middle, right int
}

// randomOperators has the loosest first, so that the level of each is its index plus one. The level after the last is that of the names.
type randomOperators []randomOperator

func newRandomOperators(random *rand.Rand) randomOperators {
	operators := make(randomOperators, 2+random.IntN(5))
	someLevel := func() int { return 1 + random.IntN(len(operators)+1) }
	surelyInfix := random.IntN(len(operators))
	for i := range operators {
		o := randomOperator{hasLeft: true, hasRight: true, sign: fmt.Sprint("s", i)}
		switch form := random.IntN(5); {
		case i == surelyInfix || form < 2:
			o.mark = []string{"", "", "right", "nonassoc"}[random.IntN(4)]
		case form < 4:
			o.hasLeft = false
		default:
			o.hasRight = false
		}
		if o.hasRight && o.mark != "nonassoc" && random.IntN(3) == 0 {
			o.right = someLevel()
		}
		if random.IntN(3) == 0 {
			o.closer, o.middle = fmt.Sprint("c", i), someLevel()
			if looser := random.IntN(len(operators)); looser < i && looser+1 < o.middle {
				o.closer = operators[looser].sign
			}
		}
		operators[i] = o
	}
	return operators
}

// grammar has the entry rule start, in which the first token says at which level e is read.
func (operators randomOperators) grammar(ordered bool) string {
	operand := func(level int) string { return strings.TrimSuffix(fmt.Sprintf("e@L%d", level), "@L0") }
	var b strings.Builder
	if ordered {
		b.WriteString("option ordered; ")
	}
	b.WriteString(`skip Space; rule start = "at0" e`)
	for level := 1; level <= len(operators)+1; level++ {
		fmt.Fprintf(&b, ` | "at%d" %s`, level, operand(level))
	}
	fmt.Fprintf(&b, ";\nrule e = \"x\" -> L%d | \"(\" e \")\"", len(operators)+1)
	for i, o := range slices.Backward(operators) {
		b.WriteString("\n  |")
		if o.hasLeft {
			b.WriteString(" e")
		}
		fmt.Fprintf(&b, " %q", o.sign)
		if o.closer != "" {
			fmt.Fprintf(&b, " %s %q", operand(o.middle), o.closer)
		}
		if o.hasRight {
			b.WriteString(" " + operand(o.right))
		}
		b.WriteString(strings.TrimSuffix(fmt.Sprintf(" -> L%d, %s", i+1, o.mark), ", "))
	}
	return b.String() + ";"
}

// sentence returns an expression that takes no heed of levels.
func (operators randomOperators) sentence(random *rand.Rand, depth int) (words []string) {
	switch {
	case depth == 0 || random.IntN(4) == 0:
		return []string{"x"}
	case random.IntN(6) == 0:
		return slices.Concat([]string{"("}, operators.sentence(random, depth-1), []string{")"})
	}
	o := operators[random.IntN(len(operators))]
	if o.hasLeft {
		words = operators.sentence(random, depth-1)
	}
	if words = append(words, o.sign); o.closer != "" {
		words = slices.Concat(words, operators.sentence(random, depth-1), []string{o.closer})
	}
	if o.hasRight {
		words = append(words, operators.sentence(random, depth-1)...)
	}
	return words
}

// A prattOracle is a plain Pratt parser for randomOperators. It writes trees as bracketed does.
type prattOracle struct {
	operators randomOperators
	words     []string
	failed    bool
}

func (p *prattOracle) accept(word string) bool {
	if p.failed || len(p.words) == 0 || p.words[0] != word {
		return false
	}
	p.words = p.words[1:]
	return true
}

func (p *prattOracle) expect(word string) string {
	p.failed = !p.accept(word)
	return word
}

// acceptOperator reads the sign of an operator from the given level up, and returns its level, or 0.
func (p *prattOracle) acceptOperator(hasLeft bool, from int) int {
	for i, o := range p.operators {
		if o.hasLeft == hasLeft && i+1 >= from && p.accept(o.sign) {
			return i + 1
		}
	}
	return 0
}

// expression reads the infix and postfix operators from the level bound up, and no operator at all below floor.
func (p *prattOracle) expression(bound, floor int) (tree string) {
	if level := p.acceptOperator(false, floor); level != 0 {
		tree = "[" + p.afterSign(level, floor) + "]"
	} else if p.accept("(") {
		tree = "[( " + p.expression(0, 0) + " " + p.expect(")") + "]"
	} else {
		tree = p.expect("x")
	}
	for previous := 0; ; {
		level := p.acceptOperator(true, bound)
		if level == 0 {
			return tree
		}
		p.failed = level == previous && p.operators[level-1].mark == "nonassoc"
		tree, previous = "["+tree+" "+p.afterSign(level, floor)+"]", level
	}
}

func (p *prattOracle) afterSign(level, floor int) string {
	o := p.operators[level-1]
	parts := []string{o.sign}
	if o.closer != "" {
		parts = append(parts, p.expression(o.middle, o.middle), p.expect(o.closer))
	}
	switch {
	case o.right != 0:
		parts = append(parts, p.expression(max(o.right, floor), max(o.right, floor)))
	case o.mark == "right":
		parts = append(parts, p.expression(level, floor))
	case o.hasRight:
		parts = append(parts, p.expression(level+1, floor))
	}
	return strings.Join(parts, " ")
}

func TestLevelsAgreeWithAPrattParser(t *testing.T) {
	verdicts := map[bool]int{}
	for seed := range uint64(150) {
		random := rand.New(rand.NewPCG(seed, 22))
		operators := newRandomOperators(random)
		grammar := operators.grammar(seed%3 == 0)
		g := mustCompile(t, grammar)
		for range 60 {
			words, level := operators.sentence(random, 3), random.IntN(2)*random.IntN(len(operators)+2)
			if at := random.IntN(len(words)); random.IntN(8) == 0 {
				words = slices.Delete(words, at, at+1)
			}
			oracle := prattOracle{operators: operators, words: words}
			want := fmt.Sprintf("[at%d %s]", level, oracle.expression(level, level))
			valid := !oracle.failed && len(oracle.words) == 0
			verdicts[valid]++
			input := fmt.Sprintf("at%d %s", level, strings.Join(words, " "))
			root, err := g.newParser(1, input, false).Tree()
			if (err == nil) != valid || valid && bracketed(root) != want {
				t.Fatalf("seed %d:\n%s\n%s\ngot  %s and %v\nwant %s, valid: %t", seed, grammar, input, bracketed(root), err, want, valid)
			}
			if err := checkWhole(g.events(1, input, true), 1, input); err != nil {
				t.Fatalf("seed %d:\n%s\n%s: %v", seed, grammar, input, err)
			}
		}
	}
	if verdicts[true] < 2000 || verdicts[false] < 2000 {
		t.Errorf("%d inputs were valid and %d were not: too few of one sort", verdicts[true], verdicts[false])
	}
}
