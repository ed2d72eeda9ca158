package prattest

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/prattail/rules_prattail/generator/internal/diag"
)

func mustParse(t *testing.T, text string) *File {
	t.Helper()
	var list diag.List
	file := Parse("t", []byte(text), &list)
	if file == nil {
		t.Fatalf("%s\n%s", text, &list)
	}
	return file
}

func TestInputs(t *testing.T) {
	for text, want := range map[string]string{
		"--- tokens":                     "",
		"a\n--- tokens":                  "a",
		"a\n\n--- tokens":                "a\n",
		"\n# a\n-- b\n --- c\n---tokens": "\n# a\n-- b\n --- c",
		"a\r\nb\r\n--- tokens":           "a\nb",
		"#if\n#endif\n\n# Next.\n=== b":  "#if\n#endif",
		"--- quoted\n\"\\xff\\r\\n\"\n# Between.\n  `=== \\`\n--- tokens": "\xff\r\n=== \\",
	} {
		if got := mustParse(t, "=== a\n"+text).Cases[0].Input; got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

func TestAnyInputSurvivesACheckout(t *testing.T) {
	pieces := []string{"a", "a", "é", "\n", "\n", "\r", "\t", " ", "=== ", "--- ", "#", `"`, `\`, "\xff", "\x00", "\uFEFF", "\u2028"}
	random := rand.New(rand.NewPCG(1, 0))
	var file File
	for range 2000 {
		var input string
		for range random.IntN(6) {
			input += pieces[random.IntN(len(pieces))]
		}
		file.Add(input, input, Tokens)
	}
	text := string(file.Bytes())
	for _, saved := range []string{text, strings.ReplaceAll(text, "\n", "\r\n")} {
		read := mustParse(t, saved)
		if len(read.Cases) != len(file.Cases) || string(read.Bytes()) != saved {
			t.Fatalf("%d cases were read back as %d, or are written differently", len(file.Cases), len(read.Cases))
		}
		for i, c := range read.Cases {
			if want := file.Cases[i]; c.Name != want.Name || c.Input != want.Input {
				t.Errorf("got %q with %q, want %q with %q", c.Name, c.Input, want.Name, want.Input)
			}
		}
	}
}

func TestAddQuotesOnlyWhatItMust(t *testing.T) {
	var file File
	file.Add("a", "é\n\t1\n", "rule r", Tree)
	file.Add("a", "1 \n2", Tokens)
	want := "=== a\né\n\t1\n\n--- rule r\n--- tree\n\n=== a 2\n--- quoted\n\"1 \\n\"\n\"2\"\n--- tokens\n"
	if got := string(file.Bytes()); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestFaults(t *testing.T) {
	for text, want := range map[string]string{
		"1 + 2\n3\n--- tree":          "1:1: error: this line is not in a case",
		"===\n":                       "1:1: error: a case starts with ===, a space and its name",
		"=== a\n--- tree\n=======":    "3:1: error: a case starts with",
		"=== a\n=== a ":               `2:1: error: two cases are called "a"`,
		"=== a\n--- tre\n- b":         `2:1: error: unknown section "tre"`,
		"=== a\n--- tree\n--- tree":   `3:1: error: this case has two sections "tree"`,
		"=== a\n--- tree expr":        "2:1: error: only the word all may follow tree",
		"=== a\n--- errors 1:1":       "2:1: error: nothing may follow errors",
		"=== a\n--- rule":             "2:1: error: this section needs the name",
		"=== a\n--- rule r\n1":        "3:1: error: no lines belong under --- rule",
		"=== a\n--- quoted\n\"a\" b":  "3:1: error: this line is not one Go string literal",
		"=== a\n1\n--- quoted\n\"2\"": "3:1: error: this case has an input already",
		"=== a\n--- tree\n== b\n1":    "3:1: error: this line is neither a mark nor a result",
		"=== a\n1\r2\n--- tree":       "2:2: error: a carriage return stands within this line",
		"=== a\n\xe9":                 "2:1: error: byte 0xE9 is not valid UTF-8",
	} {
		var list diag.List
		if Parse("t", []byte(text), &list) != nil || len(list.Messages()) != 1 || !strings.HasPrefix(list.String(), "t:"+want) {
			t.Errorf("%q: got\n%s\nwant %s", text, &list, want)
		}
	}
}
