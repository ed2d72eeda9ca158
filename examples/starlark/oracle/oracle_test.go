package oracle

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/prattail/rules_prattail/examples/starlark"
)

var edits = flag.Int("edits", 10_000, "how many damaged texts TestDamage tries")

// compare returns how the two parsers differ on src, if they do, and whether go.starlark.net accepts it.
func compare(src string) (difference string, accepted bool) {
	got, gotErr := ourShape(src)
	want, wantErr := theirShape(src)
	switch {
	case gotErr != nil && wantErr == nil:
		difference = fmt.Sprintf("only we refuse it: %v", gotErr)
	case gotErr == nil && wantErr != nil:
		difference = fmt.Sprintf("only go.starlark.net refuses it: %v", wantErr)
	case got != want:
		same := 0
		for same < min(len(got), len(want)) && got[same] == want[same] {
			same++
		}
		from := max(same-40, 0)
		difference = fmt.Sprintf("the shapes differ:\n got %.120s\nwant %.120s", got[from:], want[from:])
	}
	return difference, wantErr == nil
}

func realFiles(t *testing.T) []File {
	files, err := ModuleFiles()
	if err != nil {
		t.Fatal(err)
	}
	return files
}

func TestRealFiles(t *testing.T) {
	own, err := FilesUnder("../../..")
	if err != nil {
		t.Fatal(err)
	}
	files, valid := append(realFiles(t), own...), 0
	for _, file := range files {
		for _, text := range []string{file.Text, strings.ReplaceAll(file.Text, "\n", "\r\n"), strings.TrimSuffix(file.Text, "\n")} {
			difference, accepted := compare(text)
			if difference != "" {
				t.Errorf("%s: %s", file.Path, difference)
			}
			if accepted {
				valid++
			}
		}
	}
	t.Logf("%d files, each also with CRLF and with no last newline; %d of the %d texts are valid", len(files), valid, 3*len(files))
}

// rarities has what the real files use seldom or never.
const rarities = `
def f(a, b = 1, *args, c, **kwargs,): pass; return
def g(*, key = lambda x, y = 2, *z: x if y else -z):
    while not a in b and c not in d or e: break
    for (a, b), [c], d.e[0], f() in 1, 2:
        if a: continue
        elif b <= c: a //= 2; b <<= 1;
        else:
            return a | b ^ c & d << e + ~f * g % +h, ()
a[:], a[::], a[1:], a[:2], a[::3], a[1:2:3], a[1, 2] = (1,), (1, 2), {}, {1: 2,}
x = {k: v for k, v in d if k if lambda: v for _ in k or v} if a else b if c else \
    [0x1F, 0o17, 0b1, 1., .5, 1e3, 1.5E-3, r'\d', b"\xff", rb'\'', '''a'b''', "\u00e9\101"]
load("m", "a", b = "c",)
`

func TestCorners(t *testing.T) {
	for _, src := range []string{
		rarities, "", "\n", "# c", "  # c\n\n", " x", "x\n  y", "if x:\n  a\n b", "if x:\n\ta\n\tb", "if x:\n", "if x:\n  a\n  ",
		"a\rb", "if a:\r  b\r  c\rd", "a = 1 \\\n  + 2", "a \\ b", "(\n1\n  ,\n2\n)", "(", ")", "(]", "a;;", ";", "a, = b", "for a, in b: pass",
		"a < b < c", "a == b in c", "a in b not in c", "(a < b) < c", "not not a", "- not a", "a == not b", "a not b",
		"a if b", "a if b if c else d else e", "a if lambda: b else c", "lambda a,: b", "lambda: lambda: a", "not lambda: a",
		"[a for b in c, d]", "[a for b in lambda: c]", "[a for b in c if d else e]", "[a if b]", "for a in b in c: pass",
		"f(a.b = 1)", "f(,)", "f(* *a)", "a[]", "a[1,]", "a[1:2,3]", "a[:::]", "{1}", `load("m")`, `load("m", a)`, `load(b"m", "a")`,
		"0755", "09", "0x", "0o8", "1..2", "1.e", "07.5", "1_000", "class", "assert(x)", "é = 1", "$",
		`"\q"`, `"\x8f"`, `"\177"`, `"\200"`, `"\\200"`, `b"\377"`, `b"\400"`, `"\x1"`, `"\ud800"`, `"\U0010FFFF"`, `"\U00110000"`,
		`r"\"`, `"a" "b"`, `"""a""`, `""""a"""`, `"""a""""`, "'a\nb'", "'a\\\nb'", "'a\\\r\nb'",
	} {
		if difference, _ := compare(src); difference != "" {
			t.Errorf("%q: %s", src, difference)
		}
	}
}

