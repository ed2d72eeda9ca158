package javascript

import (
	"flag"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

var all = flag.Bool("all", false, "compare all of npm's files, and more edits, in place of a sample")

// The share of the edits that acorn refuses which we must refuse too. The others break rules that README.md leaves to a later pass.
const minRefusedPercent = 97

// A comparison has the two parsers.
type comparison struct{ ours, acorn parserProcess }

// A file is one that acorn accepts.
type file struct {
	path string
	request
	answer
}

func TestAgainstAcorn(t *testing.T) {
	if os.Getenv("TEST_SRCDIR") != "" {
		t.Skip("needs the go command and npm, outside Bazel's sandbox")
	}
	for _, program := range []string{"npm", "node"} {
		if _, err := exec.LookPath(program); err != nil {
			t.Skipf("the oracle is the npm package acorn, and %s is not installed", program)
		}
	}
	c := comparison{startOurs(t), startAcorn(t)}
	t.Run("corners", c.testCorners)
	t.Run("differences", c.testDifferences)
	t.Run("npm", func(t *testing.T) {
		files := c.npmFiles(t)
		t.Run("files", func(t *testing.T) { c.testFiles(t, files) })
		t.Run("line ends", func(t *testing.T) { c.testLineEnds(t, files) })
		t.Run("edits", func(t *testing.T) { c.testEdits(t, files) })
	})
}

func sampleOrAll(sample, whole int) int {
	if *all {
		return whole
	}
	return sample
}

// difference returns how our answer differs from acorn's, or "".
func difference(got, want answer) string {
	switch {
	case got.Error != "" && want.Error == "":
		return "only we refuse it: " + got.Error
	case got.Error == "" && want.Error != "":
		return "only acorn refuses it: " + want.Error
	case !slices.Equal(got.Spans, want.Spans):
		return fmt.Sprintf("only we have the spans %q, and only acorn has %q", without(got.Spans, want.Spans), without(want.Spans, got.Spans))
	}
	return ""
}

func without(spans, sorted []string) []string {
	return slices.DeleteFunc(slices.Clone(spans), func(span string) bool {
		_, found := slices.BinarySearch(sorted, span)
		return found
	})
}

// readCases returns the texts in a file of testdata. They are separated by line ends and by " ¦ ", and "⏎" is a line end within one.
// A line that starts with "# " is a comment, and one that starts with "module: " has modules.
func readCases(t *testing.T, name string) (cases []request) {
	data, err := os.ReadFile(filepath.Join("testdata", name))
	must(t, err)
	for _, line := range strings.FieldsFunc(string(data), func(r rune) bool { return r == '\n' || r == '\r' }) {
		if strings.HasPrefix(line, "# ") {
			continue
		}
		line, isModule := strings.CutPrefix(line, "module: ")
		for _, text := range strings.Split(line, " ¦ ") {
			cases = append(cases, request{Text: strings.ReplaceAll(text, "⏎", "\n"), Module: isModule})
		}
	}
	return cases
}

func (c comparison) testCorners(t *testing.T) {
	for _, r := range readCases(t, "corners.txt") {
		if d := difference(c.ours.parse(t, r), c.acorn.parse(t, r)); d != "" {
			t.Errorf("%q: %s", r.Text, d)
		}
	}
}

func (c comparison) testDifferences(t *testing.T) {
	for _, r := range readCases(t, "differences.txt") {
		if difference(c.ours.parse(t, r), c.acorn.parse(t, r)) == "" {
			t.Errorf("%q is read as acorn reads it; move it to corners.txt, and correct README.md", r.Text)
		}
	}
}

// npmFiles returns files of npm's own installation that acorn accepts as a script or else as a module, in a seeded order.
func (c comparison) npmFiles(t *testing.T) (files []file) {
	root, err := filepath.EvalSymlinks(filepath.Join(output(t, ".", "npm", "root", "-g"), "npm"))
	if err != nil {
		t.Skipf("npm is not among its own global packages: %v", err)
	}
	var paths []string
	must(t, filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		if err == nil && entry.Type().IsRegular() && slices.Contains([]string{".js", ".cjs", ".mjs"}, filepath.Ext(path)) {
			paths = append(paths, path)
		}
		return err
	}))
	rand.New(rand.NewPCG(1, 1)).Shuffle(len(paths), func(i, j int) { paths[i], paths[j] = paths[j], paths[i] })
	paths = paths[:min(len(paths), sampleOrAll(200, len(paths)))]
	for _, path := range paths {
		text, err := os.ReadFile(path)
		must(t, err)
		for _, isModule := range []bool{false, true} {
			r := request{Text: string(text), Module: isModule, WantTokens: true}
			if a := c.acorn.parse(t, r); a.Error == "" {
				files = append(files, file{path, r, a})
				break
			}
		}
	}
	t.Logf("acorn accepts %d of %d files", len(files), len(paths))
	if len(files) == 0 {
		t.Fatalf("%s has no file to compare", root)
	}
	return files
}

