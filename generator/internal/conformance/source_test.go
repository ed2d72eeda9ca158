package conformance

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/prattail/rules_prattail/generator/internal/lexer/lower"
	"github.com/prattail/rules_prattail/generator/internal/lexer/plan"
)

const everyFeature = `
	token Word = /\pL+/ not_followed_by("(");
	token Heading = /#+/ at_line_start;
	token Number = /[0-9]+(\.[0-9]+)?/;
	token Start = "'" -> more, push(quoted);
	skip Comment = nested("(*", "*)");
	skip Space;
	token "if" "(" ")";
	mode quoted { token String = until("'") -> pop; }
`

// neighbour takes the names that a generated file might have wanted.
const neighbour = `package shared

var bits, errors, fmt, io, iter, strings, sync, utf8, atomic, binary, suffixarray, min, max, clear, any int

var token, state, outcome, lanes, step int

var _ *G1Lexer = NewG1Lexer(G1KindWord.String() + G1ModeQuoted.String())
`

func TestLexersShareAPackageAndPassVet(t *testing.T) {
	t.Parallel()
	m := newModule(t)
	for i, strategy := range plan.Strategies {
		x := mustCompile(t, fmt.Sprintf("option prefix = \"G%d\";", i)+everyFeature)
		m.generate(m.plan(x, strategy), fmt.Sprint("shared/lexer", i), "shared")
	}
	for prefix, grammar := range map[string]string{
		"":         everyFeature,
		"OnlySkip": `skip Space;`,
		"OnlyMore": `token A = "a" -> more;`,
		"OnlyPop":  `token A = "a" -> pop;`,
		"Nest":     `token A = nested("a", "b");`,
		"Empty":    `mode other { token "a"; }`,
		"Lines":    indentedCode + `token Here = "<<" mark:Ident "\n" until("\n" mark); token Bang = "!" after(Ident); otherwise -> pop;`,
		"Closed":   `token Body = until_line("end");`,
		"Bare":     `token N = "\n"; indentation N;`,
		"X_":       `token Ident;`,
	} {
		if prefix != "" {
			grammar += fmt.Sprintf("option prefix = %q;", prefix)
		}
		m.generate(m.plan(mustCompile(t, grammar), plan.Vector), "shared/lexer"+prefix+"a", "shared")
	}
	m.write("shared/neighbour.go", []byte(neighbour))
	m.goCommand("vet", "./shared")
}

func TestNextAllocatesNothing(t *testing.T) {
	t.Parallel()
	m, x := newModule(t), mustCompile(t, everyFeature)
	for _, strategy := range plan.Strategies {
		m.add(x, strategy)
	}
	run := m.start()
	for i, strategy := range plan.Strategies {
		result := run(request{Lexer: i, Input: strings.Repeat("## größe if (1.5 (* a *) 'b')\n", 1000)})
		if result.Allocs != 0 || result.Err != "" || len(result.Tokens) != 7000 {
			t.Errorf("%s: %d allocations for %d tokens, and the error %q", strategy, result.Allocs, len(result.Tokens), result.Err)
		}
	}
}

var innerLoop = regexp.MustCompile(`src\[i\]|src\[i : i\+8\]|b\[i\+|w\.increments\[b|w\.found\.starts\[n\], `)

func TestNextIsInlined(t *testing.T) {
	t.Parallel()
	m := newModule(t)
	for i, grammar := range []string{freeCode, indentedCode} {
		m.addPlan(plan.New(mustCompile(t, grammar), plan.Auto), bytes.Clone)
		if report := m.goCommand("build", "-gcflags=-m", fmt.Sprint("./lexer", i)); !strings.Contains(report, "can inline (*Lexer).Next\n") {
			t.Errorf("a token from the queue costs a call for\n%s", grammar)
		}
	}
}

