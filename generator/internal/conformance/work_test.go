package conformance

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"github.com/prattail/rules_prattail/generator/internal/lexer/plan"
)

// These tests count work, and time nothing. The lexers in them count each call, each
// turn of a loop and each jump to a state, under the name of the function.

var (
	functionStart = regexp.MustCompile(`^func (?:\(.*?\) )?(?:prattail_)?(\w+)\(.*\{$`)
	stepStart     = regexp.MustCompile(`^(\t+for .*\{|to\d+:.*)$`)
)

func withCounters(source []byte) []byte {
	var out []byte
	function := ""
	for _, line := range strings.Split(string(source), "\n") {
		out = append(out, line+"\n"...)
		if match := functionStart.FindStringSubmatch(line); match != nil {
			function = match[1]
			out = fmt.Appendf(out, "Work[%q]++\n", function)
		} else if stepStart.MatchString(line) {
			out = fmt.Appendf(out, "Work[%q]++\n", function+" steps")
		} else if strings.HasSuffix(line, "lanePool.Put(w)") {
			out = append(out, "Work[\"Put\"]++\n"...)
		}
	}
	return out
}

// addCounting is like add, but for the lexer that a user would get, with counters.
func (m *module) addCounting(grammar string, strategy plan.Strategy) int {
	return m.addPlan(plan.New(mustCompile(m.t, grammar), strategy), withCounters)
}

const data = `token "{" "}" ","; token Number = /[0-9]+/; token String = /"[^"\\]*"/; skip Space;`

