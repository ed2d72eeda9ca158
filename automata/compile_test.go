package automata

import (
	"errors"
	"math/rand/v2"
	"regexp"
	"testing"
	"unicode"
	"unicode/utf8"
)

func TestCompile(t *testing.T) {
	re := func(expression string) *Expr { return mustRegexp(t, expression) }
	for _, test := range []struct {
		name  string
		rules []Rule
		want  string
	}{
		{"no rules", nil, ""},
		{"nothing", rulesOf(Concat(Literal("a"), Alt())), ""},
		{"empty", rulesOf(Concat()), "1[0]"},
		{"loop", rulesOf(re("ab*")), "1 a>2; 2[0] b>2"},
		{"epsilon cycle", rulesOf(re("(a*b?)*c")), "1 a>1 b>1 c>2; 2[0]"},
		{"counts", rulesOf(re("a{2,3}")), "1 a>2; 2 a>3; 3[0] a>4; 4[0]"},
		{"counts reversed", rulesOf(Repeat(Literal("a"), 2, 1)), ""},
		{"order breaks a tie", rulesOf(re("a+"), Literal("a")), "1 a>2; 2[0] a>2"},
		{"one literal twice", rulesOf(Literal("a"), Literal("a")), "1 a>2; 2[0]"},
		{"priority before order", []Rule{{Pattern: re("a+")}, {Pattern: Literal("a"), Label: 1, Priority: 1}}, "1 a>2; 2[1] a>3; 3[0] a>3"},
		{"tentative", []Rule{{Pattern: Literal("a"), Tentative: true}, {Pattern: re("a"), Label: 1}, {Pattern: re("a"), Label: 2}}, "1 a>2; 2[0 1]"},
		{"ASCII folding", rulesOf(FoldedASCII("k_")), "1 K>2 k>2; 2 _>3; 3[0]"},
		{"minus", rulesOf(Minus(re("a+"), Literal("aa"))), "1 a>2; 2[0] a>3; 3 a>4; 4[0] a>4"},
		{"minus all", rulesOf(Minus(re("a"), re("a*"))), ""},
		{"shortest", rulesOf(Concat(Shortest(re("[ab]*ab")), Literal("c"))), "1 a>2 b>1; 2 a>2 b>3; 3 c>4; 4[0]"},
	} {
		if got := dump(mustCompile(t, test.rules)); got != test.want {
			t.Errorf("%s:\n got %s\nwant %s", test.name, got, test.want)
		}
	}
}

func TestStartsShareStates(t *testing.T) {
	d := mustCompile(t, rulesOf(Literal("ac")), rulesOf(Literal("bc")), nil)
	if got, want := dump(d), "1 a>3; 2 b>3; 3 c>4; 4[0]"; got != want || d.Start(1) != 2 || d.Start(2) != Dead {
		t.Errorf("got %s with starts %v, want %s", got, d.starts, want)
	}
}

func TestMatchAgreesWithRegexp(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 500 {
		rules, expressions := randomRules(t, r)
		d := mustCompile(t, rules)
		var whole []*regexp.Regexp
		for _, expression := range expressions {
			whole = append(whole, regexp.MustCompile("^(?:"+expression+")$"))
		}
		for range 40 {
			input := randomInput(r)
			wantLabel, wantLength, wantOK := 0, 0, false
			for n := len(input); n >= 0 && !wantOK; n-- {
				for i, re := range whole {
					if utf8.ValidString(input[:n]) && re.MatchString(input[:n]) && (!wantOK || rules[i].Priority > rules[wantLabel].Priority) {
						wantLabel, wantLength, wantOK = i, n, true
					}
				}
			}
			if label, length, ok := d.Match(d.Start(0), input); label != wantLabel || length != wantLength || ok != wantOK {
				t.Fatalf("%q on %q: got %d %d %t, want %d %d %t", expressions, input, label, length, ok, wantLabel, wantLength, wantOK)
			}
		}
	}
}

func TestClassesMatchExactlyTheirCodePoints(t *testing.T) {
	for expression, has := range map[string]func(rune) bool{
		`\pL`:                   unicode.IsLetter,
		`(?s).`:                 func(rune) bool { return true },
		`[^\pN]`:                func(r rune) bool { return !unicode.IsNumber(r) },
		`[\x{7F}-\x{800}]`:      func(r rune) bool { return 0x7F <= r && r <= 0x800 },
		`[\x{D7FF}-\x{10001}]`:  func(r rune) bool { return 0xD7FF <= r && r <= 0x10001 },
		`[\x{FFFD}\x{10FFFF}a]`: func(r rune) bool { return r == 0xFFFD || r == unicode.MaxRune || r == 'a' },
	} {
		d := mustCompile(t, rulesOf(mustRegexp(t, expression)))
		for r := rune(0); r <= unicode.MaxRune; r++ {
			if _, _, ok := d.Match(d.Start(0), string(r)); utf8.ValidRune(r) && ok != has(r) {
				t.Fatalf("%s on %U: got %t", expression, r, ok)
			}
		}
		for _, invalid := range []string{"\x80", "\xc0\x80", "\xc3", "\xe0\x9f\xbf", "\xed\xa0\x80", "\xf0\x8f\xbf\xbf", "\xf4\x90\x80\x80", "\xff"} {
			if _, _, ok := d.Match(d.Start(0), invalid); ok {
				t.Errorf("%s matches %q", expression, invalid)
			}
		}
	}
}

