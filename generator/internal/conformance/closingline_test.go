package conformance

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"github.com/prattail/rules_prattail/generator/internal/compile"
	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/generator/internal/lexer/lower"
	"github.com/prattail/rules_prattail/generator/internal/lexer/plan"
)

// closingLineGrammar returns two random tokens that end in until_line, and one that takes whatever they leave.
func closingLineGrammar(t *testing.T, r *rand.Rand) (*randomGrammar, *lower.Lexer) {
	g := &randomGrammar{r: r, lines: map[*oracleToken]string{}, tokens: make([][]*oracleToken, 1), includes: []bool{false}}
	g.bytes, g.otherwise = r.IntN(6) == 0, make([][]oracleAction, 1)
	for i, p := range []pattern{g.closedByLine(), g.closedByLine(), g.class("(?s:.)")} {
		name := fmt.Sprint("T", i)
		token := &oracleToken{name: name, kind: name, pattern: p}
		g.tokens[0], g.lines[token] = append(g.tokens[0], token), fmt.Sprintf("token %s = %s priority 0;", name, p.text)
	}
	g.link()
	var list diag.List
	if compile.Grammar("g", []byte(g.String()), &list); strings.Contains(list.String(), unclearLabel) {
		return closingLineGrammar(t, r)
	}
	return g, mustCompile(t, g.String())
}

// shortLines returns lines so alike that some close others, and so many openers stay open that the index is used.
func shortLines(r *rand.Rand, count int) string {
	var b strings.Builder
	for range count {
		for range r.IntN(5) {
			b.WriteString(pick(r, "a", "a", "b", "ab", "c", " ", " ", "(", "é", "\r"))
		}
		b.WriteString(pick(r, "\n", "\n", "\n", "\r\n"))
	}
	return b.String() + pick(r, "", "a", "ab\r", "\xff")
}

func TestClosingLinesAgreeWithOracle(t *testing.T) {
	t.Parallel()
	m, r := newModule(t), rand.New(rand.NewPCG(*seed, 10))
	var compiled []*randomGrammar
	for i := range 150 {
		g, x := closingLineGrammar(t, r)
		for _, count := range []int{2, 8, 60} {
			checkAgainstOracle(t, g, x, shortLines(r, count), false)
		}
		if i < 2*len(plan.Strategies) {
			m.addPlan(m.plan(x, plan.Strategies[i/2]), withCounters)
			compiled = append(compiled, g)
		}
	}
	run, lookups, closed := m.start(), 0, 0
	for lexer, g := range compiled {
		for _, q := range []request{{}, {Chunk: 1}, {Rewind: 3}, {Chunk: 5, Rewind: 7}} {
			q.Lexer, q.Input = lexer, shortLines(r, 150)
			got := run(q)
			g.check(t, q, got)
			lookups += got.Work["hasClosingLine"]
			for _, token := range got.Tokens {
				if token.Kind == "T0" {
					closed++
				}
			}
		}
	}
	if lookups < 100 || closed < 100 {
		t.Errorf("the inputs test too little: %d openers are looked up in the index, and %d are closed", lookups, closed)
	}
}

// One line can close many marks, if the pattern after the label takes the label's letters too.
func TestMarksOfOneLineAreFoundInTheIndex(t *testing.T) {
	r := rand.New(rand.NewPCG(*seed, 11))
	x := mustCompile(t, `token Here = "<" mark:/[abc]+/ "\n" until_line(/ */ mark /(ab|ba|bb)*a?/); token Other = /(?s:.)/;`)
	word := func() string {
		return strings.Repeat(pick(r, "a", "ab", "aab", "aba", "b"), r.IntN(6)) + pick(r, "a", "b", "ba")
	}
	for range 2000 {
		first, second := word(), word()
		mark, line := pick(r, word(), first, first+second[:len(second)/2]), pick(r, "", " ")+first+second+pick(r, "", "b", word())
		tokens := interpret(x, strings.Repeat("<c\n", 20)+"<"+mark+"\n"+line, false).Tokens
		want := regexp.MustCompile("^ *" + mark + "(ab|ba|bb)*a?$").MatchString(line)
		if got := tokens[len(tokens)-1].Kind == "Here"; got != want {
			t.Fatalf("that %s closes %s is %t, want %t", line, mark, got, want)
		}
	}
}

