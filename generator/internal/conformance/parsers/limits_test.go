package parsers

import (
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
		{"a } b", nil, "1:3: nothing to close here: a pop with no mode to go back to"},
		{"# a } b 'c' 'd{e", nil, "1:1: unexpected character '#'" + expected + "\n1:5: nothing to close here: a pop with no mode to go back to\n" +
			`1:17: expected "}", found end of input; "{" at 1:15 is not closed`},
		{"'{'{'{a}'}'}'", nil, "1:5: modes are nested more than 4 deep"},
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
		first := test.messages[:strings.IndexAny(test.messages+";", ";\n")]
		if test.readErr == nil && !strings.Contains(first, "expected Text") && !strings.HasPrefix(fmt.Sprint(lexer.Err()), first) {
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
