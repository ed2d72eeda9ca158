package parsers

import (
	"bytes"
	_ "embed"
	"encoding/gob"
	"fmt"
	"go/format"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/prattail/rules_prattail/generator/internal/interp"
	lexeremit "github.com/prattail/rules_prattail/generator/internal/lexer/emit"
	lexerplan "github.com/prattail/rules_prattail/generator/internal/lexer/plan"
	parseremit "github.com/prattail/rules_prattail/generator/internal/parser/emit"
)

//go:embed testdata/driver.go.txt
var driver []byte

//go:embed testdata/navigation.go.txt
var navigation []byte

// A request asks the driver to run a parser.
type request struct {
	Parser, Entry, MaxDepth       int
	Input                         string
	KeepSkipped, OnReader, AsTree bool
}

// adapter is the driver's way to the parser with a prefix.
const adapter = `func(q request) iter.Seq[[]any] {
	return func(yield func([]any) bool) {
		l := New%[1]sLexer(q.Input)
		if q.OnReader {
			l = New%[1]sReaderLexer(q.reader())
		}
		l.KeepSkipped(q.KeepSkipped)
		p := New%[1]sParser(l, %[1]sRule(q.Entry))
		p.SetMaxDepth(q.MaxDepth)
		if q.AsTree {
			root, _ := p.Tree()
			for n := range root.All() {
				yield(%[2]s)
			}
			%[3]s
		}
		for e, ok := p.Next(); ok; e, ok = p.Next() {
			t := e.Token()
			yield([]any{uint8(e.Kind()), int(e.Rule()), int(t.Kind), t.Offset, t.Text, e.Skipped(), e.Discarded()})
			if err := e.Err(); err != nil {
				yield([]any{err, err.Found.Offset, len(err.Expected)})
			}
		}
	}
},
`

// These are what the adapter gives for a node n of each sort of tree.
const (
	pointerFields = `[]any{int(n.Rule), n.Start, n.End, int(n.Token.Kind), n.Token.Offset, n.Token.Text, n.Skipped, n.Discarded, len(n.Children), n.Err}`
	flatFields    = `[]any{int(n.Rule()), n.Start(), n.End(), int(n.Token().Kind), n.Token().Offset, n.Token().Text, n.Skipped(), n.Discarded(), count(n.Children()), n.Err()}`
)

// checkNavigation adds a line to the response, and so fails the test, if moving through a flat tree goes wrong.
const checkNavigation = `if problems := navigationProblems(q.Input, root); problems != nil { yield(problems) }`

// A batch is one package of generated parsers, and what to ask of them.
type batch struct {
	t         *testing.T
	dir       string
	rng       *rand.Rand
	languages []*language
	adapters  string
	requests  []request
}

func (b *batch) write(name string, data []byte, err error) {
	if err == nil {
		err = os.WriteFile(filepath.Join(b.dir, name), data, 0o666)
	}
	if err != nil {
		b.t.Fatal(err)
	}
}

// add generates g, and asks it for the events or the tree of count inputs. Two in three of the parsers have flat trees.
func (b *batch) add(g *language, count int, input func() (entry int, text string)) {
	prefix := strings.TrimSuffix(fmt.Sprint("G", len(b.languages)), "G0")
	g.Grammar.Options.Prefix, g.Grammar.Options.FlatTree = prefix, len(b.languages)%3 != 1
	fields, check := pointerFields, ""
	if g.Grammar.Options.FlatTree {
		fields, check = flatFields, checkNavigation
	}
	lexer := lexerplan.New(g.Lexer, lexerplan.Strategies[len(b.languages)%len(lexerplan.Strategies)])
	source, err := lexeremit.Lexer(lexer, "main")
	b.write("g"+prefix+"_lexer.go", source, err)
	companions, err := lexeremit.Companions(lexer, "main")
	for _, companion := range companions {
		b.write("g"+prefix+"_lexer"+companion.Suffix, companion.Data, err)
	}
	source, err = parseremit.Parser(g.table, "main")
	b.write("g"+prefix+"_parser.go", source, err)
	if formatted, _ := format.Source(source); len(b.languages) < 4 && !bytes.Equal(formatted, source) {
		b.t.Errorf("the parser is not gofmt-clean for\n%s", g.Grammar.Source.Text)
	}
	for i := range count {
		q := request{Parser: len(b.languages), KeepSkipped: i%4 == 0, OnReader: i%3 == 0, AsTree: i%7 < 4}
		if q.Entry, q.Input = input(); i%5 == 0 {
			q.MaxDepth = b.rng.IntN(6)
		}
		b.requests = append(b.requests, q)
	}
	b.languages, b.adapters = append(b.languages, g), b.adapters+fmt.Sprintf(adapter, prefix, fields, check)
}

// addWritten adds a grammar, with inputs that are text but for a few of its words. A \x01 stands for an indentation.
func (b *batch) addWritten(grammar, text string) {
	b.add(mustCompile(b.t, grammar), 300, func() (int, string) {
		words := strings.Split(text, " ")
		for range b.rng.IntN(3) {
			words[b.rng.IntN(len(words))] = append(strings.Split(text, " "), "", "@")[b.rng.IntN(len(words)+2)]
		}
		return 1, strings.ReplaceAll(strings.Join(words, " "), "\x01", "  ")
	})
}

func (b *batch) command(stdin []byte, args ...string) []byte {
	var stderr bytes.Buffer
	cmd := exec.Command(args[0], args[1:]...)
	cmd.Dir, cmd.Env = b.dir, append(os.Environ(), "GOWORK=off", "GOFLAGS=-trimpath -buildvcs=false")
	cmd.Stdin, cmd.Stderr = bytes.NewReader(stdin), &stderr
	out, err := cmd.Output()
	if err != nil {
		b.t.Fatalf("%v: %v\n%s", args, err, &stderr)
	}
	return out
}

