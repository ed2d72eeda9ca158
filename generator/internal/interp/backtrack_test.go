package interp

import (
	"runtime"
	"strings"
	"sync"
	"testing"
)

// These tests count the backtracker's work, or look at what it has left to the machine.

// treeWork builds p's tree. It returns the tokens that the backtracker went back over, and the work of the machine's look-aheads.
func treeWork(p *Parser) (wasted, lookahead int64, err error) {
	w := new(parse_workspace)
	_, err = w.tree(&p.parse_machine)
	return w.backtracker.wasted, p.plan.work, err
}

const assignments = `option ordered; rule all = (s ";")*; rule s = e "=" e | e; rule e = Ident | e "(" s ")" | e "." Ident;`

func TestValidInputNeedsNoMachine(t *testing.T) {
	_, newParser := compileParser(t, assignments)
	input := strings.Repeat("a.b.c.d.e.f(g) = h; a.b.c.d.e.f(g); ", 100)
	for _, keepSkipped := range []bool{false, true} {
		lexer := newParser(input).queue.source.lexer
		lexer.KeepSkipped(keepSkipped)
		for _, source := range []ParserSource{lexer, struct{ *Lexer }{lexer}} {
			lexer.Reset(input)
			p := newParser("")
			p.connect(p.parse_tables, source)
			p.Reset(1)
			if _, lookahead, err := treeWork(p); err != nil || lookahead != 0 || cap(p.queue.items) > 0 {
				t.Errorf("KeepSkipped(%t) on a %T: %v, with %d steps of look-ahead", keepSkipped, source, err, lookahead)
			}
		}
	}
}

func TestTheMachineSeesOnlyTheStretchAroundAnError(t *testing.T) {
	_, newParser := compileParser(t, assignments)
	lookahead := func(statements int) int64 {
		valid := strings.Repeat("a.b.c.d.e.f(g) = h; ", statements)
		_, work, err := treeWork(newParser(valid + "a = = b; " + valid))
		if err == nil {
			t.Error("the mistake is not seen")
		}
		return work
	}
	if short, long := lookahead(50), lookahead(5000); long > 2*short {
		t.Errorf("a hundred times the valid text takes %d steps of look-ahead in place of %d", long, short)
	}
}

func TestFailuresAreRemembered(t *testing.T) {
	for name, test := range map[string][2]string{
		"for any stack": {assignments, strings.Repeat("a.b.c.d(", 12) + "x" + strings.Repeat(")", 12) + ";"},
		"for one stack": {
			`option ordered; rule all = x* "." | x* "!"; rule x = a | b; rule a = "(" "x"* ")"; rule b = "(" "x"* ")";`,
			strings.Repeat("(x x x x x x x x x) ", 200) + "!",
		},
	} {
		_, newParser := compileParser(t, test[0])
		if wasted, lookahead, err := treeWork(newParser(test[1])); err != nil || lookahead != 0 || wasted == 0 {
			t.Errorf("%s: got %v, after going back over %d tokens and %d steps of look-ahead", name, err, wasted, lookahead)
		}
	}
}

func TestBacktrackingIsLinear(t *testing.T) {
	for _, test := range []struct{ rules, open, middle, close string }{
		{`ordered rule e = "(" e ")" "a" | "(" e ")" "b" | "x";`, "(", "x", ")b"},
		{assignments, "a.b.c.d(", "x", ")"},
	} {
		_, newParser := compileParser(t, test.rules)
		allocated := func(n int) uint64 {
			p := newParser(strings.Repeat(test.open, n) + test.middle + strings.Repeat(test.close, n))
			return bytesAllocated(func() {
				if wasted, _, _ := treeWork(p); wasted > 300*int64(n) {
					t.Errorf("%s: it goes back over %d tokens for a depth of %d", test.rules, wasted, n)
				}
			})
		}
		if small, large := allocated(100), allocated(1000); large > 25*small {
			t.Errorf("%s: ten times the input takes %d bytes in place of %d", test.rules, large, small)
		}
	}
}

