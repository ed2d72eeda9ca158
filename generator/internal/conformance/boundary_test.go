package conformance

import (
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/iotest"
	"unicode/utf16"

	"github.com/prattail/rules_prattail/generator/internal/interp"
	"github.com/prattail/rules_prattail/generator/internal/lexer/lower"
	"github.com/prattail/rules_prattail/generator/internal/model"
)

// These tests use what a parser does of a lexer, on the interpreter.

func kindNamed(x *lower.Lexer, name string) interp.Kind {
	return interp.Kind(slices.IndexFunc(x.Grammar.Kinds, func(k *model.Kind) bool { return k.Name == name }))
}

func TestEveryFaultIsExplained(t *testing.T) {
	x := mustCompile(t, words+`token String = /"[a-z\x{FFFD}]*"/; skip Comment = /#.*/; token Tab = "$" -> error("no");`)
	input := "? \"a1 \"\xff\" $ ) #\xff\n( \"a"
	want := []string{
		`unexpected "?" Error 1:1`, `malformed "\"" String 1:3`, `unexpected "1" Error 1:5`, `invalid UTF-8 "\"\xff\"" String 1:7`,
		`rejected "$" Error 1:11`, `nothing to pop ")" Error 1:13`, `invalid UTF-8 "#\xff" Comment 1:15`,
		`unterminated "\"" String 2:3`, `mode open "" Error 2:1`,
	}
	for _, l := range []*interp.Lexer{interp.NewLexer(x, input), interp.NewReaderLexer(x, oneByteReader(input))} {
		var got []string
		for range 20 {
			if l.Next(); l.Faults() > len(got) {
				f := l.Fault()
				got = append(got, fmt.Sprintf("%v %q %s %v", f.Cause, f.Token.Text, x.Grammar.Kinds[f.Meant].Name, f.Err.(*interp.LexError).Position))
			}
		}
		if !slices.Equal(got, want) || l.Stopped() {
			t.Errorf("got\n%s", strings.Join(got, "\n"))
		}
	}
}

func TestRestoreForgetsALimitAndNotAReadError(t *testing.T) {
	x, broken := mustCompile(t, words), errors.New("broken")
	l := interp.NewReaderLexer(x, io.MultiReader(strings.NewReader("a longer b"), iotest.ErrReader(broken)))
	l.SetMaxTokenSize(3)
	l.Next()
	c := l.Checkpoint()
	if drain(x, l); !l.Stopped() || l.Fault().Cause != interp.LexerLimit {
		t.Fatalf("got %v", l.Fault())
	}
	l.SetMaxTokenSize(0)
	for range 2 {
		if l.Restore(c); l.Err() != nil || l.Faults() != 0 {
			t.Errorf("after Restore: %v", l.Err())
		}
		if got := texts(drain(x, l)); got != "Word:longer Error:b" || l.Err() != broken || !l.Fault().Cause.Stops() {
			t.Errorf("got %s and %v", got, l.Err())
		}
	}
}

func TestRetainKeepsAReadersText(t *testing.T) {
	x := mustCompile(t, words)
	input := "\n ( ?" + strings.Repeat("word ", 400_000) + ") " + strings.Repeat("word ", 400_000)
	for _, retain := range []bool{true, false} {
		l := interp.NewReaderLexer(x, strings.NewReader(input))
		l.SkipTo(2)
		l.Next()
		l.Next()
		l.SkipTo(1_000_000)
		c := l.Checkpoint()
		if retain {
			l.Retain(c.Offset())
		}
		l.SkipTo(len(input))
		l.Restore(c)
		if token := l.Next(); (token.Text == "word") != retain || l.Stopped() == retain || !strings.HasPrefix(l.Err().Error(), "2:4: unexpected") {
			t.Errorf("with Retain %t: got %v and %v", retain, token, l.Err())
		}
	}
}

