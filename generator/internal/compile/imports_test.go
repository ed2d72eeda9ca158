package compile

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/generator/internal/model"
)

// files maps paths to texts. In both, ".p" is short for ".prattail". The grammar is g/main.p.
type files map[string]string

// compile writes the files, and compiles the grammar with flags, in which $ is their folder.
func (f files) compile(t *testing.T, flags string) (_ *Result, messages string) {
	t.Helper()
	dir := t.TempDir()
	long := strings.NewReplacer(".p", ".prattail", "$", dir)
	for name, text := range f {
		path := filepath.Join(dir, long.Replace(name))
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, []byte(long.Replace(text)), 0o666)); err != nil {
			t.Fatal(err)
		}
	}
	var r Resolver
	set, args := flag.NewFlagSet("", flag.ContinueOnError), strings.Fields(flags)
	for i := range args {
		args[i] = long.Replace(args[i])
	}
	r.AddFlags(set)
	if err := set.Parse(args); err != nil {
		t.Fatal(err)
	}
	var list diag.List
	result := r.Grammar(filepath.Join(dir, "g", "main.prattail"), []byte(long.Replace(f["g/main.p"])), &list)
	return result, strings.NewReplacer(".prattail", ".p", filepath.ToSlash(dir)+"/", "").Replace(filepath.ToSlash(list.String()))
}

// outline lists the tokens of each mode and the rules, each with the file that it is from. The start has a "*".
func outline(g *model.Grammar) string {
	var parts []string
	stem := func(span diag.Span) string { return strings.TrimSuffix(filepath.Base(span.File.Name), ".prattail") }
	for _, mode := range g.Modes {
		parts = append(parts, mode.Name+":")
		for _, token := range mode.Tokens {
			parts = append(parts, token.Name+"@"+stem(token.Span))
		}
	}
	for i, rule := range g.Rules {
		if parts = append(parts, rule.Name+"@"+stem(rule.Span)); i == g.Start {
			parts[len(parts)-1] += "*"
		}
	}
	return strings.Join(parts, " ")
}

