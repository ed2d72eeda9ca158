package conformance

import (
	"bytes"
	"encoding/gob"
	"fmt"
	"go/format"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"

	"github.com/prattail/rules_prattail/generator/internal/compile"
	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/generator/internal/interp"
	lexeremit "github.com/prattail/rules_prattail/generator/internal/lexer/emit"
	"github.com/prattail/rules_prattail/generator/internal/lexer/lower"
	"github.com/prattail/rules_prattail/generator/internal/lexer/plan"
)

// A request asks the driver in testdata to run a lexer.
type request struct {
	Lexer       int
	Input       string
	Chunk       int // the most that a read returns, or 0 to lex a string
	KeepSkipped bool
	Limit       int  // on the size of a token
	ReadError   bool // follows the input
	// Meddle, if not 0, is the number of tokens after which the driver flips KeepSkipped or calls SkipTo, in turn.
	Meddle int
	// Rewind, if not 0, is the number of tokens after which the driver goes back to a checkpoint, and checks what comes again.
	Rewind int
	// AssumeEvery, if not 0, is the number of tokens after which the driver calls Assume, with each of the kinds Assumed in turn.
	AssumeEvery int
	Assumed     []string
	ByAll       bool // the driver takes the tokens from All
	Kernel      int  // for a vector lexer
}

// The values of Kernel.
const (
	bestKernel = iota
	atMostAVX2
	noKernel
)

func (q request) String() string {
	type fields request
	q.Input = fmt.Sprintf("%.200q (%d bytes)", q.Input, len(q.Input))
	return fmt.Sprintf("%+v", fields(q))
}

type token struct {
	Kind, Text           string
	Offset, Line, Column int
}

type response struct {
	Tokens    []token
	Err       string
	Faults    int
	Work      map[string]int // of a lexer with counters
	HasKernel bool
	Allocs    int // in a second run over a string that has no faults
}

func mustCompile(t testing.TB, grammar string) *lower.Lexer {
	t.Helper()
	var list diag.List
	result := compile.Grammar("test.prattail", []byte(grammar), &list)
	if result == nil {
		t.Fatalf("%s\n%s", grammar, &list)
	}
	return result.Lexer
}

// interpret lexes a string as the lex command does.
func interpret(x *lower.Lexer, input string, keepSkipped bool) response {
	l := interp.NewLexer(x, input)
	l.KeepSkipped(keepSkipped)
	return drain(x, l)
}

func drain(x *lower.Lexer, l *interp.Lexer) (result response) {
	for t := range l.All() {
		at := l.Position(t.Offset)
		result.Tokens = append(result.Tokens, token{x.Grammar.Kinds[t.Kind].Name, t.Text, t.Offset, at.Line, at.Column})
	}
	if err := l.Err(); err != nil {
		result.Err = err.Error()
	}
	result.Faults = l.Faults()
	return result
}

// A module is a Go module of generated lexers, for one go build.
type module struct {
	t                *testing.T
	dir              string
	count            int
	imports, entries string
	env, emulator    []string // for another processor
}

func newModule(t *testing.T) *module {
	if _, err := exec.LookPath("go"); err != nil || os.Getenv("TEST_SRCDIR") != "" {
		t.Skip("needs the go command, outside Bazel's sandbox")
	}
	m := &module{t: t, dir: t.TempDir()}
	m.write("go.mod", []byte("module generated\n\ngo 1.23\n"))
	return m
}

func (m *module) write(name string, data []byte) {
	path := filepath.Join(m.dir, name)
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		m.t.Fatal(err)
	}
	if err := os.WriteFile(path, data, 0o666); err != nil {
		m.t.Fatal(err)
	}
}

func (m *module) plan(x *lower.Lexer, strategy plan.Strategy) *plan.Plan {
	if strategy == plan.Auto || strategy == plan.Vector {
		// Small grammars and regular inputs would otherwise hardly use the lanes.
		return plan.NewWithLanes(x, strategy, m.count%4*100)
	}
	return plan.New(x, strategy)
}

// generate writes the files of a lexer, whose path is stem and ".go".
func (m *module) generate(p *plan.Plan, stem, pkg string) []byte {
	m.t.Helper()
	source, err := lexeremit.Lexer(p, pkg)
	if err != nil {
		m.t.Fatal(err)
	}
	if formatted, err := format.Source(source); err != nil || !bytes.Equal(formatted, source) {
		m.t.Fatalf("the %s lexer is not gofmt-clean (%v) for\n%s", p.Requested, err, p.Grammar.Source.Text)
	}
	companions, err := lexeremit.Companions(p, pkg)
	if err != nil {
		m.t.Fatal(err)
	}
	for _, c := range append(companions, lexeremit.Companion{Suffix: ".go", Data: source}) {
		m.write(stem+c.Suffix, c.Data)
	}
	return source
}

// hooks is added to each lexer's package, and kernelHook to that of a vector lexer.
const (
	hooks = `package %s

var Work = map[string]int{}

var UseKernel = func(int) bool { return false }
`
	kernelHook = `//go:build !netbsd && !purego

package %s

func init() {
	best := prattail_kernel
	UseKernel = func(down int) bool {
		prattail_kernel = min(best, prattail_avx512-down)
		return prattail_kernel != prattail_noKernel
	}
}
`
)

