package conformance

import (
	"fmt"
	"math/rand/v2"
	"os"
	"regexp"
	"slices"
	"testing"

	"github.com/prattail/rules_prattail/generator/internal/interp"
	"github.com/prattail/rules_prattail/generator/internal/syntax"
)

// These tests find the places that a new row of syntax.ModeActions has yet to reach.

func TestLexerDoesEachModeActionAsTheCheckerAssumes(t *testing.T) {
	modes := []string{"main", "one", "two"}
	grammar := `mode one { include main; } mode two { include main; }`
	for i, action := range syntax.ModeActions {
		for j, mode := range modes {
			call := action.Word
			if action.TakesMode {
				call += "(" + mode + ")"
			}
			grammar += fmt.Sprintf(`token "%c%d" -> %s;`, 'a'+i, j, call)
		}
	}
	x, r := mustCompile(t, grammar), rand.New(rand.NewPCG(*seed, 9))
	for range 200 {
		input, stack, want := "", []int{0}, []interp.Mode{}
		for range 30 {
			i, mode := r.IntN(len(syntax.ModeActions)), r.IntN(len(modes))
			input += fmt.Sprintf("%c%d", 'a'+i, mode)
			if after := syntax.ModeActions[i].Apply(slices.Clone(stack), mode); len(after) > 0 { // else it is a fault, and does nothing
				stack = after
			}
			want = append(want, interp.Mode(stack[len(stack)-1]))
		}
		l := interp.NewLexer(x, input)
		for i, mode := range want {
			if token := l.Next(); l.Mode() != mode {
				t.Fatalf("after %s, whose last action is %s, runAction leaves mode %d, and Apply mode %d",
					input[:2*i+2], syntax.ModeActions[token.Text[0]-'a'].Word, l.Mode(), mode)
			}
		}
	}
}

func TestEachDescriptionOfTheLanguageHasEachAction(t *testing.T) {
	if os.Getenv("TEST_SRCDIR") != "" {
		t.Skip("needs the checkout, outside Bazel's sandbox")
	}
	for file, pattern := range map[string]string{
		"docs/grammar.md":                                  "(?m)^\\| `%s[(`]",
		"examples/prattail/prattail.prattail":              `rule action\s[^;]*"%s"`,
		"editors/vscode/syntaxes/prattail.tmLanguage.json": `[:|]%s[|)]`,
	} {
		text, err := os.ReadFile("../../../" + file)
		if err != nil {
			t.Fatal(err)
		}
		for _, word := range syntax.ActionWords {
			if !regexp.MustCompile(fmt.Sprintf(pattern, word)).Match(text) {
				t.Errorf("%s lacks the action %s", file, word)
			}
		}
	}
}