// A script is a list of steps: "." is Next, "+Kind" is Assume, "-" is Retract, and "<" goes back before the latest token.
func TestRepairs(t *testing.T) {
	const quotes = `token Ident; token "'" -> more, push(q); mode q { token Hole = "{" -> push(main); token End = "'" -> pop; } token "}" -> pop;`
	for _, test := range []struct{ about, grammar, input, script, want string }{
		{"an assumed closer brings Newline back", indentedCode, "f(1 x\ny\n", ". . . +RParen", "Ident Newline Ident Newline"},
		{"so does a retracted opener", indentedCode, "f(\ny\n", ". . -", "Newline Ident Newline"},
		{"and one that is skipped by hand", indentedCode, "f(\ny\n", ". . < >", "Newline Ident Newline"},
		{"an assumed opener is not open at the end", indentedCode, "f(a)\n", ". . +LParen", "Ident RParen Newline"},
		{"nor is one whose closer was retracted", indentedCode, "f(a)\n", ". . . . -", "Newline"},
		{"a retracted Indent has no Dedent", indentedCode, "a\n b\n  c\n d\ne\n b\n", ". . . -", "Ident Newline Indent Ident Newline Dedent Ident Newline Ident Newline Indent Ident Newline Dedent"},
		{"nor has one under a real one", indentedCode, "a\n b\n  c\ne\n b\n", ". . . -", "Ident Newline Indent Ident Newline Dedent Ident Newline Indent Ident Newline Dedent"},
		{"a retracted Dedent is gone", indentedCode, "a\n b\nc", ". . . . . . -", "Ident Newline"},
		{"so is the last Newline", indentedCode, "a", ". . -", ""},
		{"Assume counts for after", semiCode, "+\n", ". +Number", "Semicolon"},
		{"a retracted token does not", semiCode, "+ a\n", ". . -", ""},
		{"a retracted token at the end does not come again", semiCode, "a", ". . -", ""},
		{"Assume runs actions", words, ")", "+Open", "RParen"},
		{"Retract undoes them", words, "(", ". -", ""},
		{"Assume runs those of a chain of more", quotes, "}'", "+Hole", "RBrace End"},
		{"Assume follows otherwise", `token A = "a" -> push(m); token "b"; mode m { token "c"; otherwise -> pop; }`, "ab", ". +KwB", "KwB"},
	} {
		x := mustCompile(t, test.grammar)
		l := interp.NewLexer(x, test.input)
		var latest interp.Token
		for _, step := range strings.Fields(test.script) {
			switch step[0] {
			case '.':
				latest = l.Next()
			case '-':
				l.Retract()
			case '<':
				l.Restore(l.CheckpointBefore())
			case '>':
				l.SkipTo(latest.Offset + len(latest.Text))
			default:
				if !l.Assume(kindNamed(x, step[1:])) {
					t.Errorf("%s: Assume fails", test.about)
				}
			}
		}
		var kinds []string
		for token := range l.All() {
			kinds = append(kinds, x.Grammar.Kinds[token.Kind].Name)
		}
		if got := strings.Join(kinds, " "); got != test.want || l.Err() != nil {
			t.Errorf("%s: got %s and %v, want %s", test.about, got, l.Err(), test.want)
		}
		if c := l.Checkpoint(); l.Assume(interp.KindError) || l.Checkpoint() != c {
			t.Errorf("%s: a kind that no token gives was assumed", test.about)
		}
	}
}

