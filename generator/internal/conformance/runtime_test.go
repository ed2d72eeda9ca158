package conformance

import (
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"runtime"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/prattail/rules_prattail/generator/internal/interp"
)

// These tests run the interpreter, whose code is that of a generated lexer.

func oneByteReader(input string) io.Reader { return iotest.OneByteReader(strings.NewReader(input)) }

func texts(result response) string {
	var parts []string
	for _, t := range result.Tokens {
		parts = append(parts, t.Kind+":"+t.Text)
	}
	return strings.Join(parts, " ")
}

const words = `token Word = /\pL+/; token Open = "(" -> push(main); token ")" -> pop; token ";"; skip Space;`

type readerFunc func([]byte) (int, error)

func (f readerFunc) Read(p []byte) (int, error) { return f(p) }

func TestReadErrorIsNotTheEnd(t *testing.T) {
	x, broken := mustCompile(t, words), errors.New("broken")
	for input, want := range map[string]string{
		"ab cd": "Word:ab Error:cd",
		"ab;":   "Word:ab Semi:; Error:",
		"":      "Error:",
		"#ab":   "Error:# Error:ab",
	} {
		l := interp.NewReaderLexer(x, iotest.DataErrReader(io.MultiReader(strings.NewReader(input), iotest.ErrReader(broken))))
		if got := texts(drain(x, l)); got != want || !errors.Is(l.Err(), broken) {
			t.Errorf("%q: got %s and %v, want %s and the reader's error", input, got, l.Err(), want)
		}
		if fault := (*interp.LexError)(nil); errors.As(l.Err(), &fault) != strings.Contains(input, "#") {
			t.Errorf("%q: got %v", input, l.Err())
		}
	}
	l := interp.NewReaderLexer(x, readerFunc(func([]byte) (int, error) { return 0, nil }))
	if drain(x, l); l.Err() != io.ErrNoProgress {
		t.Errorf("a reader that gives nothing: got %v", l.Err())
	}
}

func TestReaderDoesNotWaitAfterACompleteToken(t *testing.T) {
	stalled := readerFunc(func([]byte) (int, error) {
		t.Error("the lexer read on after ;")
		return 0, io.EOF
	})
	l := interp.NewReaderLexer(mustCompile(t, words), io.MultiReader(strings.NewReader("go;"), stalled))
	if got := l.Next().Text + l.Next().Text; got != "go;" {
		t.Errorf("got %q", got)
	}
}

func TestLimits(t *testing.T) {
	x := mustCompile(t, words+`token "$" -> more;`)
	for _, test := range []struct{ input, tokens, err string }{
		{"$$abcd", "Error:$$a", "1:1: token is longer than the limit of 3 bytes"},
		{"abc abc", "Word:abc Word:abc", ""},
		{"a\nabcd e", "Word:a Error:abc", "2:1: token is longer than the limit of 3 bytes"},
		{"(())(((a", "Open:( Open:( RParen:) RParen:) Open:( Open:( Open:(", "1:7: modes are nested more than 2 deep"},
	} {
		for _, l := range []*interp.Lexer{interp.NewLexer(x, test.input), interp.NewReaderLexer(x, oneByteReader(test.input))} {
			l.SetMaxTokenSize(3)
			l.SetMaxModeDepth(2)
			if got := drain(x, l); texts(got) != test.tokens || got.Err != test.err {
				t.Errorf("%q: got %s and %q, want %s and %q", test.input, texts(got), got.Err, test.tokens, test.err)
			}
		}
	}
}

func TestModesAndSkipToByHand(t *testing.T) {
	x := mustCompile(t, `token Ident; mode digits { token Integer; }`)
	l := interp.NewLexer(x, "a<<raw>>12b")
	got := l.Next().Text
	l.SkipTo(8)
	l.PushMode(1)
	got += l.Next().Text
	l.PopMode()
	got += l.Next().Text
	l.SkipTo(0)
	got += l.Next().Text
	l.SkipTo(1000)
	if end := l.Next(); got != "a12ba" || end.Kind != interp.KindEOF || end.Offset != 11 || l.Err() != nil {
		t.Errorf("got %q, then %v and %v", got, end, l.Err())
	}
	l.Reset("a")
	if l.PushMode(7); l.Next().Kind != interp.KindEOF || l.Err() == nil {
		t.Error("a mode that does not exist is not a fault")
	}
}

func TestSkipToTextThatIsGoneIsAFault(t *testing.T) {
	x := mustCompile(t, words)
	l := interp.NewReaderLexer(x, strings.NewReader(strings.Repeat("word ", 1<<20)))
	l.SkipTo(4 << 20)
	l.SkipTo(0)
	if got := drain(x, l); len(got.Tokens) > 0 || !strings.Contains(got.Err, "cannot go back to offset 0") {
		t.Errorf("got %d tokens and the error %q", len(got.Tokens), got.Err)
	}
}