func TestImports(t *testing.T) {
	for _, test := range []struct {
		name, flags, want string
		files             files
	}{
		{"at the place of the import, whatever the offsets", "", "main: A@main B@lib Plus@lib C@main r@lib*", files{
			"g/main.p": `token A = "a"; import "./lib.p"; token C = "c";`,
			"g/lib.p":  strings.Repeat(" ", 100) + `token B = "b"; rule r = "+";`,
		}},
		{"once, by whichever path", "", "main: C@core A@a B@b", files{
			"go.mod":   "",
			"g/main.p": `import "../a.p"; import "b.p"; import "core.p";`,
			"a.p":      `import "./core.p"; token A = "a";`,
			"b.p":      `import "./g/../core.p"; token B = "b";`,
			"core.p":   `token C = "c";`,
		}},
		{"a replacement takes the earlier place", "", "main: Z@main Hex@main Word@lib first@main* second@lib", files{
			"g/main.p": `token Z = "0"; import "./lib.p"; token Hex = /[a-f]+/; rule first = second Z;`,
			"g/lib.p":  `token Hex = /[a-c]+/; token Word = /[a-z]+/; token Z = "1"; rule first = "gone"; rule second = Hex;`,
		}},
		{"a replacement holds for every way to the file", "", "main: A@ext B@main", files{
			"g/main.p": `import "./core.p"; import "./ext.p"; token B = "b3";`,
			"g/ext.p":  `import "./core.p"; token A = "a2"; token B = "b2";`,
			"g/core.p": `token A = "a"; token B = "b";`,
		}},
		{"the importer settles a clash", "", "main: A@main", files{
			"g/main.p": `import "./a.p"; import "./b.p"; token A = "c";`, "g/a.p": `token A = "a";`, "g/b.p": `token A = "b";`,
		}},
		{"a name may change its sort, and a literal its case", "", "main: KwIf@main Num@main", files{
			"g/main.p": `import "./lib.p"; token "if"i; token Num = Digit+; fragment Digit = /[0-9]/;`,
			"g/lib.p":  `mode main { token "if"; } kind Num; token Digit = "0";`,
		}},
		{"a mode is replaced whole, and a token only in its mode", "", "main: T@main m: U@main n: T@lib", files{
			"g/main.p": `import "./lib.p"; token T = "t" -> push(m); mode m { token U = "u"; }`,
			"g/lib.p":  `token T = "t"; mode m { token V = "v"; } mode n { token T = "t"; fragment U = "w"; }`,
		}},
		{"includes keep their place", "", "main: A@main M@lib B@main m: M@lib", files{
			"g/main.p": `token A = "a"; import "./lib.p"; token B = "b";`,
			"g/lib.p":  strings.Repeat(" ", 100) + `include m; mode m { token M = "m"; }`,
		}},
		{"options stay behind, and a library may use its importer's names", "", "main: U00E9@main r@lib* hook@main", files{
			"g/main.p": `import "./lib.p"; rule hook = U00E9; token U00E9 = /\x{2192}/;`,
			"g/lib.p":  `option bytes; option parser; fragment Spare = "s"; rule r = hook | hook;`,
		}},
		{"a library that is only a part does not give the start", "", "main: Ident@lib expr@lib file@main*", files{
			"g/main.p": `import "./lib.p"; rule file = expr*;`, "g/lib.p": `rule expr = Ident;`,
		}},
		{"-I comes before the root", "-I $/none -I $/inc", "main: Inc@lib", files{
			"WORKSPACE": "", "g/main.p": `import "lib.p";`, "lib.p": `token Root = "r";`, "inc/lib.p": `token Inc = "i";`,
		}},
		{"the workspace comes after a Go module in it", "", "main: Near@a Far@b", files{
			"MODULE.bazel": "", "g/go.mod": "", "g/main.p": `import "a.p"; import "b.p";`,
			"g/a.p": `token Near = "n";`, "a.p": `token Hidden = "h";`, "b.p": `token Far = "f";`,
		}},
		{"under Bazel, a folder above may be the root", "-as go/x/main.p -dep go/lang/a.p=$/a.p", "main: A@a", files{
			"g/main.p": `import "lang/a.p";`, "a.p": `token A = "a";`,
		}},
		{
			"each file has its own deps", "-as x/main.p -dep x/t.p=$/t.p -dep y/a=b.p=$/out/a=b.p -deps-of $/out/a=b.p -dep x/t.p=$/other/u.p",
			"main: T@t U@u", files{
				"g/main.p": `import "./t.p"; import "y/a=b.p";`, "t.p": `token T = "t";`,
				"out/a=b.p": `import "../x/t.p";`, "other/u.p": `token U = "u";`,
			},
		},
	} {
		result, messages := test.files.compile(t, test.flags)
		if messages != "" {
			t.Errorf("%s: %s", test.name, messages)
		} else if got := outline(result.Grammar); got != test.want {
			t.Errorf("%s:\n got %s\nwant %s", test.name, got, test.want)
		}
	}
}