func TestARepairDoesNotHideALaterOpenBracket(t *testing.T) {
	x := mustCompile(t, indentedCode)
	l := interp.NewLexer(x, "a)\nf(")
	l.Next()
	l.Assume(kindNamed(x, "LParen"))
	if got, want := drain(x, l).Err, "2:2: end of input inside a bracket, which opens here"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestABlockInsideBracketsGivesOnlyTheTrueError(t *testing.T) {
	t.Parallel()
	m := newModule(t)
	m.write("g.prattail", []byte(`option parser; skip Space = /[ \t]+/; token Newline = "\n"; indentation Newline except "(" ")";
		rule file = stmt*; rule stmt = e Newline; rule e = Ident | e "(" e? ")" | "fn" ":" Newline Indent stmt+ Dedent;`))
	got := m.prattail("run(fn:\n  a\n  b\n)\n", "parse g.prattail")
	if strings.Contains(got, "end of input") || !strings.Contains(got, ":2:3: error: expected") {
		t.Errorf("got\n%s", got)
	}
}

func TestLayoutLimitsAndSkippedNewlines(t *testing.T) {
	x := mustCompile(t, indentedCode)
	for input, want := range map[string]string{
		"a\n b\n  c\n   d\ne": "4:4: indentation is more than 2 levels deep",
		"((()))\ne":           "1:3: brackets are nested more than 2 deep",
	} {
		l := interp.NewLexer(x, input)
		l.SetMaxLayoutDepth(2)
		if got := drain(x, l); got.Err != want || got.Faults != 1 || !strings.HasSuffix(texts(got), "Ident:e Newline:") {
			t.Errorf("%q: got %s and %q", input, texts(got), got.Err)
		}
	}
	l, got := interp.NewLexer(x, "\na(\n)\n\nb"), ""
	l.KeepSkipped(true)
	for range l.All() {
		got += map[bool]string{true: "s", false: "."}[l.SkippedNewline()]
	}
	if got != "s..s..s.." {
		t.Errorf("SkippedNewline gives %s", got)
	}
}

func TestLayoutOutlastsAReadersBuffer(t *testing.T) {
	x, blanks := mustCompile(t, strings.Replace(indentedCode, `/[ \t]+/`, `" "`, 1)), strings.Repeat(" ", 700_000)
	input := "a\n" + blanks + "b\n" + blanks + "c (" + blanks + "d" + blanks + "e"
	want := "3:700003: end of input inside a bracket, which opens here"
	got := drain(x, interp.NewReaderLexer(x, strings.NewReader(input)))
	if d := difference(got, interpret(x, input, false)); d != "" || got.Err != want {
		t.Errorf("%s; the error is %q", d, got.Err)
	}
}

func TestAnInvalidByteChangesNoOtherToken(t *testing.T) {
	x := mustCompile(t, semiCode+`
		skip Block = "/*" until("*/"); skip Nest = nested("[*", "*]"); token Long = "[" level:/=*/ "[" until("]" level "]");
		token Open = "'" -> more, push(quoted); mode quoted { token Part = /[^']/ -> more; token Quoted = "'" -> pop; }`)
	r := rand.New(rand.NewPCG(*seed, 6))
	for range 2000 {
		delimiters := pick(r, "#,\n", `","`, "/*,*/", "[*,*]", "[=[,]=]", "','")
		open, closer, _ := strings.Cut(delimiters, ",")
		before := codeInput(r, r.IntN(40), true) + open + pick(r, "", "a", "é", "if (")
		after := pick(r, "", "a", "é", " return") + closer + codeInput(r, r.IntN(40), true)
		bad := string([]byte{byte(0x80 + r.IntN(0x80))})
		want := interpret(x, before+"?"+after, true)
		for i, token := range want.Tokens {
			if strings.Contains(token.Text, "?") {
				want.Tokens[i].Kind, want.Tokens[i].Text = "Error", strings.Replace(token.Text, "?", bad, 1)
			}
		}
		l := interp.NewReaderLexer(x, oneByteReader(before+bad+after))
		l.KeepSkipped(true)
		for _, got := range []response{interpret(x, before+bad+after, true), drain(x, l)} {
			if d := difference(got, response{Tokens: want.Tokens, Err: got.Err, Faults: want.Faults + 1}); d != "" {
				t.Fatalf("%q: %s", before+bad+after, d)
			}
		}
	}
}

func TestPositionStyles(t *testing.T) {
	x, r := mustCompile(t, `token Any = /(?s:.)/;`), rand.New(rand.NewPCG(*seed, 7))
	var b strings.Builder
	for b.Len() < 50_000 {
		b.WriteString(pick(r, "a", "é", "😀", "\xff", "\t", strings.Repeat("b", 20), pick(r, "\r", "\n", "\r\n", "c", "d", "e")))
	}
	input := b.String()
	for _, style := range []interp.LexerPositionStyle{{}, {Bytes: true}, {UTF16: true}, {TabWidth: 8}, {LoneCR: true}, {UTF16: true, TabWidth: 4, LoneCR: true}} {
		var want []interp.Position
		at := interp.Position{Line: 1, Column: 1}
		for i, c := range input {
			if at.Offset = i; style.Bytes && len(want) > 0 && at.Column > 1 {
				at.Column += i - want[len(want)-1].Offset - 1
			}
			switch want = append(want, at); {
			case c == '\n' || c == '\r' && style.LoneCR && !strings.HasPrefix(input[i:], "\r\n"):
				at.Line, at.Column = at.Line+1, 1
			case c == '\t' && style.TabWidth > 0:
				for at.Column++; at.Column%style.TabWidth != 1; {
					at.Column++
				}
			case style.UTF16:
				at.Column += utf16.RuneLen(c)
			default:
				at.Column++
			}
		}
		for _, l := range []*interp.Lexer{interp.NewReaderLexer(x, oneByteReader(input)), interp.NewLexer(x, input)} {
			l.SetPositionStyle(style)
			for _, at := range want {
				token := l.Next()
				if got := l.Position(token.Offset); got != at {
					t.Fatalf("%+v, offset %d: got %v, want %v", style, at.Offset, got, at)
				}
				l.Position(token.Offset + len(token.Text)) // which a reader may not know yet
			}
		}
		l := interp.NewLexer(x, input)
		l.SetPositionStyle(style)
		positions := l.Positions().Position
		l.Reset("")
		var group sync.WaitGroup
		for first := range 4 {
			group.Add(1)
			go func() {
				defer group.Done()
				for i := len(want) - 1 - first; i >= 0; i -= 37 {
					if got := positions(want[i].Offset); got != want[i] {
						t.Errorf("%+v, by Positions: got %v, want %v", style, got, want[i])
					}
				}
			}()
		}
		group.Wait()
	}
}