func TestASearchThatWasGivenUpIsNotRepeated(t *testing.T) {
	_, newParser := compileParser(t, `ordered rule e = "(" e ")" "a" | "(" e ")" "b" | "x";`)
	// A look-ahead that calls the backtracker borrows a workspace, and treeWork does not.
	borrowed, original := false, parse_workspaces.New
	defer func() { parse_workspaces.New = original }()
	parse_workspaces = sync.Pool{New: func() any {
		borrowed = true
		return original()
	}}
	_, lookahead, err := treeWork(newParser(strings.Repeat("(", 3000) + "x" + strings.Repeat(")b", 3000)))
	if err != nil || lookahead < 2*parse_longLookahead || borrowed {
		t.Errorf("got %v after %d steps of look-ahead; the backtracker ran again: %t", err, lookahead, borrowed)
	}
}

// A pool lets other processors have only what was put after its first item.
func TestALargeWorkspaceIsNotThePoolsFirstItem(t *testing.T) {
	_, newParser := compileParser(t, `rule all = "x"*;`)
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	for range 20 { // Under the race detector a pool drops items at random.
		parse_workspaces = sync.Pool{New: parse_workspaces.New}
		newParser(strings.Repeat("x ", 200_000)).Tree()
		if parse_workspaces.Get().(*parse_workspace) == nil && cap(parse_borrowWorkspace().log.steps) > 200_000 {
			return
		}
	}
	t.Error("only the same processor can find it")
}

func bytesAllocated(run func()) uint64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	run()
	runtime.ReadMemStats(&after)
	return after.TotalAlloc - before.TotalAlloc
}

// In each of these, the first choice stays open up to the end of the input.
func TestALongLookAheadIsLeftToTheBacktracker(t *testing.T) {
	for _, test := range []struct{ rules, input string }{
		{
			`option ordered; rule all = s*; rule s = function | e ";"?; rule function = "function" Ident "{" s* "}";
			rule e = Ident | function | e "." Ident | e "=" e | e "(" e? ")";`,
			"function f { " + strings.Repeat("alpha.beta = gamma(delta); ", 20_000) + "}",
		},
		{
			`ordered rule e = Ident | Ident ("." Ident)* "{" "}" | e "." Ident | e "." Ident "(" ")";`,
			strings.Repeat("a.", 49_000) + "a",
		},
	} {
		_, newParser := compileParser(t, test.rules)
		p, errs := newParser(test.input), 0
		bytes := bytesAllocated(func() { _, errs = parseAll(p) })
		if errs != 0 || p.plan.work > 2*parse_longLookahead || bytes > 32*uint64(len(test.input)) {
			t.Errorf("%.30s: %d errors, %d steps of look-ahead, and %d bytes for each", test.input, errs, p.plan.work, bytes/uint64(len(test.input)))
		}
	}
}

func TestAChainOfBetweens(t *testing.T) {
	_, newParser := compileParser(t, `ordered rule e = Ident | e "between" e "and" e | e "and" e | e "or" e;`)
	input := "a between b and c" + strings.Repeat(" and a between b and c", 44)
	if _, err := newParser(input).Tree(); err != nil {
		t.Error(err)
	}
	if tokens, errs := parseAll(newParser(input)); tokens != 269 || errs != 0 {
		t.Errorf("got %d tokens and %d errors", tokens, errs)
	}
}

func TestSkipToUndoesWhatWasForeseen(t *testing.T) {
	_, newParser := compileParser(t, `option ordered; rule all = s*; rule s = "x"* "a" | "x"* "b" | "skip";`)
	long, short := strings.Repeat("x ", 5000), strings.Repeat("x ", 10)
	input := long + "a skip " + short + "a " + short + "b"
	p, errs := newParser(input), 0
	for event := range p.All() {
		if event.Token().Text == "skip" {
			if len(p.plan.foreseen) != 2 {
				t.Fatalf("%d choices are foreseen", len(p.plan.foreseen))
			}
			p.queue.source.lexer.SkipTo(strings.LastIndex(input, "a ") + 1)
		} else if event.Err() != nil {
			errs++
		}
	}
	if errs != 0 {
		t.Errorf("got %d errors", errs)
	}
}
