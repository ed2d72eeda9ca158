package parsers

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/prattail/rules_prattail/generator/internal/compile"
	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/generator/internal/interp"
	"github.com/prattail/rules_prattail/generator/internal/parser/plan"
)

// A language is a grammar that is ready to interpret.
type language struct {
	*compile.Result
	table   *plan.Plan
	program *interp.Program
}

func newLanguage(result *compile.Result, table *plan.Plan) *language {
	return &language{result, table, interp.NewProgram(table)}
}

func mustCompile(t testing.TB, grammar string) *language {
	t.Helper()
	var list diag.List
	result := compile.Grammar("test.prattail", []byte("option parser;\n"+grammar), &list)
	if result == nil {
		t.Fatalf("%s\n%s", grammar, &list)
	}
	return newLanguage(result, plan.New(result.Rules))
}

// mustCompileFile compiles a grammar file, which may import others.
func mustCompileFile(t *testing.T, path string) *language {
	t.Helper()
	var list diag.List
	result := new(compile.Resolver).Grammar(path, []byte(readFile(t, path)), &list)
	if result == nil {
		t.Fatal(&list)
	}
	return newLanguage(result, plan.New(result.Rules))
}

func (g *language) newParser(entry interp.Rule, input string, keepSkipped bool) *interp.Parser {
	lexer := interp.NewLexer(g.Lexer, input)
	lexer.KeepSkipped(keepSkipped)
	return interp.NewParser(g.program, lexer, entry)
}

func (g *language) events(entry interp.Rule, input string, keepSkipped bool) []interp.Event {
	return slices.Collect(g.newParser(entry, input, keepSkipped).All())
}

func errorsOf(events []interp.Event) (errs []*interp.ParseError) {
	for _, event := range events {
		if event.Kind() == interp.EventError {
			errs = append(errs, event.Err())
		}
	}
	return errs
}

func messagesOf(events []interp.Event) string {
	var lines []string
	for _, err := range errorsOf(events) {
		lines = append(lines, err.Error())
	}
	return strings.Join(lines, "\n")
}

// spell writes out all that events hold, as the driver in testdata does.
func spell(events []interp.Event) string {
	var b strings.Builder
	for _, e := range events {
		fmt.Fprintln(&b, uint8(e.Kind()), e.Rule(), e.Token().Kind, e.Token().Offset, e.Token().Text, e.Skipped(), e.Discarded())
		if err := e.Err(); err != nil {
			fmt.Fprintln(&b, err, err.Found.Offset, len(err.Expected))
		}
	}
	return b.String()
}

// sketch writes events in short, with ! for an error, _ for a skipped token and ~ before a discarded one.
func (g *language) sketch(events []interp.Event) string {
	var parts []string
	for _, e := range events {
		switch {
		case e.Kind() == interp.EventEnter:
			parts = append(parts, g.table.Rules[e.Rule()]+"<")
		case e.Kind() == interp.EventWrap:
			parts = append(parts, "^<")
		case e.Kind() == interp.EventExit:
			parts = append(parts, ">")
		case e.Kind() == interp.EventError:
			parts = append(parts, "!")
		case e.Skipped():
			parts = append(parts, "_")
		case e.Discarded():
			parts = append(parts, "~"+e.Token().Text)
		default:
			parts = append(parts, e.Token().Text)
		}
	}
	return strings.NewReplacer("< ", "<", " >", ">").Replace(strings.Join(parts, " "))
}

// checkWhole returns what is wrong with events, which should be one tree that holds all of input.
func checkWhole(events []interp.Event, entry interp.Rule, input string) error {
	var open []interp.Rule
	offset := 0
	for i, e := range events {
		starts := i == 0 && e.Kind() == interp.EventEnter || e.Kind() == interp.EventWrap
		if e.Kind() == interp.EventWrap && (events[i-1].Kind() != interp.EventExit || events[i-1].Rule() != e.Rule()) {
			return fmt.Errorf("event %d has nothing to wrap", i)
		}
		if len(open) == 0 && (!starts || e.Rule() != entry) {
			return fmt.Errorf("event %d is outside the entry rule", i)
		}
		switch token := e.Token(); e.Kind() {
		case interp.EventEnter, interp.EventWrap:
			open = append(open, e.Rule())
		case interp.EventExit:
			if open[len(open)-1] != e.Rule() {
				return fmt.Errorf("event %d exits the wrong rule", i)
			}
			open = open[:len(open)-1]
		case interp.EventToken:
			if token.Offset != offset || !strings.HasPrefix(input[offset:], token.Text) {
				return fmt.Errorf("event %d is %v, but the text has got to offset %d", i, token, offset)
			}
			offset += len(token.Text)
		}
	}
	if len(events) == 0 || len(open) > 0 || offset != len(input) {
		return fmt.Errorf("the events end at offset %d with %d rules open", offset, len(open))
	}
	return nil
}

const jsonGrammar = `
	skip Space;
	token String = /"[^"\n]*"/;
	token Integer;
	rule v = o | a | String | Integer | "true" | "false" | "null";
	rule o = "{" (m ("," m)*)? "}";
	rule m = String ":" v;
	rule a = "[" (v ("," v)*)? "]";`

// In statements, a stmt takes two tokens to choose, the end of a list two, and most loops end by FOLLOW.
const statementGrammar = `
	skip Space;
	skip Comment = /#[^\n]*/;
	rule file = stmt*;
	rule stmt = "let" Ident "=" sum ";" | Ident "=" sum ";" | Ident args ";" | "if" "(" sum ")" block | block;
	rule block = "{" stmt* "}";
	rule args = "(" (list ","?)? ")";
	fragment list = sum ("," sum)*;
	rule sum = term ("+" term)*;
	rule term = atom ("*" atom)*;
	fragment atom = Integer | Ident args? | "(" sum ")";`

const templateGrammar = `
	skip Space;
	token Ident;
	token Open = "'" -> push(text);
	token End = "}" -> pop;
	mode text {
		token Text = /[^'{]+/;
		token Start = "{" -> push(main);
		token Close = "'" -> pop;
	}
	rule items = (Ident | string | End)*;
	rule string = Open (Text | Start (Ident | string) End)* Close;`
