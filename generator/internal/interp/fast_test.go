package interp

import (
	"fmt"
	"strings"
	"testing"

	"github.com/prattail/rules_prattail/generator/internal/compile"
	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/generator/internal/parser/plan"
)

// These tests count a parser's work, so each fails when the shortcut that it names is gone.

func compileParser(t *testing.T, rules string) (*Program, func(input string) *Parser) {
	t.Helper()
	var list diag.List
	result := compile.Grammar("g", []byte("option parser; skip Space; "+rules), &list)
	if result == nil {
		t.Fatal(&list)
	}
	program := NewProgram(plan.New(result.Rules))
	return program, func(input string) *Parser { return NewParser(program, NewLexer(result.Lexer, input), 1) }
}

// parseAll returns how many tokens p gives, and how many errors.
func parseAll(p *Parser) (tokens, errs int) {
	for event := range p.All() {
		if event.Kind() == EventToken {
			tokens++
		} else if event.Kind() == EventError {
			errs++
		}
	}
	return tokens, errs
}

// disableOps makes the machine stop at any op outside the first rule. Moves do not look at ops' codes.
func disableOps(program *Program) {
	for i, state := range program.Analysis.States {
		if program.Analysis.Rules[state.Rule].Origin != 0 {
			program.tables.ops[i].code = parse_opEnd
		}
	}
}

func TestMovesNeedNoMachine(t *testing.T) {
	program, newParser := compileParser(t, `rule all = "<" s ">";
		ordered rule s = "if" e s ("else" s)? | "{" s* "}" | e ";";
		rule e = Integer | "(" e ")" | "-" x:e | l:e "*" r:e -> Times | e "+" e;`)
	disableOps(program)
	if tokens, errs := parseAll(newParser("< { if 1 if -2 * (3 + 4) 5; else { } 6; } >")); tokens != 22 || errs != 0 {
		t.Errorf("got %d tokens and %d errors", tokens, errs)
	}
}

// keywordChoice returns a choice among so many keywords, each of which names its alternative.
func keywordChoice(count int) string {
	var alternatives []string
	for i := range count {
		alternatives = append(alternatives, fmt.Sprintf(`"k%d" -> K%[1]d`, i))
	}
	return strings.Join(alternatives, " | ")
}

func TestACallOfAWideRuleTakesNoMoveOfItsOwn(t *testing.T) {
	_, newParser := compileParser(t, `rule all = operand*; rule operand = `+keywordChoice(30)+";")
	w := new(parse_workspace)
	if _, err := w.tree(&newParser(strings.Repeat("k7 ", 100)).parse_machine); err != nil || len(w.backtracker.scripts) > 105 {
		t.Errorf("got %v, and %d moves for 100 tokens", err, len(w.backtracker.scripts))
	}
}

func TestASmallGrammarHasFlatRowsHoweverManyItsKinds(t *testing.T) {
	if program, _ := compileParser(t, `rule all = `+keywordChoice(400)+";"); !program.Rows.Flat {
		t.Error("the rows are cut into blocks")
	}
}

func TestATokenThatIsTheNextEventIsNeverHeld(t *testing.T) {
	_, newParser := compileParser(t, `rule all = Ident ("," Ident)* ";";`)
	p, unheld := newParser("a, b, c, d;"), 0
	for event := range p.All() {
		if event.Kind() == EventToken && p.held != event {
			unheld++
		}
	}
	if unheld < 6 {
		t.Errorf("only %d of 8 tokens have bypassed the machine's registers", unheld)
	}
}

func TestTreesNeedNoLookAhead(t *testing.T) {
	for _, option := range []string{"", "option ordered;"} {
		_, newParser := compileParser(t, option+`rule all = s*; rule s = path ";" | "a" "a" "a" "b" | "a" "a" "a" "c";
			rule path = Ident ("." Ident)* ("." "*")? ("," ",")? ","?;`)
		p := newParser("x.y.*; a a a c x,; y,,;")
		if _, errs := parseAll(p); errs != 0 || p.plan.work != 0 {
			t.Errorf("%q: %d errors, and %d steps of look-ahead", option, errs, p.plan.work)
		}
	}
}

