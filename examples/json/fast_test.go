package json

import (
	"fmt"
	"runtime"
	"strings"
	"testing"
)

func TestATreeTakesFewAllocations(t *testing.T) {
	src := `[0` + strings.Repeat(`, {"a": [1, "b", null], "c": {}}`, 20_000) + `]`
	const nodes = 20_000 * 27
	if allocations := testing.AllocsPerRun(1, func() { Parse(RuleValue, src) }); allocations > nodes/100 {
		t.Errorf("got %v", allocations)
	}
}

func TestParseUsesItsParserAgain(t *testing.T) {
	const src = "[1,\n 2]"
	fresh := testing.AllocsPerRun(100, func() { NewParser(NewLexer(src), RuleValue).Tree() })
	if again := testing.AllocsPerRun(100, func() { Parse(RuleValue, src) }); again >= fresh {
		t.Errorf("got %v allocations, and %v with a new parser", again, fresh)
	}
	first, _ := Parse(RuleValue, src)
	Parse(RuleValue, "[[[{")
	second, err := Parse(RuleArray, "\n\n[]")
	if got, want := fmt.Sprint(first.EndPosition(), second.Position(), second, err), `2:4 3:1 (array "[" "]") <nil>`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestAPooledParserLetsGoOfItsInput(t *testing.T) {
	const size = 32 << 20
	liveBytes := func() uint64 {
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		return stats.HeapAlloc
	}
	for _, tokens := range []string{`[1, "a"]`, `[1 "a" {]`, `[1, #, "a`} {
		before := liveBytes()
		Parse(RuleValue, tokens+strings.Repeat(" ", size))
		// A pool keeps its contents through one collection.
		if after := liveBytes(); after > before+size/2 {
			t.Errorf("%s: %d bytes are still in use", tokens, after-before)
		}
	}
}
