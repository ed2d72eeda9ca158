package conformance

import (
	"fmt"
	"math/rand/v2"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/prattail/rules_prattail/generator/internal/lexer/lower"
	"github.com/prattail/rules_prattail/generator/internal/lexer/plan"
)

// code is a small programming language, with enough kinds for lanes.
const code = `
	token Ident = /[\pL_][\pL\pN_]*/;
	token Number = /[0-9]+(\.[0-9]+)?/;
	token String = /"[^"\n]*"/;
	token "if" "else" "for" "return" "continue" "fallthrough";
	token "(" ")" "{" "}" "," ";" "." "..." "=" "==" "+" "+=" "<" "<<";
	skip Comment = "#" /[^\n]*/;
	skip Blank = /[ \t]+/;
`

const (
	freeCode     = code + `skip Newline = "\n";`
	semiCode     = code + `token Semicolon = ("\n" | EOF) after(Ident | Number | ")" | "return") priority 11; skip Newline = "\n";`
	indentedCode = code + `token Newline = "\n"; indentation Newline except "(" ")";`
)

// codeInput returns size bytes or a few more, with no fault in any grammar of code. With odd, some tokens are beyond lanes.
func codeInput(r *rand.Rand, size int, odd bool) string {
	words := strings.Fields(`x count if else for return continue continued fallthrough i 1 22.5 "a" "é" "#" { } , ; . ... = == + += < << (a) (,)`)
	if odd {
		words = append(words, "größe", "1.x", "..", "(\n\ta\n)", strings.Repeat("a,", 50), `"`+strings.Repeat("long ", 30)+`"`)
	}
	var b strings.Builder
	for depth := 0; b.Len() < size; {
		b.WriteString(pick(r, words...) + pick(r, " ", " ", ",", "  "))
		if r.IntN(6) == 0 {
			depth = min(r.IntN(depth+2)+r.IntN(depth+1), depth+1, 9)
			b.WriteString(pick(r, "", "", "\n", "# it's \"odd\n") + "\n" + strings.Repeat("  ", depth) + "y ")
		}
	}
	return b.String()
}

// laneWindow is x_windowSize.
const laneWindow = 8 << 10

// checkEdges runs vector lexers with each of the given kernels, on inputs that end around the edges of lanes, blocks and windows.
func checkEdges(t *testing.T, m *module, step int, kernels ...int) {
	var lexers []*lower.Lexer
	for _, grammar := range []string{freeCode, semiCode, indentedCode} {
		lexers = append(lexers, mustCompile(t, grammar))
		m.add(lexers[len(lexers)-1], plan.Vector)
	}
	run, r := m.start(), rand.New(rand.NewPCG(*seed, 3))
	for i, x := range lexers {
		for _, edge := range []int{320, laneWindow, laneWindow + 256, 2 * laneWindow} {
			text := codeInput(r, edge+100, true)
			for size := edge - 70; size < edge+70; size += step {
				q := request{Lexer: i, Input: text[:size], KeepSkipped: size%2 == 0, Rewind: size % 3 * 40}
				want := interpret(x, q.Input, q.KeepSkipped)
				for _, q.Kernel = range kernels {
					if d := difference(run(q), want); d != "" {
						t.Fatalf("%s\nin %s", d, q)
					}
				}
			}
		}
	}
}

func TestKernelsAgreeAtEveryEdge(t *testing.T) {
	t.Parallel()
	m := newModule(t)
	checkEdges(t, m, 1, bestKernel, atMostAVX2, noKernel)
	m.goCommand("vet", "./lexer0")
	m.goCommand("vet", "-tags=purego", "./lexer0")
}

// Up to eight classes of after share a word, and more are looked up.
func TestManyClassesOfAfterOnTheQueue(t *testing.T) {
	t.Parallel()
	m, x := newModule(t), mustCompile(t, freeCode+`
		token A = "\n" after(Ident | Number | String | ")" | "{" | "}") priority 11;
		token B = "+" after(Ident | Number | "," | ";" | "{" | "=") priority 11;
		token C = "." after(Ident | String | "," | "." | "+" | ")") priority 11;
		skip D = "," after("if" | Number | "." | "=" | "<" | B) priority 11;`)
	if classes := slices.Max(x.AfterClasses) + 1; classes <= 8 {
		t.Fatalf("the grammar has only %d classes", classes)
	}
	m.add(x, plan.Auto)
	run, input := m.start(), codeInput(rand.New(rand.NewPCG(*seed, 6)), 20_000, false)
	for _, q := range []request{{Input: input}, {Input: input, KeepSkipped: true, Rewind: 50}} {
		if d := difference(run(q), interpret(x, input, q.KeepSkipped)); d != "" {
			t.Errorf("%s\nin %s", d, q)
		}
	}
}