func TestFastPathsRun(t *testing.T) {
	t.Parallel()
	r := rand.New(rand.NewPCG(1, 4))
	source, long := codeInput(r, 40_000, false), func(text string) string { return strings.Repeat(text, 10_000/len(text)) }
	tests := []struct {
		path, grammar string
		strategy      plan.Strategy
		request
		avoids string // work that is done at most once for every 20 tokens, or 100 bytes if that is more
		most   int    // in place of that
	}{
		{path: "lanes", grammar: freeCode, request: request{Input: source}, avoids: "scan"},
		{path: "lanes on a short input", grammar: freeCode, request: request{Input: source[:600]}, avoids: "scan"},
		{path: "lanes from a reader", grammar: freeCode, request: request{Input: source, Chunk: 4096}, avoids: "scan"},
		{path: "lanes with KeepSkipped", grammar: freeCode, request: request{Input: source, KeepSkipped: true}, avoids: "scan"},
		{path: "lanes past a token beyond them", grammar: freeCode, request: request{Input: strings.ReplaceAll(source, "\n\ny", "\n\né")}, avoids: "scan", most: 1000},
		{path: "lanes in another mode", grammar: `token "%" -> push(m); mode m {` + freeCode + `}`, request: request{Input: "%" + source}, avoids: "scan"},
		{path: "after on the queue", grammar: semiCode, request: request{Input: source}, avoids: "scan"},
		{path: "indentation on the queue", grammar: indentedCode, request: request{Input: source}, avoids: "scan"},
		{path: "found tokens outlast a back-off", grammar: code + `token Regex = /<[a-z ]*</ not_after(Ident);`, request: request{Input: long("a < b < c + d + e + f + g + h + i + j + k + l ")[:8000]}, avoids: "collect"},
		{path: "short keywords on the queue", grammar: freeCode, request: request{Input: long("if x else y for ")[:8000]}, avoids: "keyword"},
		{path: "short keywords in the scanner", grammar: freeCode, request: request{Input: long("if x else y for ")[:200]}, avoids: "keyword", most: 5},
		{path: "brackets and the line ends in them by steps", grammar: indentedCode, request: request{Input: "(" + long("a(b,\n  c),\n") + ")"}, avoids: "layOut", most: 200},
		{path: "lanes back off on regular data", grammar: freeCode, request: request{Input: strings.Repeat("x, 1, ", 100_000)}, avoids: "newWindow", most: 40},
		{path: "lanes wait for a mode to last", grammar: freeCode + `token "%" -> push(m); mode m { token "$" -> pop; }`, request: request{Input: long("a b c %$")}, avoids: "loadMode", most: 1},
		{path: "kernels", grammar: freeCode, strategy: plan.Vector, request: request{Input: source}, avoids: "collect steps"},
		{path: "direct code", grammar: data, request: request{Input: long(`{1, "a"} `)}, avoids: "step"},
		{path: "direct code when asked for", grammar: freeCode, strategy: plan.Direct, request: request{Input: source}, avoids: "step"},
		{path: "one-byte tokens", grammar: data, request: request{Input: long("{,}")}, avoids: "Next steps"},
		{path: "strings by words", grammar: data, request: request{Input: `"` + long("a b") + `"`}, avoids: "Next steps", most: 1300},
		{path: "numbers by words", grammar: data, request: request{Input: long("123")}, avoids: "Next steps", most: 1300},
		{path: "indentation by words", grammar: data, request: request{Input: long(" ")}, avoids: "Next steps", most: 1300},
		{path: "UTF-8 without the table", grammar: data, request: request{Input: `"` + long("é€") + `"`}, avoids: "step"},
		{path: "UTF-8 two characters at a time", grammar: data, request: request{Input: `"` + long("€") + `"`}, avoids: "passUTF8 steps", most: 1700},
		{path: "the table without going back", grammar: freeCode, strategy: plan.Table, request: request{Input: source}, avoids: "slowToken"},
		{path: "a condition without scanning again", grammar: semiCode, strategy: plan.Table, request: request{Input: source}, avoids: "longestMatch"},
		{path: "indentation without scanning again", grammar: indentedCode, strategy: plan.Direct, request: request{Input: source}, avoids: "longestMatch"},
		{path: "columns by words", grammar: data, request: request{Input: long("a") + "1"}, avoids: "advance steps", most: 20_000},
		{path: "faults are not explained unasked", grammar: data, request: request{Input: long("?")}, avoids: "diagnose", most: 1},
	}
	m, lexers := newModule(t), map[string]int{}
	for i := range tests {
		test := &tests[i]
		if test.strategy == "" {
			test.strategy = plan.Auto
		}
		key := test.grammar + string(test.strategy)
		if _, found := lexers[key]; !found {
			lexers[key] = m.addCounting(test.grammar, test.strategy)
		}
		test.Lexer = lexers[key]
	}
	run := m.start()
	if cold := run(request{Input: source[:18_000]}); cold.Work["loadMode"] > 0 {
		t.Error("a process sets lanes up for its first small file")
	}
	for _, lexer := range lexers {
		run(request{Lexer: lexer, Input: source})
	}
	for _, test := range tests {
		result := run(test.request)
		if test.strategy == plan.Vector && !result.HasKernel {
			continue
		}
		if test.most == 0 {
			test.most = max(len(result.Tokens)/20, len(test.Input)/100)
		}
		if work := result.Work[test.avoids]; work > test.most || result.Work["Next"]+result.Work["next"] == 0 {
			t.Errorf("%s: %s is %d for %d tokens, want at most %d", test.path, test.avoids, work, len(result.Tokens), test.most)
		}
		if function, _, _ := strings.Cut(test.avoids, " "); !m.declares(test.Lexer, function) {
			t.Errorf("%s: the lexer has no function %s", test.path, function)
		}
	}
}

