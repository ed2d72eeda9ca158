package json

import (
	stdjson "encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"unicode/utf8"
)

func ExampleParse() {
	tree, err := Parse(RuleArray, `[1 {"a": }]`)
	fmt.Println(tree.Child(RuleValue))
	fmt.Println(tree.Children[3])
	fmt.Println(err)
	// Output:
	// (value "1")
	// (value (object "{" (member "\"a\"" ":" (value <error 1:10: expected value, found "}">)) "}"))
	// 1:4: expected "]" or ",", found "{"
	// 1:10: expected value, found "}"
}

func ExampleParser_All() {
	lexer := NewLexer(`[1] ]`)
	lexer.KeepSkipped(true)
	for event := range NewParser(lexer, RuleArray).All() {
		fmt.Println(event)
	}
	// Output:
	// Enter array
	// Token LBracket "["
	// Enter value
	// Token Number "1"
	// Exit value
	// Token RBracket "]"
	// Token <skipped Space " ">
	// Error 1:5: expected end of input, found "]"
	// Token <discarded RBracket "]">
	// Exit array
}

func TestTreesOfOneTextAreDeeplyEqual(t *testing.T) {
	const src = "[1,\n{\"a\" 2}]"
	fromString, _ := Parse(RuleValue, src)
	fromReader, _ := NewParser(NewReaderLexer(strings.NewReader(src)), RuleValue).Tree()
	if !reflect.DeepEqual(fromString, fromReader) {
		t.Errorf("%v differs from %v", fromString, fromReader)
	}
}

func TestSpans(t *testing.T) {
	const src = ` { "a" : [ 1 , ] } `
	lexer := NewLexer(src)
	lexer.KeepSkipped(true)
	tree, _ := NewParser(lexer, RuleObject).Tree()
	var texts []string
	for n := range tree.All() {
		if n.Rule != 0 {
			texts = append(texts, src[n.Start:n.End])
		}
	}
	if got, want := strings.Join(texts, "|"), `{ "a" : [ 1 , ] }|"a" : [ 1 , ]|[ 1 , ]|[ 1 , ]|1|`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestOneMistakeGivesOneError(t *testing.T) {
	for src, want := range map[string]string{`[1 2]`: "12", `[1,,2]`: "12", `[1,]`: "1", `[1`: "1", `[1,#2]`: "12"} {
		tree, _ := Parse(RuleValue, src)
		numbers, errs := "", 0
		for n := range tree.Child(RuleArray).All() {
			if n.Err != nil {
				errs++
			} else if n.Token.Kind == KindNumber {
				numbers += n.Token.Text
			}
		}
		if errs != 1 || numbers != want {
			t.Errorf("%s: got %v", src, tree)
		}
	}
}

func TestAMillionBrackets(t *testing.T) {
	_, err := Parse(RuleValue, strings.Repeat("[", 1_000_000))
	if want := "1:50001: rules are nested more than 100000 deep"; !errors.As(err, new(*ParseError)) || err.Error() != want {
		t.Errorf("got %.200v, want %s", err, want)
	}
}

func TestEventsAllocateNothing(t *testing.T) {
	src := "[" + strings.Repeat(`{"a": [1, "b", null], "c": {}}, `, 2000) + "0]"
	for _, keepSkipped := range []bool{false, true} {
		lexer := NewLexer("")
		lexer.KeepSkipped(keepSkipped)
		p, events := NewParser(lexer, RuleValue), 0
		allocations := testing.AllocsPerRun(3, func() {
			lexer.Reset(src)
			p.Reset(RuleValue)
			for range p.All() {
				events++
			}
		})
		if allocations != 0 || events < len(src) {
			t.Errorf("KeepSkipped(%t): %v allocations for %d events", keepSkipped, allocations, events)
		}
	}
}

// stalled is a reader that a test must not get to.
type stalled struct{ t *testing.T }

func (s stalled) Read([]byte) (int, error) {
	s.t.Error("the parser waits for input that it does not need")
	return 0, io.EOF
}

func TestEventsDoNotWaitForLaterInput(t *testing.T) {
	lexer := NewReaderLexer(io.MultiReader(strings.NewReader(`[{"a": [1]}`), stalled{t}))
	for event := range NewParser(lexer, RuleArray).All() {
		if event.Kind() == EventExit && event.Rule() == RuleObject {
			return
		}
	}
	t.Error("the object never ended")
}

func TestSkipToBetweenEvents(t *testing.T) {
	const src = `[1, <raw> 2]`
	lexer := NewLexer(src)
	for event := range NewParser(lexer, RuleArray).All() {
		if event.Token().Kind == KindComma {
			lexer.SkipTo(strings.Index(src, "2"))
		} else if event.Kind() == EventError {
			t.Error(event.Err())
		}
	}
}

func isValid(src string) bool {
	for event := range NewParser(NewLexer(src), RuleValue).All() {
		if event.Kind() == EventError {
			return false
		}
	}
	return true
}

// mutate changes, drops or adds a few bytes.
func mutate(rng *rand.Rand, src string) string {
	const alphabet = "{}[]:,\"\\ \n01-.etn#\x00\xff"
	for range 1 + rng.IntN(2) {
		at := rng.IntN(len(src) + 1)
		src = src[:at] + alphabet[rng.IntN(len(alphabet)):][:rng.IntN(2)] + src[min(len(src), at+rng.IntN(3)):]
	}
	return src
}

func TestValidityAgreesWithEncodingJSON(t *testing.T) {
	texts := append(gorootFiles(t), `{"a": [1, -2.5e3, true, {}], "b": {"c": null, "d": [[], "é\n"]}}`)
	rng, counts := rand.New(rand.NewPCG(2, 1)), map[bool]int{}
	for _, text := range texts {
		for i := range 5 + 1_000_000/(len(text)+1000) {
			src := text
			if i > 0 {
				src = mutate(rng, text)
			}
			// encoding/json lets invalid UTF-8 through in strings. RFC 8259 does not.
			want := stdjson.Valid([]byte(src)) && utf8.ValidString(src)
			if counts[want]++; isValid(src) != want {
				t.Fatalf("encoding/json finds it valid: %t\n%.1000s", want, src)
			}
		}
	}
	t.Logf("%d texts gave %d valid inputs and %d others", len(texts), counts[true], counts[false])
}

// gorootFiles returns the text of each JSON file of the Go installation, if there is one.
func gorootFiles(t *testing.T) (texts []string) {
	root, err := exec.Command("go", "env", "GOROOT").Output()
	if err != nil {
		t.Logf("no GOROOT: %v", err)
		return nil
	}
	dir := filepath.Join(strings.TrimSpace(string(root)), "src") + string(filepath.Separator) // src may be a link
	err = filepath.WalkDir(dir, func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || filepath.Ext(path) != ".json" {
			return err
		}
		data, err := os.ReadFile(path)
		texts = append(texts, string(data))
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return texts
}