const entry = `func(src string, r io.Reader) lexer {
	l := %[1]s.NewLexer(src)
	if r != nil {
		l = %[1]s.NewReaderLexer(r)
	}
	return lexer{l, %[1]s.Work, %[1]s.UseKernel,
		func(yield func(token) bool) {
			for t := range l.All() {
				yield(token{Kind: t.Kind.String(), Text: t.Text, Offset: t.Offset})
			}
		},
		func() any { return l.Checkpoint() },
		func() any { return l.CheckpointBefore() },
		func(c any) { l.Restore(c.(%[1]s.LexerCheckpoint)) },
		func(name string) {
			for kind := range %[1]s.Kind(100) {
				if kind.String() == name {
					l.Assume(kind)
				}
			}
		},
		func() string { f := l.Fault(); return fmt.Sprint(f.Cause, f.Token, f.Meant, f.Err) },
		func() token { t := l.Next(); return token{Kind: t.Kind.String(), Text: t.Text, Offset: t.Offset} },
		func(offset int) (int, int) { p := l.Position(offset); return p.Line, p.Column }}
},
`

// add generates a lexer, and returns its number for requests.
func (m *module) add(x *lower.Lexer, strategy plan.Strategy) int {
	return m.addPlan(m.plan(x, strategy), bytes.Clone)
}

func (m *module) addPlan(p *plan.Plan, edit func([]byte) []byte) int {
	m.t.Helper()
	pkg := fmt.Sprint("lexer", m.count)
	m.write(pkg+"/lexer.go", edit(m.generate(p, pkg+"/lexer", pkg)))
	m.write(pkg+"/hooks.go", fmt.Appendf(nil, hooks, pkg))
	if p.Strategy == plan.Vector {
		m.write(pkg+"/hooks_amd64.go", fmt.Appendf(nil, kernelHook, pkg))
	}
	m.imports += fmt.Sprintf("import %q\n", "generated/"+pkg)
	m.entries += fmt.Sprintf(entry, pkg)
	m.count++
	return m.count - 1
}

// declares reports whether a lexer that was added has the named function.
func (m *module) declares(lexer int, function string) bool {
	source, _ := os.ReadFile(filepath.Join(m.dir, fmt.Sprint("lexer", lexer), "lexer.go"))
	return bytes.Contains(source, fmt.Appendf(nil, "Work[%q]", function))
}

func (m *module) goCommand(args ...string) string {
	m.t.Helper()
	cmd := exec.Command("go", args...)
	cmd.Dir, cmd.Env = m.dir, slices.Concat(os.Environ(), m.env, []string{"GOWORK=off", "GOFLAGS=-trimpath -buildvcs=false"})
	out, err := cmd.CombinedOutput()
	if err != nil {
		m.t.Fatalf("go %v: %v\n%s", args, err, out)
	}
	return string(out)
}

// start builds the lexers that were added, and returns a function that runs one.
func (m *module) start() func(request) response {
	m.t.Helper()
	for _, name := range []string{"driver.go", "guard_unix.go", "guard_other.go"} {
		data, err := os.ReadFile("testdata/" + name + ".txt")
		if err != nil {
			m.t.Fatal(err)
		}
		m.write(name, data)
	}
	m.write("lexers.go", fmt.Appendf(nil, "package main\nimport \"fmt\"\nimport \"io\"\n%s\nvar lexers = []func(string, io.Reader) lexer{\n%s}\n", m.imports, m.entries))
	// Without the optimiser and debug tables, many lexers build in half the time.
	m.goCommand("build", "-gcflags=generated/...=-N -l -dwarf=false", "-ldflags=-s -w", "-o", "driver.exe", ".")

	argv := append(m.emulator, filepath.Join(m.dir, "driver.exe"))
	cmd := exec.Command(argv[0], argv[1:]...)
	cmd.Stderr = os.Stderr
	stdin, err := cmd.StdinPipe()
	if err != nil {
		m.t.Fatal(err)
	}
	stdout, err := cmd.StdoutPipe()
	if err != nil {
		m.t.Fatal(err)
	}
	if err := cmd.Start(); err != nil {
		m.t.Fatal(err)
	}
	m.t.Cleanup(func() {
		stdin.Close()
		cmd.Wait()
	})
	encoder, decoder := gob.NewEncoder(stdin), gob.NewDecoder(stdout)
	return func(q request) (result response) {
		m.t.Helper()
		if err := encoder.Encode(q); err != nil {
			m.t.Fatal(err)
		}
		if err := decoder.Decode(&result); err != nil {
			m.t.Fatalf("the driver failed on %s: %v", q, err)
		}
		return result
	}
}

// difference describes where two results part, or returns "".
func difference(got, want response) string {
	for i := range max(len(got.Tokens), len(want.Tokens)) {
		if i >= len(got.Tokens) || i >= len(want.Tokens) || got.Tokens[i] != want.Tokens[i] {
			show := func(tokens []token) string { return fmt.Sprintf("%.300q", fmt.Sprint(tokens[i:min(len(tokens), i+3)])) }
			return fmt.Sprintf("from token %d on got %s, want %s", i, show(got.Tokens), show(want.Tokens))
		}
	}
	if got.Err != want.Err {
		return fmt.Sprintf("got the error %q, want %q", got.Err, want.Err)
	}
	if got.Faults != want.Faults {
		return fmt.Sprintf("got %d faults, want %d", got.Faults, want.Faults)
	}
	return ""
}
