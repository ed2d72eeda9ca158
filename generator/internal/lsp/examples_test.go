package lsp

import (
	"flag"
	"fmt"
	"io/fs"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/prattail/rules_prattail/generator/internal/syntax"
)

var (
	seed     = flag.Uint64("seed", 1, "picks the prefixes and the edits")
	prefixes = flag.Int("prefixes", 100, "about how many prefixes of each example are sent; 0 is all, which takes minutes")
	edits    = flag.Int("edits", 12, "how many random edits each example gets")
)

// examples returns the grammars in examples/, by their path from the repository's root.
func examples(t testing.TB) map[string]string {
	grammars := map[string]string{}
	root := os.DirFS("../../..")
	fs.WalkDir(root, "examples", func(path string, _ fs.DirEntry, err error) error {
		if filepath.Ext(path) == extension {
			data, _ := fs.ReadFile(root, path)
			grammars[path] = strings.ReplaceAll(string(data), "\r", "")
		}
		return err
	})
	if len(grammars) == 0 {
		t.Skip("examples/ is out of reach, as it is under Bazel")
	}
	return grammars
}

// checkRanges wants every range in a decoded answer to lie within its file, which is name unless the answer says otherwise.
func (c *client) checkRanges(name string, answer any) {
	switch value := answer.(type) {
	case []any:
		for _, element := range value {
			c.checkRanges(name, element)
		}
	case object:
		if uri, found := value["uri"].(string); found {
			name = c.nameOf(uri)
		}
		if value["start"] != nil {
			positionOf := func(key string) position {
				return position{int(value[key].(object)["line"].(float64)), int(value[key].(object)["character"].(float64))}
			}
			c.checkRange(name, textRange{positionOf("start"), positionOf("end")})
		}
		for key, field := range value {
			if strings.HasPrefix(key, "file:") {
				c.checkRanges(c.nameOf(key), field)
			} else {
				c.checkRanges(name, field)
			}
		}
	}
}

func (c *client) checkRange(name string, r textRange) {
	text := c.texts[name]
	isPlace := func(p position) bool { return position{}.after(text[:offsetIn(text, p)]) == p }
	if !isPlace(r.Start) || !isPlace(r.End) || r.End.before(r.Start) {
		c.Fatalf("%v is not a range of %s:\n%s", r, name, text)
	}
}

func (c *client) checkDiagnostics(name string, diagnostics []diagnostic) {
	for _, d := range diagnostics {
		c.checkRange(name, d.Range)
		for _, note := range d.Related {
			c.checkRange(c.nameOf(note.Location.URI), note.Location.Range)
		}
	}
}

// ask sends one sort of request about a place, and checks the answer.
func (c *client) ask(method, name string, offset int) {
	if strings.Contains(method, "semanticTokens") {
		ranges, _ := c.semanticTokens(name)
		for _, r := range ranges[max(0, len(ranges)-3):] { // each is a step from the one before
			c.checkRange(name, r)
		}
		return
	}
	params := c.atOffset(name, offset)
	params["newName"], params["query"] = "renamed", "value"
	var answer any
	if err := c.call(method, params, &answer); err != nil && err.Code != codeFailed {
		c.Fatalf("%s: %v", method, err)
	}
	c.checkRanges(name, answer)
}

func TestPrefixesOfTheExamples(t *testing.T) {
	grammars, methods := examples(t), slices.Sorted(maps.Keys(handlers))
	for name, text := range grammars {
		var ends []int
		random := rand.New(rand.NewPCG(*seed, uint64(len(text))))
		for end := range text {
			if *prefixes == 0 || random.IntN(len(text)) < *prefixes {
				ends = append(ends, end)
			}
		}
		// In batches, the longest example keeps every core busy.
		for batch := range slices.Chunk(ends, 1000) {
			t.Run(fmt.Sprint(name, " from ", batch[0]), func(t *testing.T) {
				t.Parallel()
				c := newClient(t, grammars)
				for _, end := range batch {
					c.edit(name, text[:end])
					c.checkDiagnostics(name, c.diagnostics(name))
					c.ask(methods[end%len(methods)], name, end)
					c.backlog = nil
				}
			})
		}
	}
}

func TestRandomEditsOfTheExamples(t *testing.T) {
	grammars, methods := examples(t), slices.Sorted(maps.Keys(handlers))
	scraps := slices.Concat(strings.Fields(`; : = | ( ) { } -> |= & ! @ , * ? " / /* // \ ' 😀 é as i 7 "x" /x/ X x:`), []string{"\n", "\r\n", "\x00", " "},
		syntax.TopLevelWords, syntax.PatternWords, syntax.ActionWords, syntax.MarkWords, syntax.TestWords)
	for name, original := range grammars {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			c, random := newClient(t, grammars), rand.New(rand.NewPCG(*seed, uint64(len(original))))
			for range *edits {
				runes, at := []rune(original), 0
				for range 1 + random.IntN(3) {
					at = random.IntN(len(runes))
					scrap := scraps[random.IntN(len(scraps))] + strings.Repeat(" ", random.IntN(2))
					runes = slices.Replace(runes, at, min(len(runes), at+random.IntN(8)), []rune(scrap)...)
				}
				c.edit(name, string(runes))
				c.checkDiagnostics(name, c.diagnostics(name))
				for _, method := range methods {
					c.ask(method, name, len(string(runes[:at])))
				}
				c.backlog = nil
			}
		})
	}
}

// BenchmarkDiagnostics measures the time from an edit of the SQL example to its diagnostics.
func BenchmarkDiagnostics(b *testing.B) {
	const name = "examples/sql/sql.prattail"
	text, c := examples(b)[name], newClient(b, nil)
	b.ResetTimer()
	for i := range b.N {
		// Only the automaton shows this fault.
		c.edit(name, fmt.Sprintf("%s\ntoken Twin = /§%d/; token Loser = /§%[2]d/;", text, i))
		if len(c.diagnostics(name)) == 0 {
			b.Fatal("there is no diagnostic")
		}
	}
}