func TestWorkIsLinear(t *testing.T) {
	t.Parallel()
	repeated := func(text string) func(int) string {
		return func(size int) string { return strings.Repeat(text, size/len(text)) }
	}
	tests := []struct {
		shape, grammar string
		input          func(size int) string
		rewind         int
	}{
		{"overruns", `token A = "a"; token AB = /a*b/;`, repeated("a"), 0},
		{"overruns, with Restore", `skip Space; token "/" "*"; token Comment = "/*" until("*/");`, repeated("/* "), 5},
		{"overruns over invalid bytes", `token "<"; token Tag = /<[^>]*>/;`, repeated("<é\xff"), 0},
		{"overruns that after refuses", `token A = "a"; token B = /a+/ after(B);`, repeated("a"), 0},
		{"nested openers", `token "(" "*"; token Comment = nested("(*", "*)");`, repeated("(*("), 5},
		{"openers within an opener", `token "#" "'"; token Raw = h:/#+/ "'" until("'" h);`, func(size int) string { return repeated("#")(size) + "'" }, 0},
		{"many Dedents before a long token", indentedCode, func(size int) (text string) {
			for i := 0; len(text) < size/2; i++ {
				text += strings.Repeat(" ", i) + "a\n"
			}
			return text + repeated("a")(size/2)
		}, 0},
		{"after changes the length", code + `token End = "\n" after(Ident); skip Break = /\n[ \n]*/ not_after(Ident);`, repeated("a + b\n  "), 0},
		{"Restore in lanes", indentedCode, func(size int) string { return codeInput(rand.New(rand.NewPCG(1, 5)), size, true) }, 3},
	}
	m := newModule(t)
	for _, test := range tests {
		m.addCounting(test.grammar, plan.Auto)
	}
	heredocs := m.addCounting(`token Here = "<<" mark:/\w+/ "\n" until("\n" mark); token "<<" Ident; skip Space;`, plan.Auto)
	run := m.start()
	for i, test := range tests {
		run(request{Lexer: i, Input: test.input(33_000)}) // so that lanes are in use
		for _, chunk := range []int{0, 100} {
			total := func(size int) (sum int) {
				for _, work := range run(request{Lexer: i, Input: test.input(size), Rewind: test.rewind, Chunk: chunk}).Work {
					sum += work
				}
				return sum
			}
			if small, large := total(4000), total(16_000); large > 6*small || large > 1000*16_000 {
				t.Errorf("%s, in reads of %d: four times the input takes %d steps in place of %d", test.shape, chunk, large, small)
			}
		}
	}
	// A search for a closer is one step here, however far it goes.
	var input string
	for i := range 1000 {
		input += fmt.Sprintf("<<a%dz\n", i)
	}
	result := run(request{Lexer: heredocs, Input: input + "<<a1z\n\na1z"})
	if searches := result.Work["findEnd steps"]; searches > 20 || len(result.Tokens) != 3 {
		t.Errorf("%d searches for %d tokens", searches, len(result.Tokens))
	}
	result = run(request{Lexer: heredocs, Input: input + "<<end\n\nend"})
	if searches := result.Work["findEnd steps"]; searches > 20 || len(result.Tokens) != 2001 {
		t.Errorf("openers that are never closed: %d searches for %d tokens", searches, len(result.Tokens))
	}
}

func TestLanesGoBackToThePool(t *testing.T) {
	t.Parallel()
	m := newModule(t)
	m.addCounting(freeCode+`token End = "\n" after(Ident) not_followed_by(".") priority 11;
		token Last = EOF after("+"); token "%" -> push(main);`, plan.Auto)
	run, text := m.start(), codeInput(rand.New(rand.NewPCG(1, 7)), 1000, false)
	run(request{Input: strings.Repeat(text, 40)}) // so that lanes are in use
	for _, end := range []string{"", "x\ny\n", "x\n+", "x\n%", "x\n?", "x\né", `"open`, strings.Repeat("%", 100_001)} {
		for _, chunk := range []int{0, 5000} {
			work := run(request{Input: text + end, Chunk: chunk}).Work
			if work["takeLanes"] == 0 || work["takeLanes"] != work["Put"] {
				t.Errorf("an input that ends in %.10q takes lanes %d times, and gives them back %d times", end, work["takeLanes"], work["Put"])
			}
		}
	}
}