func TestClosingLinesTakeLinearWork(t *testing.T) {
	t.Parallel()
	lines := func(format string) func(int) string {
		return func(size int) string {
			var b strings.Builder
			for i := 0; b.Len() < size; i++ {
				b.WriteString(strings.ReplaceAll(format, "#", fmt.Sprint(i)))
			}
			return b.String()
		}
	}
	tests := []struct {
		shape, closer string
		input         func(size int) string
	}{
		{"different marks", `/[ \t]*/ mark`, lines("<<a#\n")},
		{"marks that start other lines", `/[ \t]*/ mark`, lines("<<a#\n  a#z\n")},
		{"closers that stand only earlier", `/[ \t]*/ mark`, lines("a#\n<<a#\n")},
		{"one mark that many lines nearly close", `/[ \t]*/ mark`, lines("<<a\n a;\n")},
		{"marks of many lengths", `/[ \t]*/ mark`, func(size int) (text string) {
			for n := 1; len(text) < size; n++ {
				text += strings.Repeat("a", n) + ";\n<<" + strings.Repeat("a", n) + "\n"
			}
			return text
		}},
		{"anything after the mark", `mark /.*/`, lines("<<a#z\na#y\n")},
		{"many marks that one long line nearly closes", `mark /a*/`, func(size int) (text string) {
			for n := 1; len(text) < size/2; n++ {
				text += "<<" + strings.Repeat("a", n) + "\n"
			}
			return text + strings.Repeat("a", size/2) + ";"
		}},
		{"a mark whose last closing line is long", `/[ \t]*/ mark`, func(size int) string {
			return lines("<<c#\n")(200) + lines("<<a\na\n")(size/2) + strings.Repeat(" ", size/2) + "a"
		}},
	}
	m := newModule(t)
	for _, test := range tests {
		m.addCounting(`token Here = "<<" mark:/\w+/ "\n" until_line(`+test.closer+`); token "<<" ";" Ident; skip Space;`, plan.Table)
	}
	run := m.start()
	for i, test := range tests {
		for _, chunk := range []int{0, 100} {
			total := func(size int) (sum int) {
				const last = "<<end\nend"
				result := run(request{Lexer: i, Input: test.input(size) + "\n" + last + ";\nend", Chunk: chunk})
				if text := result.Tokens[len(result.Tokens)-1].Text; !strings.Contains(test.closer, ".*") && !strings.HasPrefix(text, last) {
					t.Errorf("%s: the opener that is closed ends up as %q", test.shape, text)
				}
				for _, work := range result.Work {
					sum += work
				}
				return sum
			}
			if small, large := total(5000), total(20_000); large > 5*small {
				t.Errorf("%s, in reads of %d: four times the input takes %d steps in place of %d", test.shape, chunk, large, small)
			}
		}
	}
}

// A reader drops old text, stops at the limit on a token, and may fail, all while a closing line is sought.
func TestClosingLinesFromAReader(t *testing.T) {
	t.Parallel()
	m, x := newModule(t), mustCompile(t, `token Here = "<<" mark:Ident "\n" until_line(/ */ mark); token Ident; skip Space;`)
	m.add(x, plan.Auto)
	run, here := m.start(), "<<E\n"+strings.Repeat(" E x\r\n", 20_000)+" E"
	input := strings.Repeat("a\n"+here+"\r\n", 8)
	if got := run(request{Input: input, Chunk: 999}); len(got.Tokens) != 16 || got.Tokens[15].Text != here || got.Err != "" {
		t.Errorf("%d tokens, and the error %q", len(got.Tokens), got.Err)
	}
	for limit := 3; limit < 12; limit++ {
		q := request{Input: "<<E\nx\n E\r\na", Limit: limit}
		want := run(q)
		q.Chunk = 1
		if d := difference(run(q), want); d != "" || (want.Err == "") != (limit >= len("<<E\nx\n E\r")) {
			t.Errorf("%s: %s; the error is %q", q, d, want.Err)
		}
	}
	if got := run(request{Input: "<<E\nE", Chunk: 1, ReadError: true}); got.Err == "" || len(got.Tokens) > 0 && got.Tokens[0].Kind == "Here" {
		t.Errorf("a line that a failed read cuts short gives %v and the error %q", got.Tokens, got.Err)
	}
}
