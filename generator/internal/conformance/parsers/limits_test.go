package parsers

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/prattail/rules_prattail/generator/internal/interp"
)

func TestLexerFaultsComeThrough(t *testing.T) {
	g := mustCompile(t, templateGrammar)
	const expected = `; expected Ident, "'", "}" or end of input`
	errDisk := errors.New("the disk is gone")
	for _, test := range []struct {
		input    string
		readErr  error
		messages string
	}{
		{"a 'b", nil, `1:5: expected Text, "{" or "'", found end of input; "'" at 1:3 is not closed`},
		{"a } b", nil, "1:3: \"}\" has nothing to close"},
		{"# a } b 'c' 'd{e", nil, "1:1: unexpected character '#'" + expected + "\n1:5: \"}\" has nothing to close\n" +
			`1:17: expected "}", found end of input; "{" at 1:15 is not closed`},
		{"'{'{'{a}'}'}'", nil, "1:5: the input is nested more than 4 deep"},
		{"a 'much too long'", nil, "1:4: token is longer than the limit of 8 bytes"},
		{"# muchtoolong", nil, "1:1: unexpected character '#'" + expected + "\n1:3: token is longer than the limit of 8 bytes"},
		{"a 'b", errDisk, "1:5: cannot read the input: the disk is gone"},
		{"a #", errDisk, "1:3: unexpected character '#'" + expected + "\n1:4: cannot read the input: the disk is gone"},
	} {
		var reader io.Reader = strings.NewReader(test.input)
		if test.readErr != nil {
			reader = io.MultiReader(reader, iotest.ErrReader(test.readErr))
		}
		lexer := interp.NewReaderLexer(g.Lexer, reader)
		lexer.SetMaxModeDepth(4)
		lexer.SetMaxTokenSize(8)
		_, err := interp.NewParser(g.program, lexer, 1).Tree()
		if err == nil || err.Error() != test.messages {
			t.Errorf("%s: got\n%v\nwant\n%s", test.input, err, test.messages)
		}
		// The lexer keeps its faults too, but for an open mode, which the repair has closed.
		place := test.messages[:strings.Index(test.messages, " ")]
		if test.readErr == nil && !strings.Contains(test.messages, "expected Text") && !strings.HasPrefix(fmt.Sprint(lexer.Err()), place) {
			t.Errorf("%s: the lexer's own error is %v", test.input, lexer.Err())
		}
		if test.readErr == nil && !errors.As(err, new(*interp.LexError)) || test.readErr != nil && !(errors.Is(err, errDisk) && errors.Is(lexer.Err(), errDisk)) {
			t.Errorf("%s: the error %v does not wrap its cause", test.input, err)
		}
	}
}

func TestEveryBadStretchIsReported(t *testing.T) {
	events := mustCompile(t, jsonGrammar).events(1, "["+strings.Repeat("1,#2,", 300)+"3]", false)
	if errs := errorsOf(events); len(errs) != 300 || errs[299].Error() != `1:1499: unexpected character '#'; expected v` {
		t.Errorf("got %d errors, ending with %v", len(errs), errs[len(errs)-1])
	}
}