func TestWorkIsLinear(t *testing.T) {
	const statements = `ordered rule s = "if" s ("else" s)? | "case" s* "else" s* "end" | "x";`
	for _, test := range []struct{ shortcut, rules, open, middle, close string }{
		{"shared frames, learnt choices", `ordered rule e = "(" e ")" "a" | "(" e ")" "b" | "x";`, "(", "x", ")b"},
		{"the same, with rules between", `option ordered; rule e = a | b | "x"; rule a = "(" e+ ")" "a"?; rule b = "(" e+ ")" "b";`, "(x ", "x", ")b"},
		{"refusals on the stack", statements, "if x else ", "x", ""},
		{"refusals in frames", `ordered rule all = s "." | s "!"; ` + statements, "if x else ", "x!", ""},
		{"units", `ordered rule s = "if" s ("else" s)? | "x";`, "if ", "x", " else x"},
		{"covered threads", `option ordered; rule all = list+ "." | list+ "!"; rule list = item+; rule item = "x" "y"?;`, "x y x ", "!", ""},
		{"operators", `option ordered; rule all = e "." | e; rule e = e "^" e -> right | e "+" e | "x";`, "x^x^", "x", "+x"},
		{"recovery", `rule l = "[" (l | "x")* "]";`, "[x } ", "[", "x ] @"},
		{"recovery in a look-ahead", `ordered rule all = "x"* "." | "x"* "!";`, "x x x x x @ ", "!", ""},
	} {
		_, newParser := compileParser(t, test.rules)
		work := func(n int) int64 {
			p := newParser(strings.Repeat(test.open, n) + test.middle + strings.Repeat(test.close, n))
			if _, errs := parseAll(p); (errs > 0) != strings.HasPrefix(test.shortcut, "recovery") {
				t.Errorf("%s: %d errors for %d", test.shortcut, errs, n)
			}
			return p.plan.work + p.recovery.spent + 1
		}
		if small, large := work(300), work(3000); large > 12*small {
			t.Errorf("%s: ten times the input takes %d steps in place of %d", test.shortcut, large, small)
		}
	}
}

// Here an "else" may also belong to the outermost rule, so each costs a walk down the stack, but makes no thread on the way.
func TestPassedChoicesAreNotTakenLater(t *testing.T) {
	const n = 500
	_, newParser := compileParser(t, `rule all = s "else" "."; ordered rule s = "if" s ("else" s)? | "x";`)
	p := newParser(strings.Repeat("if ", n) + "x" + strings.Repeat(" else x", n) + " else .")
	if _, errs := parseAll(p); errs != 0 || p.plan.work > 20*n*n {
		t.Errorf("got %d errors in %d steps", errs, p.plan.work)
	}
}

// dialect returns rules the size of a large SQL dialect: 900 of them, over 900 keywords of which most can be names.
func dialect() string {
	var b strings.Builder
	var statements, keywords []string
	for i := range 300 {
		k := func(j int) string { return fmt.Sprintf(`"k%d"`, (3*i+j)%900) }
		statements, keywords = append(statements, fmt.Sprint("s", i)), append(keywords, k(0), k(1), k(2))
		fmt.Fprintf(&b, `rule s%d = %s %s? name ("." name)* (o%[1]d ("," o%[1]d)*)? alias? c%[1]d*;`, i, []string{`"create"`, `"alter"`, `"drop"`}[i%3], k(0))
		fmt.Fprintf(&b, `rule o%d = %s "=" e | %s "(" e ("," e)* ")" | %s name;`, i, k(1), k(2), k(4))
		fmt.Fprintf(&b, `rule c%d = "with" (%s | %s e?) | "with" "(" o%d ")" %[2]s?;`, i, k(5), k(6), (i+1)%300)
	}
	return `option ordered; rule all = "<" batch* ">"; rule batch = (statement ";"?)+;
		rule statement = "set" name "=" e | ` + strings.Join(statements, " | ") + `;
		rule alias = "as"? name; rule name = Ident | ` + strings.Join(keywords, " | ") + `;
		rule e = Integer | name "(" e? ")" | name | "(" e ")" | "(" statement ")" | e "*" e | e "+" e;` + b.String()
}

func TestAGrammarOfTheLargestSize(t *testing.T) {
	program, newParser := compileParser(t, dialect())
	if moves, ops := len(program.Moves), len(program.Ops); moves > 6*ops {
		t.Errorf("%d moves for %d ops", moves, ops)
	}
	script := "alter k3 k7.k9 k4 = k1(2) * 3, k7 x as k800 with k9 (1 + y) create t drop k6 k6 with (k10 = (set a = 1)) k11; "
	p := newParser("<" + strings.Repeat(script, 100) + ">")
	if tokens, errs := parseAll(p); tokens != 4302 || errs != 0 || p.plan.work > 3000*int64(tokens) {
		t.Errorf("got %d tokens and %d errors in %d steps", tokens, errs, p.plan.work)
	}
	if _, errs := parseAll(newParser("<" + script + "alter k3 x k4 = = 1; " + script + ">")); errs != 1 {
		t.Errorf("one mistake gave %d errors", errs)
	}
}