func (b *batch) run() (responses []string) {
	b.write("go.mod", []byte("module generated\n\ngo 1.23\n"), nil)
	b.write("main.go", driver, nil)
	b.write("navigation.go", navigation, nil)
	b.write("parsers.go", fmt.Appendf(nil, "package main\nimport \"iter\"\nvar parsers = []func(request) iter.Seq[[]any]{\n%s}\n", b.adapters), nil)
	b.command(nil, "go", "vet", ".")
	b.command(nil, "go", "build", "-gcflags=-N -l -dwarf=false", "-ldflags=-s -w", "-o", "driver.exe", ".")
	var requests bytes.Buffer
	if err := gob.NewEncoder(&requests).Encode(b.requests); err != nil {
		b.t.Fatal(err)
	}
	out := b.command(requests.Bytes(), filepath.Join(b.dir, "driver.exe"))
	if err := gob.NewDecoder(bytes.NewReader(out)).Decode(&responses); err != nil || len(responses) != len(b.requests) {
		b.t.Fatalf("got %d responses and %v", len(responses), err)
	}
	return responses
}

// keywords returns a rule that chooses among n keywords, each with the same tail.
func keywords(n int, tail string) string {
	var alternatives []string
	for i := range n {
		alternatives = append(alternatives, fmt.Sprintf(`"k%d" %s`, i, tail))
	}
	return `skip Space; rule all = one*; rule one = ` + strings.Join(alternatives, " | ") + ";"
}

func TestGeneratedParsersAgreeWithTheInterpreter(t *testing.T) {
	if _, err := exec.LookPath("go"); err != nil || os.Getenv("TEST_SRCDIR") != "" {
		t.Skip("needs the go command, outside Bazel's sandbox")
	}
	b := &batch{t: t, dir: t.TempDir(), rng: rand.New(rand.NewPCG(4, 1))}
	b.addWritten(jsonGrammar, `{ "a" : [ 1 , { "b" : null } , [ ] ] , "c" : { } }`)
	b.addWritten(statementGrammar, `let a = 1 + b * ( 2 ) ; if ( a ) { f ( a , g ( 1 ) , ) ; b = 3 ; }`)
	b.addWritten(templateGrammar, `a ' b { ' c ' } ' d`)
	b.addWritten(`rule nothing = EOF; token "a";`, `a`)
	b.addWritten("skip Space; rule é_x = (\"`\" | \"*/\\n\" | \"x_X_\" | `\"`)+;", "` x_X_ \"")
	b.addWritten(keywords(70, `"."`), `k0 . k63 . k64 . k69 .`)
	b.addWritten(keywords(31, strings.Repeat(`"." `, 100)), "k30"+strings.Repeat(" .", 100))
	b.addWritten(`rule few = ("k0" | "k15" | "k16" "k799")* "." | "all" all;`+keywords(800, `"."`), `k0 k15 k16 k799 .`)
	if b.languages[len(b.languages)-1].table.Rows.Flat {
		t.Error("no parser has rows that are cut into blocks")
	}
	b.addWritten(operatorGrammar, `- a ^ b ^ c * ( d + f ( 1 , 2 ) ) ! < e ? x : y - 3`)
	b.addWritten(lateGrammar, `( ( x ) a , ( ( x ) b ) a ) b if x if x ( x ) a else x else x`)
	b.addWritten(layoutGrammar, "if a :\n\x01b ( c ,\n d )\n\x01if e :\n\x01\x01f\n\ng")
	// This is long enough for the lanes of the default strategy, which the next parser gets.
	for len(b.languages)%len(lexerplan.Strategies) != 0 {
		b.addWritten(`rule nothing = EOF; token "a";`, `a`)
	}
	long := strings.Repeat("let a = 1 + b * ( 2 ) ; if ( a ) { f ( a , g ( 1 ) , ) ; b = 3 ; } # note\n", 300)
	tokens := slices.Collect(interp.NewLexer(mustCompile(t, statementGrammar).Lexer, long).All())
	b.add(mustCompile(t, statementGrammar), 12, func() (int, string) {
		edited, _ := editOneToken(b.rng, long, tokens)
		return 1, edited
	})
	for i := range *grammarCount / 15 {
		g := newRandomGrammar(b.rng, 1+i%ordered)
		b.add(g.language, 200, func() (int, string) {
			rule := b.rng.IntN(g.rules)
			return rule + 1, g.input(rule, " #")
		})
	}
	b.addWritten(scriptGrammar, "let [ a ] = b > > c ; return\n d ++\n ++ let { of [ let ] >> e }")
	for i := range *grammarCount / 20 {
		g := newTestedGrammar(b.rng, i%2 == 0, i%3 != 0)
		b.add(g.language, 200, func() (int, string) { return 1, g.input() })
	}
	for i, got := range b.run() {
		q := b.requests[i]
		g := b.languages[q.Parser]
		p := g.newParser(interp.Rule(q.Entry), q.Input, q.KeepSkipped)
		p.SetMaxDepth(q.MaxDepth)
		var want string
		if q.AsTree {
			want = spellTree(p.TreeByMachine())
		} else {
			want = spell(slices.Collect(p.All()))
		}
		if got != want {
			t.Fatalf("%+v\n%s\ngot\n%s\nwant\n%s", q, g.Grammar.Source.Text, got, want)
		}
	}
}