// TestKnownDifferences keeps the table in ../README.md true.
func TestKnownDifferences(t *testing.T) {
	for src, onlyTheyAccept := range map[string]bool{
		"for -a in b: pass":        true,
		"00":                       true,
		"if a:\n\tb\n        c":    true,
		"a = '\xff'":               true,
		"a\x00 ?":                  true,
		"if a:\n \\\n\n b":         false,
		`br"a"`:                    false,
		"a٣":                       false,
		"\uFEFFa":                  false,
		"1e999":                    false,
		"0o7777777777777777777777": false,
		"0or 1":                    false,
		"a if 1else 2":             false,
	} {
		if difference, accepted := compare(src); difference == "" || accepted != onlyTheyAccept {
			t.Errorf("%q: go.starlark.net accepts it: %v; the difference is %q", src, accepted, difference)
		}
	}
}

// statements cuts the valid files into their top-level statements, so that each trial is short.
func statements(files []File) (texts []string) {
	for _, file := range files {
		tree, err := starlark.ParseFile(file.Text)
		if err != nil {
			continue
		}
		for _, stmt := range tree.Statements() {
			if n := stmt.Node(); n.End-n.Start < 10_000 {
				texts = append(texts, file.Text[n.Start:n.End]+"\n")
			}
		}
	}
	return texts
}

// pieces cuts src into its tokens, with spaces and comments.
func pieces(src string) (texts []string) {
	lexer := starlark.NewLexer(src)
	lexer.KeepSkipped(true)
	for token := range lexer.All() {
		if token.Text != "" {
			texts = append(texts, token.Text)
		}
	}
	return texts
}

// damage deletes, inserts, replaces or swaps a token, or deletes a character.
func damage(random *rand.Rand, src string, spares []string) string {
	texts := pieces(src)
	i, spare := random.IntN(len(texts)-1), " "+spares[random.IntN(len(spares))]+" "
	switch random.IntN(5) {
	case 0:
		texts[i] = ""
	case 1:
		texts[i] += spare
	case 2:
		texts[i] = spare
	case 3:
		texts[i], texts[i+1] = texts[i+1], texts[i]
	default:
		runes := []rune(texts[i])
		at := random.IntN(len(runes))
		texts[i] = string(slices.Delete(runes, at, at+1))
	}
	return strings.Join(texts, "")
}

// knownDifference matches those that damage can give: a sign before a loop variable, and a line that is only a backslash.
var knownDifference = regexp.MustCompile(`(?m)\bfor\b(.*,)? *[-+~].*\bin\b|^ *\\$`)

func TestDamage(t *testing.T) {
	random, texts := rand.New(rand.NewPCG(1, 1)), statements(realFiles(t))
	spares := slices.Compact(slices.Sorted(slices.Values(pieces(rarities))))
	valid, known := 0, 0
	for i := range *edits {
		src := rarities
		if i%4 > 0 {
			src = texts[random.IntN(len(texts))]
		}
		src = damage(random, src, spares)
		difference, accepted := compare(src)
		if accepted {
			valid++
		}
		if difference != "" && knownDifference.MatchString(src) {
			known++
		} else if difference != "" {
			t.Errorf("%s\nin\n%s", difference, src)
		}
	}
	t.Logf("%d of %d damaged texts are still valid; %d show a known difference", valid, *edits, known)
}