func TestClassPathsAreMinimal(t *testing.T) {
	for _, expression := range []string{`\pL`, `(?s).`, `\p{Greek}`} {
		rules := rulesOf(mustRegexp(t, expression))
		// The NFA has one more start state, and the DFA has Dead.
		if nfa, minimal := mustNFA(t, rules).NumStates(), mustCompile(t, rules).NumStates(); nfa != minimal {
			t.Errorf("%s: %d NFA states for %d minimal ones", expression, nfa, minimal)
		}
	}
}

func TestKeywordsShareOneDAFSA(t *testing.T) {
	words := []*Expr{Literal("tops"), Literal("tap"), Literal("top"), Literal("taps")}
	for _, test := range []struct {
		name   string
		rules  []Rule
		states int // besides the start
	}{
		{"a rule for each word is a trie", rulesOf(words...), 8},
		{"one rule merges suffixes", rulesOf(Alt(words...)), 5},
	} {
		n := mustNFA(t, test.rules)
		if epsilons := len(n.states[n.starts[0]].epsilons); n.NumStates()-1 != test.states || epsilons != 1 {
			t.Errorf("%s: got %d states and %d epsilon edges, want %d and 1", test.name, n.NumStates()-1, epsilons, test.states)
		}
	}
}

func TestByteRegexp(t *testing.T) {
	e, err := ByteRegexp(`\xFF[^a].`)
	if err != nil {
		t.Fatal(err)
	}
	d := mustCompile(t, rulesOf(e))
	if _, length, _ := d.Match(d.Start(0), "\xff\xc3\xa9\xa9"); length != 3 {
		t.Errorf("matched %d bytes, want 3", length)
	}
	if _, err := ByteRegexp(`→`); err == nil {
		t.Error("a code point above 0xFF was taken for a byte")
	}
}

func TestRegexpRefusals(t *testing.T) {
	for expression, want := range map[string]error{`a*?`: ErrLazy, `(?U)a+`: ErrLazy, `^a`: ErrAnchor, `a$`: ErrAnchor, `a\b`: ErrAnchor} {
		if _, err := Regexp(expression); !errors.Is(err, want) {
			t.Errorf("%s: got %v, want %v", expression, err, want)
		}
	}
}

func TestLimitsBlameTheRightRule(t *testing.T) {
	doubled := Concat()
	for range 80 {
		doubled = Concat(doubled, doubled)
	}
	choices := Literal("a")
	for range 80 {
		choices = Alt(choices, choices)
	}
	explosive := mustRegexp(t, `[ab]*a[ab]{30}`)
	for _, test := range []struct {
		limits  Limits
		culprit *Expr
		unit    string
	}{
		{Limits{DFAStates: 5000}, explosive, "DFA states"},
		{Limits{DFAStates: 5000}, Minus(explosive, Literal("a")), "DFA states"},
		{Limits{Work: 100_000}, explosive, "steps of subset construction"},
		{Limits{NFASize: 50_000}, doubled, "NFA states and edges"},
		{Limits{NFASize: 50_000}, choices, "NFA states and edges"},
		{Limits{NFASize: 50_000}, Repeat(Literal("a"), 0, 1<<30), "NFA states and edges"},
	} {
		_, err := Compile(test.limits, rulesOf(mustRegexp(t, `\pL+`), test.culprit, Literal("abba")))
		if limit := (*LimitError)(nil); !errors.As(err, &limit) || limit.Label != 1 || limit.Unit != test.unit {
			t.Errorf("%+v: got %v, want rule 1 and %s", test.limits, err, test.unit)
		}
	}
}

func TestAnalyses(t *testing.T) {
	for _, test := range []struct {
		expression, shortest string
		maxLength            int
	}{
		{`abc|x[^y]`, "xa", 5},
		{`[0-9]{2,4}`, "00", 4},
		{`a|bc*d`, "a", Unbounded},
		{`(ab)*`, "", Unbounded},
		{`(?:)`, "", 0},
	} {
		d := mustCompile(t, rulesOf(mustRegexp(t, test.expression)))
		shortest, ok := d.ShortestInput(d.Start(0))
		if maxLength := d.MaxLength(d.Start(0)); !ok || shortest != test.shortest || maxLength != test.maxLength {
			t.Errorf("%s: got %q and %d, want %q and %d", test.expression, shortest, maxLength, test.shortest, test.maxLength)
		}
		if reachable := d.Reachable(d.Start(0)); len(reachable) != d.NumStates()-1 {
			t.Errorf("%s: reached %d of %d states", test.expression, len(reachable), d.NumStates()-1)
		}
	}
}