func TestPositionInAnyOrder(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	var input string
	var starts []int
	for range 5000 {
		starts = append(starts, len(input))
		input += pick(r, "a", "é", "😀", "\xff", " \x80", strings.Repeat("b", 70), pick(r, "\r\n", "c", "d", "e"))
	}
	l := interp.NewLexer(mustCompile(t, words), input)
	for range 5000 {
		want := new(oracle).place(token{Offset: pick(r, starts...)}, input)
		if got := l.Position(want.Offset); got.Line != want.Line || got.Column != want.Column {
			t.Fatalf("offset %d: got %v, want %d:%d", want.Offset, got, want.Line, want.Column)
		}
	}
	if before, after := l.Position(-1), l.Position(len(input)+1); before.Line != 0 || after.Line != 0 {
		t.Errorf("outside the input: got %v and %v", before, after)
	}
}

func TestLongStreamKeepsTextAndPlacesInLittleMemory(t *testing.T) {
	const line, lines = "größe ", 2_000_000
	remaining := lines
	stream := readerFunc(func(p []byte) (n int, err error) {
		for ; remaining > 0 && n+len(line) <= len(p); remaining-- {
			n += copy(p[n:], line)
		}
		if remaining == 0 {
			err = io.EOF
		}
		return n, err
	})
	l := interp.NewReaderLexer(mustCompile(t, words), io.MultiReader(strings.NewReader("first\n (\n"), stream))
	var before, after runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&before)
	first, last := l.Next(), interp.Token{}
	for last = range l.All() {
	}
	runtime.GC()
	runtime.ReadMemStats(&after)
	if growth := int64(after.HeapAlloc) - int64(before.HeapAlloc); growth > 4<<20 {
		t.Errorf("16 MB of input left %d bytes in use", growth)
	}
	if at := l.Position(last.Offset - 16<<10); first.Text != "first" || at.Line != 3 || at.Column != 1+6*(lines-1-2048) {
		t.Errorf("the first token is %q, and 16 KiB before the last is %v", first.Text, at)
	}
	if want := "2:2: end of input inside mode main, which starts here"; l.Err() == nil || l.Err().Error() != want {
		t.Errorf("got %v, want %s", l.Err(), want)
	}
}

const labelled = `token Here = "<" mark:/a+/ ">" until(mark); token "<" ">"; token A = /a+/;`

func TestClosersThatStandOnlyEarlierCostLittle(t *testing.T) {
	x := mustCompile(t, labelled)
	for _, k := range []int{100, 400} {
		input := strings.Repeat("a", k*k)
		for n := k; n > 0; n-- {
			input += "<" + strings.Repeat("a", n) + ">"
		}
		l, tokens := interp.NewLexer(x, input), 0
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		for range l.All() {
			tokens++
		}
		runtime.ReadMemStats(&after)
		if allocated := int(after.TotalAlloc - before.TotalAlloc); tokens != 1+3*k || l.Err() != nil || allocated > 20*len(input) {
			t.Errorf("%d bytes give %d tokens and %v, and allocate %d bytes", len(input), tokens, l.Err(), allocated)
		}
	}
}

// After enough openers that are never closed, closers are looked up in blocks. This one stands at each place around their ends.
func TestACloserIsFoundAcrossBlocks(t *testing.T) {
	x := mustCompile(t, `token Here = "<" mark:/\w+/ ">" until(mark "!"); token "<" ">" "!" Ident; skip Space;`)
	var misses string
	for i := range 20 {
		misses += fmt.Sprintf("<miss%d>", i)
	}
	for _, opener := range []int{500, 1019, 3000} {
		for _, edge := range []int{1 << 10, 2 << 10, 3 << 10, 4 << 10, 8 << 10} {
			for closer := max(edge-6, opener+5); closer < edge+2; closer++ {
				for _, rest := range []int{0, 3000} {
					here := fmt.Sprintf("%-*send!", closer-opener, "<end>")
					input := fmt.Sprintf("%-*s%s%*s", opener, misses, here, rest, "")
					if tokens := interpret(x, input, false).Tokens; len(tokens) != 61 || tokens[60].Text != here {
						t.Fatalf("an opener at %d misses its closer at %d", opener, closer)
					}
				}
			}
		}
	}
}

func FuzzTokensTileTheInput(f *testing.F) {
	x := mustCompile(f, `
		token Float = /[0-9]+\./ not_followed_by(".");
		token Heading = /#+/ at_line_start;
		skip Comment = nested("(*", "*)");
		skip Block = "/*" until("*/");
		token Quote = "'" -> more, push(quoted);
		mode quoted { token Part = /[^'\n]/ -> more; token String = "'" -> pop; }
		token Integer ".." "/" "*";`+words)
	f.Add("0..9 (*(**)*) 'é' /* x\n## \xff")
	f.Fuzz(func(t *testing.T, input string) {
		l := interp.NewReaderLexer(x, oneByteReader(input))
		l.KeepSkipped(true)
		result := interpret(x, input, true)
		if d := difference(drain(x, l), result); d != "" {
			t.Fatalf("a reader differs: %s", d)
		}
		offset := len(input) - len(strings.TrimPrefix(input, "\uFEFF"))
		for _, token := range result.Tokens {
			if token.Offset != offset || token.Text == "" || !strings.HasPrefix(input[offset:], token.Text) {
				t.Fatalf("%v does not follow offset %d", token, offset)
			}
			offset += len(token.Text)
		}
		if offset != len(input) {
			t.Fatalf("the tokens end at %d of %d", offset, len(input))
		}
	})
}