func (c comparison) testFiles(t *testing.T, files []file) {
	spans := 0
	for _, f := range files {
		if d := difference(c.ours.parse(t, f.request), f.answer); d != "" {
			t.Errorf("%s: %s", f.path, d)
		}
		spans += len(f.Spans)
	}
	t.Logf("%d spans", spans)
}

// smallFiles returns those that are quick to parse again for each edit.
func smallFiles(t *testing.T, files []file, maxBytes int) []file {
	files = slices.DeleteFunc(slices.Clone(files), func(f file) bool { return len(f.Text) > maxBytes || len(f.Tokens) < 20 })
	if len(files) == 0 {
		t.Skipf("no file has under %d bytes", maxBytes)
	}
	return files
}

// edit replaces a part of a file. It returns the request, and words for a message.
func (f file) edit(start, end int, text string) (request, string) {
	before, after := f.Text[:start], f.Text[end:]
	place := fmt.Sprintf("%s: %q for %q between %q and %q", f.path, text, f.Text[start:end], before[max(0, start-30):], after[:min(len(after), 30)])
	return request{Text: before + text + after, Module: f.Module}, place
}

// Each gap between two tokens gets a line end in turn. That may end a statement, or make the file invalid.
func (c comparison) testLineEnds(t *testing.T, files []file) {
	gaps, refused, leftToLater := 0, 0, 0
	for _, f := range smallFiles(t, files, 3000) {
		for _, token := range f.Tokens {
			r, place := f.edit(token.Start, token.Start, "\n")
			got, want := c.ours.parse(t, r), c.acorn.parse(t, r)
			// A line end after "async" can leave an "await" in a plain function, which only a later pass refuses.
			if got.Error == "" && want.Error != "" && strings.HasSuffix(strings.TrimSpace(f.Text[:token.Start]), "async") {
				leftToLater++
			} else if d := difference(got, want); d != "" {
				t.Errorf("%s: %s", place, d)
			}
			if gaps++; want.Error != "" {
				refused++
			}
		}
		if gaps >= sampleOrAll(3000, 40_000) {
			break
		}
	}
	t.Logf("%d gaps, at %d of which acorn refuses a line end; we accept %d of those, after async", gaps, refused, leftToLater)
}

// A token is deleted, doubled, or replaced by another of its file.
func (c comparison) testEdits(t *testing.T, files []file) {
	files = smallFiles(t, files, 8000)
	rng := rand.New(rand.NewPCG(2, 1))
	edits, acornRefuses, bothRefuse := sampleOrAll(3000, 30_000), 0, 0
	for range edits {
		f := files[rng.IntN(len(files))]
		token, other := f.Tokens[rng.IntN(len(f.Tokens))], f.Tokens[rng.IntN(len(f.Tokens))]
		text := f.Text[token.Start:token.End]
		replacements := []string{"", text + " " + text, f.Text[other.Start:other.End]}
		r, place := f.edit(token.Start, token.End, " "+replacements[rng.IntN(len(replacements))]+" ")
		got, want := c.ours.parse(t, r), c.acorn.parse(t, r)
		if want.Error == "" {
			if d := difference(got, want); d != "" {
				t.Errorf("%s: %s", place, d)
			}
			continue
		}
		if acornRefuses++; got.Error != "" {
			bothRefuse++
		} else {
			t.Logf("%s: %s", place, difference(got, want))
		}
	}
	t.Logf("of %d edits acorn refuses %d, and we refuse %d of those", edits, acornRefuses, bothRefuse)
	if 100*bothRefuse < minRefusedPercent*acornRefuses {
		t.Errorf("that is under %d%%", minRefusedPercent)
	}
}