func TestInnerLoopsHaveNoBoundsChecks(t *testing.T) {
	t.Parallel()
	m := newModule(t)
	m.add(mustCompile(t, `token Ident Float StringLit "if" "+=" "<<"; skip Space;`), plan.Auto)
	report := m.goCommand("build", "-gcflags=-d=ssa/check_bce", "./lexer0")
	source, err := os.ReadFile(filepath.Join(m.dir, "lexer0/lexer.go"))
	if err != nil {
		t.Fatal(err)
	}
	lines := strings.Split(string(source), "\n")
	checks := regexp.MustCompile(`lexer.go:(\d+):\d+: Found Is`).FindAllStringSubmatch(report, -1)
	if len(checks) == 0 || !strings.Contains(string(source), "src[i]") || !strings.Contains(string(source), "b[i+") {
		t.Fatalf("this test no longer sees the loops or the compiler's report:\n%s", report)
	}
	for _, check := range checks {
		number, _ := strconv.Atoi(check[1])
		if line := lines[number-1]; innerLoop.MatchString(line) {
			t.Errorf("a bounds check in line %d: %s", number, line)
		}
	}
}

// Past a few hundred states, auto leaves some to the table, and lanes leave them alone. Keywords that cannot be looked up get there.
func TestLargeLexerAgreesWithInterpreter(t *testing.T) {
	t.Parallel()
	grammar, input := `token Ident = /[\pL_][\pL\pN_]*/; token StringLit; skip Space;`, ""
	for i := range 600 {
		word := strconv.FormatInt(int64(1_000_000+i*7919), 36) + "long"
		grammar += fmt.Sprintf("%s %qi;", []string{"token", "skip"}[i%2], "k"+word)
		input += fmt.Sprintf("k%s K%s k%[1]sé \u212A%[1]s \"€%[1]s\" k%[3]s\n", word, strings.ToUpper(word), word[:2])
	}
	m, x := newModule(t), mustCompile(t, grammar)
	if p := plan.New(x, plan.Auto); p.Lanes == nil || !p.Code.UsesTable || p.KeywordTable.Displacements == nil {
		t.Fatal("the grammar is no longer large enough")
	}
	m.add(x, plan.Auto)
	m.add(x, plan.Bitmap)
	run, want := m.start(), interpret(x, input, false)
	for _, q := range []request{{}, {Chunk: 300}, {Lexer: 1}} {
		q.Input = input
		if d := difference(run(q), want); d != "" || want.Err != "" {
			t.Errorf("%s: %s; the error is %q", q, d, want.Err)
		}
	}
}

// Word loops find their end by arithmetic, and check UTF-8 by masks. Every byte is tried at every place in a word.
func TestWordLoopsAgreeWithInterpreter(t *testing.T) {
	t.Parallel()
	grammar := `
		token Text = "<" /[^\x00-\x08>@-F\x7F]*/;
		token Word = "w" /[0-9A-Z_a-z]*/;
		token Run = "#" /[ \t\x00]*/;`
	var input strings.Builder
	for b := range 256 {
		for n := range 10 {
			for _, filled := range []string{"<a", "w0", "# "} {
				input.WriteString(filled[:1] + strings.Repeat(filled[1:], n) + string([]byte{byte(b)}) + strings.Repeat(filled[1:], 8) + ">")
			}
		}
		for _, second := range []byte{0x7F, 0x80, 0x8F, 0x90, 0x9F, 0xA0, 0xBF, 0xC0} {
			for _, before := range []string{"", "é", "€"} {
				for _, after := range []string{"", "\x80", "\xBF\xBF"} {
					input.WriteString("<" + before + string([]byte{byte(b), second}) + after + "aaaaaaaa>")
				}
			}
		}
	}
	m := newModule(t)
	lexers := []*lower.Lexer{mustCompile(t, grammar), mustCompile(t, grammar+"option bytes;")}
	for _, x := range lexers {
		m.add(x, plan.Direct)
	}
	run := m.start()
	for i, x := range lexers {
		if d := difference(run(request{Lexer: i, Input: input.String()}), interpret(x, input.String(), false)); d != "" {
			t.Errorf("lexer %d: %s", i, d)
		}
	}
}
