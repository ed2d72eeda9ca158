package parsers

import (
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/prattail/rules_prattail/generator/internal/interp"
)

// A filter is a source that a parser cannot rewind.
type filter struct {
	*interp.Lexer
	next func() interp.Token
}

func (f filter) Next() interp.Token { return f.next() }

func TestASourceGivesWhatItsLexerWould(t *testing.T) {
	forEachCase(t, 6, " #", func(g *randomGrammar, rule int, input string) {
		lexer := interp.NewLexer(g.Lexer, input)
		lexer.KeepSkipped(true)
		got := slices.Collect(interp.NewParser(g.program, filter{lexer, lexer.Next}, interp.Rule(rule+1)).All())
		if want := g.events(interp.Rule(rule+1), input, true); spell(got) != spell(want) {
			t.Errorf("got  %s\nwant %s", spell(got), spell(want))
		}
	})
}

// A tokenList has no more than a source must have.
type tokenList []interp.Token

func (l *tokenList) Next() interp.Token {
	token := (*l)[0]
	*l = (*l)[1:]
	return token
}

func (l *tokenList) Position(offset int) interp.Position {
	return interp.Position{Offset: offset, Line: 7, Column: offset}
}

func TestTokensOfOnesOwn(t *testing.T) {
	g := mustCompile(t, `option custom_source; kind Begin End; token Ident; rule block = Begin (Ident | block)* End;`)
	const begin, end, ident, unknown = 2, 3, 4, 999
	source := &tokenList{{Kind: begin}, {Kind: ident, Text: "a"}, {Kind: begin, Offset: 1}, {Kind: unknown, Offset: 2, Text: "?"},
		{Kind: ident, Offset: 3, Text: "b"}, {Kind: end, Offset: 4}, {Kind: end, Offset: 4}, {Offset: 4}}
	root, err := interp.NewParser(g.program, source, 1).Tree()
	if got, want := bracketed(root), "[ a [ ! b ] ]"; got != want || root.Children[2].Position().String() != "7:3" {
		t.Errorf("got %s at %v, want %s", got, root.Children[2].Position(), want)
	}
	if want := `7:2: unexpected "?"; expected Begin, End or Ident`; err == nil || err.Error() != want {
		t.Errorf("got %v, want %s", err, want)
	}
}

func TestSkipToAfterARepair(t *testing.T) {
	g := mustCompile(t, `skip Space; token Here = "<<E\n"; rule f = (Ident "=" (Here | Integer))*;`)
	const input = "a 1\nb = <<E\nx = 5 = =\nE\nc = 2"
	lexer := interp.NewLexer(g.Lexer, input)
	var events []interp.Event
	for event := range interp.NewParser(g.program, lexer, 1).All() {
		if events = append(events, event); event.Token().Text == "<<E\n" {
			lexer.SkipTo(strings.Index(input, "c"))
		}
	}
	if got, want := g.sketch(events), "f<a ! 1 b = <<E\n c = 2>"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

// A pipe gives its lines one to a read, and counts those that have been asked for.
type pipe struct {
	lines []string
	asked int
}

func (p *pipe) Read(buffer []byte) (int, error) {
	if p.asked++; p.asked > len(p.lines) {
		return 0, io.EOF
	}
	return copy(buffer, p.lines[p.asked-1]), nil
}

func TestEventsComeWithTheirLine(t *testing.T) {
	const lines = `skip Blank = " "; token Nl = "\n"; rule all = line*; `
	for grammar, input := range map[string]string{
		lines + `rule line = Integer ("+" Integer)* Nl;`:                       "1 + +\n2\n3 3\n4 +\n5 + 5\n6\n",
		lines + `rule line = Ident "=" Integer Nl | Ident "(" Integer ")" Nl;`: "a 1\nb = 2\nc\nd(4)\ne = 5\n",
	} {
		g, reader := mustCompile(t, grammar), &pipe{lines: strings.SplitAfter(input, "\n")}
		p, errs := interp.NewParser(g.program, interp.NewReaderLexer(g.Lexer, reader), 1), map[int]bool{}
		for event := range p.All() {
			line := p.Position(event.Token().Offset).Line
			if err := event.Err(); err != nil {
				line, errs[err.Position.Line] = err.Position.Line, true
			} else if event.Kind() != interp.EventToken || errs[line] {
				continue
			}
			if reader.asked > line {
				t.Errorf("%q: an event of line %d waits for line %d", input, line, reader.asked)
			}
		}
		if len(errs) < 2 {
			t.Errorf("%q has errors on lines %v", input, errs)
		}
	}
}

func TestAReaderRemembersWhereABracketOpened(t *testing.T) {
	g := mustCompile(t, jsonGrammar)
	input := "\n [\n  [" + strings.Repeat("[1],\n", 300_000) + "2"
	events := slices.Collect(interp.NewParser(g.program, interp.NewReaderLexer(g.Lexer, strings.NewReader(input)), 1).All())
	if got := messagesOf(events); !strings.HasSuffix(got, `; "[" at 3:3 is not closed`) {
		t.Errorf("got %s", got)
	}
}