func TestPositionsOnAReaderSurviveLookahead(t *testing.T) {
	g := mustCompile(t, statementGrammar)
	comment := "#" + strings.Repeat("é", 400_000) + "\n"
	input := "a " + comment + "= 1;\nb " + comment + "2 " + comment + ";"
	lexer := interp.NewReaderLexer(g.Lexer, strings.NewReader(input))
	lexer.KeepSkipped(true)
	p, whole := interp.NewParser(g.program, lexer, 1), interp.NewLexer(g.Lexer, input)
	var events []interp.Event
	for event := range p.All() {
		events = append(events, event)
		if offset := event.Token().Offset; event.Kind() == interp.EventToken && p.Position(offset) != whole.Position(offset) {
			t.Errorf("offset %d is at %v, want %v", offset, p.Position(offset), whole.Position(offset))
		}
	}
	if got, want := messagesOf(events), `4:1: expected "=" or "(", found Integer "2"`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestDepthLimit(t *testing.T) {
	g := mustCompile(t, jsonGrammar)
	for limit, want := range map[int]string{5: "", 4: "1:3: rules are nested more than 4 deep"} {
		p := g.newParser(1, "[[1]]", false)
		p.SetMaxDepth(limit)
		if got := messagesOf(slices.Collect(p.All())); got != want {
			t.Errorf("with a limit of %d: got %q, want %q", limit, got, want)
		}
	}
}

func TestAnOperatorsPartsAddNoDepth(t *testing.T) {
	g := mustCompile(t, sumGrammar)
	for input, depth := range map[string]int{"(((((((((1)))))))))": 10, "1+2+3": 2, "[1+(2)]": 4} {
		for limit, fits := range map[int]bool{depth: true, depth - 1: false} {
			p := g.newParser(1, input, false)
			p.SetMaxDepth(limit)
			if _, err := p.Tree(); (err == nil) != fits {
				t.Errorf("%s with a limit of %d: got %v", input, limit, err)
			}
		}
	}
}

const sumGrammar = `skip Space; rule e = Integer | "(" e ")" | "[" (e ("," e)*)? "]" | e "+" e;`

// countingSource notes how far the parser has read.
type countingSource struct {
	*interp.Lexer
	furthest int
}

func (s *countingSource) Next() interp.Token {
	token := s.Lexer.Next()
	s.furthest = max(s.furthest, token.Offset)
	return token
}

func TestMaxErrorsGivesTheFirstErrorsAndStops(t *testing.T) {
	stopped := 0
	forEachCase(t, 10, " #", func(g *randomGrammar, rule int, input string) {
		entry, input := interp.Rule(rule+1), input+g.input(rule, "#")+input
		all := g.events(entry, input, false)
		errs := errorsOf(all)
		for limit := 1; limit <= len(errs); limit++ {
			p := g.newParser(entry, input, false)
			p.SetMaxErrors(limit)
			events := slices.Collect(p.All())
			if got, want := messagesOf(events), strings.Join(strings.Split(messagesOf(all), "\n")[:limit], "\n"); got != want {
				t.Errorf("with a limit of %d, got\n%s\nwant\n%s", limit, got, want)
			}
			last := slices.IndexFunc(events, func(e interp.Event) bool { return e.Err() == errorsOf(events)[limit-1] })
			depth := 0
			for i, e := range events {
				depth += map[interp.EventKind]int{interp.EventEnter: 1, interp.EventWrap: 1, interp.EventExit: -1}[e.Kind()]
				if i > last && e.Kind() != interp.EventExit {
					t.Errorf("the events go on after the last error: %s", g.sketch(events))
				}
			}
			if stopped++; depth != 0 {
				t.Errorf("the events do not balance: %s", g.sketch(events))
			}
		}
		if errs != nil {
			source := &countingSource{Lexer: interp.NewLexer(g.Lexer, input)}
			p := interp.NewParser(g.program, source, entry)
			p.SetMaxErrors(1)
			// The tables of a choice merge its callers, so they may look at a few tokens before they see that one is wrong.
			if root, err := p.Tree(); root.Rule != entry || err == nil || source.furthest > errs[0].Found.Offset+2*(g.Rules.K-1) {
				t.Errorf("%v: it has read up to offset %d", err, source.furthest)
			}
		}
	})
	if stopped < 20**grammarCount {
		t.Errorf("only %d parses were stopped", stopped)
	}
}

func TestALongLookAheadReadsNothingPastTheLastError(t *testing.T) {
	g := mustCompile(t, `skip Space; ordered rule all = "x"* "a" "y"* | "x"* "b" "y"*;`)
	for count := 4000; count < 9000; count += 250 {
		upToError := strings.Repeat("x ", count) + "b y "
		source := &countingSource{Lexer: interp.NewLexer(g.Lexer, upToError+"a"+strings.Repeat(" y", 200))}
		p := interp.NewParser(g.program, source, 1)
		p.SetMaxErrors(1)
		if errs := errorsOf(slices.Collect(p.All())); len(errs) != 1 || source.furthest > len(upToError) {
			t.Errorf("got %v, after reading up to offset %d", errs, source.furthest)
		}
	}
}

func TestMaxErrorsKeepsWhatALookAheadHasRead(t *testing.T) {
	g := mustCompile(t, lateGrammar)
	p := g.newParser(1, "x ((x, x)a, x", false)
	p.SetMaxErrors(1)
	events := slices.Collect(p.All())
	if got, want := g.sketch(events), "all<item<x> item<one<( item<one<( item<x> , item<x> ) a>> , item<x !>>>>"; strings.ReplaceAll(got, "x> !", "x !>") != want {
		t.Errorf("got %s", got)
	}
	if got := messagesOf(events); !strings.HasSuffix(got, `"(" at 1:3 is not closed`) {
		t.Errorf("got %s", got)
	}
}

// A stuckSource gives one token for ever.
type stuckSource struct {
	tokenList
	token interp.Token
	count int
}

func (s *stuckSource) Next() interp.Token {
	s.count++
	return s.token
}

func lastError(root *interp.Node, _ error) (last *interp.ParseError) {
	for n := range root.All() {
		last = cmp.Or(n.Err, last)
	}
	return last
}

func TestASourceThatMakesNoProgress(t *testing.T) {
	g := mustCompile(t, sumGrammar)
	for kind := 1; kind < len(g.table.Kinds); kind++ {
		source := &stuckSource{token: interp.Token{Kind: interp.Kind(kind), Text: "x"}}
		err := lastError(interp.NewParser(g.program, source, 1).Tree())
		if err.Cause != interp.ParserNoProgress || !strings.Contains(err.Message, "the source makes no progress") || source.count > 300_000 {
			t.Errorf("%s: got %v after %d tokens", g.table.Kinds[kind].Name, err, source.count)
		}
	}
	// Tokens need no offsets, as long as the rules read them.
	ones := mustCompile(t, `token Integer; ordered rule all = Integer* "." | Integer*;`)
	for _, asTree := range []bool{false, true} {
		source := append(tokenList(slices.Repeat([]interp.Token{{Kind: 2, Text: "1"}}, 100_000)), interp.Token{})
		p := interp.NewParser(ones.program, &source, 1)
		if asTree && lastError(p.Tree()) != nil || errorsOf(slices.Collect(p.All())) != nil {
			t.Errorf("a valid source without offsets is refused")
		}
	}
}

func TestCauses(t *testing.T) {
	g := mustCompile(t, sumGrammar)
	parser := func(input string) *interp.Parser { return g.newParser(1, input, false) }
	deep := parser("((1))")
	deep.SetMaxDepth(2)
	long := interp.NewLexer(g.Lexer, "123456789")
	long.SetMaxTokenSize(4)
	ambiguous := mustCompile(t, `ordered rule r = s "x" | s "y"; ordered rule s = "a" s? s? "a"? | "a" s "a" s;`)
	for want, p := range map[interp.ParserCause]*interp.Parser{
		interp.ParserSyntax:         parser("(1"),
		interp.ParserLexerFault:     parser("1 + #2"),
		interp.ParserLexerLimit:     interp.NewParser(g.program, long, 1),
		interp.ParserDepthLimit:     deep,
		interp.ParserAmbiguityLimit: ambiguous.newParser(1, strings.Repeat("a", 3000)+"y", false),
		interp.ParserReadError:      interp.NewParser(g.program, interp.NewReaderLexer(g.Lexer, iotest.ErrReader(io.ErrClosedPipe)), 1),
		interp.ParserBadCall:        g.newParser(9, "1", false),
	} {
		if err := lastError(p.Tree()); err == nil || err.Cause != want {
			t.Errorf("want the cause %v, got %#v", want, err)
		}
	}
}

func TestUnknownEntry(t *testing.T) {
	for _, entry := range []interp.Rule{0, 5} {
		if root, err := mustCompile(t, jsonGrammar).newParser(entry, "1", false).Tree(); root == nil || err == nil || !strings.Contains(err.Error(), "no rule") {
			t.Errorf("rule %d: got %v and %v", entry, root, err)
		}
	}
}

// These would take hours if each error cost the depth of the stack, or a search without a bound.
func TestHostileInputEnds(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	noise := func(words ...string) string {
		var b strings.Builder
		for range 30_000 {
			b.WriteString(words[rng.IntN(len(words))])
		}
		return b.String()
	}
	for _, test := range []struct{ grammar, input string }{
		{jsonGrammar, noise("[", "]", "{", "}", ",", ":", `"a"`, "1 ", "#")},
		{jsonGrammar, strings.Repeat("[", 40_000) + noise("}", ":", "1,")},
		{jsonGrammar, "[" + strings.Repeat(`,"`+"\n", 30_000)},
		{statementGrammar, noise("(", ")", "{", "}", ",", ";", "a ", "1 ", "=", "+", "if ")},
		{`rule r = l | "(" l ")"; rule l = "a" l?;`, strings.Repeat("a", 60_000) + strings.Repeat(")aaaa", 30_000)},
	} {
		events := mustCompile(t, test.grammar).events(1, test.input, true)
		if err := checkWhole(events, 1, test.input); err != nil || errorsOf(events) == nil {
			t.Errorf("%.40s: %v, and %d errors", test.input, err, len(errorsOf(events)))
		}
	}
}