// Each case has just one error, which holds each part of want.
func TestImportFaults(t *testing.T) {
	importing := func(path string) string { return fmt.Sprintf("import %q; rule r = Missing;", path) }
	for _, test := range []struct {
		flags, want string
		files       files
	}{
		{"", `g/main.p:1:8: error: cannot find "./cor.p" | there is no g/cor.p | did you mean "./core.p"?`, files{"g/main.p": importing("./cor.p"), "g/core.p": ""}},
		{"", `write "./core.p"`, files{"g/main.p": importing("./core"), "g/core.p": ""}},
		{"", `beside this one, write "./core.p"`, files{"go.mod": "", "g/main.p": importing("core.p"), "g/core.p": ""}},
		{"-I $/inc", `there is no inc/x/a.p, and no x/a.p | with -I`, files{"go.mod": "", "x": "", "g/main.p": importing("x/a.p")}},
		{"", "cannot read g/dir: it is not a regular file", files{"g/main.p": importing("./dir"), "g/dir/x": ""}},
		{"", "absolute path", files{"g/main.p": importing("/a.p")}},
		{"", `write "./a.p"`, files{"g/main.p": importing(`.\a.p`)}},
		{"", "not a Bazel label", files{"g/main.p": importing("//lang:core")}},
		{"", "cannot hold ..", files{"g/main.p": importing("a/../../b.p")}},
		{"", "the path is empty", files{"g/main.p": importing("")}},
		{"", "cannot import itself", files{"g/main.p": importing("./main.p")}},
		{"", "g/b.p:1:8: error: this import closes a cycle: g/main.p -> g/a.p -> g/b.p -> g/main.p", files{
			"g/main.p": importing("./a.p"), "g/a.p": `import "./b.p";`, "g/b.p": `import "./main.p";`,
		}},
		{"", "g/a.p:2:11: error: unknown name Nope", files{"g/main.p": `import "./a.p";`, "g/a.p": "\ntoken A = Nope;"}},
		{"", "g/a.p:1:1: error: byte 0xFF", files{"g/main.p": importing("./a.p"), "g/a.p": "\xff\xff"}},
		{"", "g/a.p:1:8: error: unknown option", files{"g/main.p": `import "./a.p"; token Ident;`, "g/a.p": "option nope;"}},
		{"", "g/b.p:1:7: error: A is declared twice | g/a.p:1:7: note | a file that imports them", files{
			"g/main.p": `import "./a.p"; import "./b.p";`, "g/a.p": `token A = "a";`, "g/b.p": `token A = "b";`,
		}},
		{"", "g/main.p:2:7: error: A is declared twice", files{"g/main.p": "import \"./a.p\"; token A = \"b\";\ntoken A = \"c\";", "g/a.p": `token A = "a";`}},
		{"", `the literal "If" would be named KwIf`, files{"g/main.p": `import "./a.p"; token "If";`, "g/a.p": `token "if";`}},
		{"", "g/main.p:1:8: error: this file is a library", files{"g/main.p": `option library; token Ident;`}},
		{"-as g/main.p", "g/main.p:1:8: error: g/a.p is not in the deps | Gazelle", files{"g/main.p": importing("./a.p"), "g/a.p": ""}},
		{"-as g/main.p -dep a.p=$/a.p -deps-of $/a.p -dep b.p=$/b.p", "b.p is not in the deps", files{
			"g/main.p": `import "a.p"; import "b.p";`, "a.p": `import "b.p";`, "b.p": "",
		}},
		{"-as g/main.p -dep a.p=$/a.p", "a.p:1:8: error: this import closes a cycle", files{"g/main.p": importing("a.p"), "a.p": `import "g/main.p";`}},
		{"-as g/main.p -dep a.p=$/a.p -dep a.p=$/b.p", `"a.p" could be a.p or b.p`, files{"g/main.p": importing("a.p")}},
		{"-as g/main.p", "leads out of the repository", files{"g/main.p": importing("../../a.p")}},
	} {
		result, messages := test.files.compile(t, test.flags)
		lacks := func(part string) bool { return !strings.Contains(messages, part) }
		if result != nil || strings.Count(messages, " error: ") != 1 || slices.ContainsFunc(strings.Split(test.want, " | "), lacks) {
			t.Errorf("want %s, got\n%s", test.want, messages)
		}
	}
}

func TestALibraryIsCheckedOnlyInItself(t *testing.T) {
	for library, faulty := range map[string]bool{
		`rule r = hook; fragment Spare = "s";`: false,
		`option ordered;`:                      true,
		`rule r = (;`:                          true,
		`import "./none.prattail";`:            true,
	} {
		var list diag.List
		if new(Resolver).Check("lib.prattail", []byte("option library;"+library), &list); (list.String() != "") != faulty {
			t.Errorf("%s: got %q", library, &list)
		}
	}
}

func TestAnImportedUntilLineStaysAName(t *testing.T) {
	const declares, uses = `fragment until_line = "u";`, `token A = until_line ("a")*;`
	for _, f := range []files{
		{"g/main.p": `import "./lib.p";` + uses, "g/lib.p": declares},
		{"g/main.p": `import "./lib.p";` + declares, "g/lib.p": uses},
		{"g/main.p": `import "./a.p"; import "./b.p";`, "g/a.p": uses, "g/b.p": declares},
	} {
		result, messages := f.compile(t, "")
		if messages != "" || result.Grammar.Tokens[0].Pattern.String() != `until_line "a"*` {
			t.Errorf("%v takes the name for the keyword: %s", f, messages)
		}
	}
}