func TestKernelsStayOffWhereGoTurnsThemOff(t *testing.T) {
	t.Parallel()
	m := newModule(t)
	m.add(mustCompile(t, freeCode), plan.Vector)
	for system, want := range map[string]string{"linux": "[lexer_amd64.s]", "netbsd": "[]"} {
		m.env = []string{"GOOS=" + system, "GOARCH=amd64"}
		if got := m.goCommand("list", "-f={{.SFiles}}", "./lexer0"); strings.TrimSpace(got) != want {
			t.Errorf("%s has the assembly %s, want %s", system, got, want)
		}
	}
	if runtime.GOARCH != "amd64" || runtime.GOOS == "netbsd" {
		t.Skip("GODEBUG can be tried only where there are kernels")
	}
	m.env = nil
	m.write("lexer0/debug_test.go", []byte(`package lexer0

import "testing"

func TestSettings(t *testing.T) {
	t.Setenv("GODEBUG", "")
	best := prattail_bestKernel()
	for setting, most := range map[string]int{
		"cpu.all=off":                prattail_noKernel,
		"panicnil=1,cpu.avx2=off":    prattail_noKernel,
		"cpu.all=off,cpu.avx2=on":    prattail_noKernel,
		"cpu.avx512f=off":            prattail_avx2,
		"cpu.aes=off":                prattail_avx512,
		"cpu.avx2=off,cpu.all=on":    prattail_avx512,
	} {
		t.Setenv("GODEBUG", setting)
		if got := prattail_bestKernel(); got != min(best, most) {
			t.Errorf("%s: got kernel %d, want %d", setting, got, min(best, most))
		}
	}
}
`))
	m.goCommand("test", "./lexer0")
}

func TestOtherProcessors(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("qemu-user runs only on Linux")
	}
	// Under qemu-i386 7.2 the Go runtime itself crashes, and under 10.0 it does not.
	// With an early one, the build runs as it is, if the kernel takes 32-bit programs.
	emulator386 := ""
	if version, _ := exec.Command("qemu-i386", "--version").Output(); regexp.MustCompile(`version \d\d`).Match(version) {
		emulator386 = "qemu-i386"
	}
	for _, target := range []struct{ arch, emulator string }{
		{"arm64", "qemu-aarch64"},
		{"386", emulator386},
		{"amd64", "qemu-x86_64 -cpu Nehalem"},
		{"amd64", "qemu-x86_64 -cpu max"}, // which has AVX2, and not AVX-512
	} {
		t.Run(strings.TrimSpace(target.arch+" "+target.emulator), func(t *testing.T) {
			m := newModule(t)
			m.env, m.emulator = []string{"GOARCH=" + target.arch, "GOAMD64=v1", "CGO_ENABLED=0"}, strings.Fields(target.emulator)
			if err := runEmptyProgram(m); err != nil {
				// The compiler still finds what does not fit this processor, such as a constant too large for its int.
				m.add(mustCompile(t, indentedCode), plan.Vector)
				m.goCommand("build", "./lexer0")
				t.Skipf("the lexer compiles, but this machine cannot run a program for %s; qemu-user 10 or newer can: %v", target.arch, err)
			}
			checkEdges(t, m, 29, bestKernel)
		})
	}
}

// runEmptyProgram finds out whether the host can run what m builds. The program has no generated code, so a fault of ours cannot cause a skip.
func runEmptyProgram(m *module) error {
	m.write("empty/main.go", []byte("package main\n\nfunc main() {}\n"))
	m.goCommand("build", "-o", "empty.exe", "./empty")
	argv := slices.Concat(m.emulator, []string{filepath.Join(m.dir, "empty.exe")})
	return exec.Command(argv[0], argv[1:]...).Run()
}

// Keywords are looked up by eight bytes, with a bit ignored for case. These inputs differ from keywords in just such ways.
func TestKeywordLookupAgreesWithInterpreter(t *testing.T) {
	t.Parallel()
	words := strings.Fields("k sk if ask a_1 seven77 eight888 eight8889 eight888a current_date current_time")
	var input strings.Builder
	for _, word := range words {
		for _, spelling := range []string{
			word, strings.ToUpper(word), word + "_", word + "\x00", word + "é", word[1:], word + strings.Repeat("x", 256),
			strings.ReplaceAll(word, "_", "\x7F"), strings.ReplaceAll(word, "8", "\x18"),
			strings.ReplaceAll(word, "k", "\u212A"), strings.ReplaceAll(word, "s", "\u017F") + "x", strings.ReplaceAll(word, "s", "\u017F"),
		} {
			input.WriteString(spelling + " ")
		}
	}
	m := newModule(t)
	var lexers []*lower.Lexer
	for _, test := range []struct {
		host, fold, rest string
		lookedUp         int
	}{
		{`/\w+/`, "", "", 11},
		{`/\w+/`, "i", "", 11},
		{`/[\pL\d_]+/`, "i", "", 11},
		{`/\w+/`, "i", "option bytes;", 11},
		{`/[\w\x7F]+/`, "i", "", 8},
		{`/[\w\x00]+/`, "", "", 0},
		{`/\w+/`, "", `token Call = "if" followed_by(" ") priority 11;`, 10},
		{`/\w+/`, "", `token Pair = nested("s", "k");`, 9},
	} {
		grammar := fmt.Sprintf("token Word = %s; skip Space; %s", test.host, test.rest)
		for _, word := range words {
			grammar += fmt.Sprintf("token %q%s;", word, test.fold)
		}
		x, lookedUp := mustCompile(t, grammar), 0
		if k := x.WithoutKeywords().Keywords; k != nil {
			lookedUp = len(k.Words)
		}
		if lookedUp != test.lookedUp {
			t.Errorf("%s: %d keywords are looked up, want %d", grammar, lookedUp, test.lookedUp)
		}
		lexers = append(lexers, x)
		m.add(x, plan.Auto)
	}
	run := m.start()
	for i, x := range lexers {
		for _, text := range append(strings.Fields(input.String()), input.String()) {
			for _, chunk := range []int{0, 1} {
				q := request{Lexer: i, Input: text, Chunk: chunk}
				if d := difference(run(q), interpret(x, text, false)); d != "" {
					t.Fatalf("%s\n%s\nin %s", x.Grammar.Source.Text, d, q)
				}
			}
		}
	}
}
