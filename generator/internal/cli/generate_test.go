package cli

import (
	"go/build"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/prattail/rules_prattail/generator/internal/cli/command"
)

func TestPackageUnderGoGenerate(t *testing.T) {
	start, err := os.Getwd()
	if err != nil {
		t.Fatal(err)
	}
	defer os.Chdir(start)
	const program = "//go:build generate\n\npackage main"
	for _, test := range []struct {
		want, line string // line is the file that has the go:generate line
		files      map[string]string
	}{
		{"lib", "gen.go", map[string]string{"gen.go": program, "lib.go": "package lib"}},
		{"lib", "gen.go", map[string]string{"gen.go": program, "lib.go": "package lib", "a_parser.go": generatedMark + "package main"}},
		{"lib", "gen.go", map[string]string{"gen.go": program, "lib_plan9.go": "package lib"}},
		{"lib", "gen.go", map[string]string{"gen.go": program, "lib_test.go": "package lib_test"}},
		{"lib", "gen.go", map[string]string{"gen.go": "//go:build tools\n\npackage tools", "lib.go": "package lib"}},
		{"lib", "gen.go", map[string]string{"gen.go": "//go:build generate\n\npackage lib"}},
		{"lib", "gen_test.go", map[string]string{"gen_test.go": "package lib_test"}},
		{"my_lang", "gen.go", map[string]string{"gen.go": program}},
		{"main", "gen.go", map[string]string{"gen.go": program, "main.go": "package main"}},
		{"main", "gen.go", map[string]string{"gen.go": "//go:build !generate\n\npackage main"}},
		{"main", "gen.go", map[string]string{"gen.go": "//go:build demo\n\npackage main"}},
	} {
		test.files["g.prattail"] = sums
		f := newFolder(t, test.files)
		if err := os.Chdir(f.dir); err != nil {
			t.Fatal(err)
		}
		_, name, _ := strings.Cut(test.files[test.line], "package ")
		f.env = map[string]string{"GOFILE": test.line, "GOPACKAGE": name}
		if f.mustRun("generate g.prattail"); !strings.HasPrefix(f.read("g_lexer.go"), generatedMark+"package "+test.want+"\n") {
			t.Errorf("%v: got %.70q", test, f.read("g_lexer.go"))
		}
	}
}

func TestOutputsBuildEverywhere(t *testing.T) {
	for stem, want := range map[string]string{
		"lang_js.v2": "lang_js_v2", "a_linux_arm64.b.c": "a_linux_arm64_b_c", "a_386_test.b": "a_386_test_b", "+@a": "a",
		"my_lang.v2": "my_lang.v2", "js.v2": "js.v2", "a.b_js.c": "a.b_js.c", "a_js": "a_js", "a_test": "a_test",
	} {
		f := newFolder(t, map[string]string{stem + ".prattail": lists})
		f.mustRun("generate @" + stem + ".prattail")
		context := build.Context{GOOS: "darwin", GOARCH: "riscv64", Compiler: "gc"}
		if p, err := context.ImportDir(f.dir, 0); err != nil || !slices.Equal(p.GoFiles, []string{want + "_lexer.go", want + "_parser.go"}) {
			t.Errorf("%s: Go builds %v of %v; the error is %v", stem, p.GoFiles, f.names(), err)
		}
	}
}

func TestAnEarlierOutputKeepsItsName(t *testing.T) {
	f := newFolder(t, map[string]string{"a_linux.v2.prattail": sums, "a_linux.v2_lexer.go": generatedMark + "package a"})
	code, _, stderr := f.run("generate @a_linux.v2.prattail")
	if code != command.ExitOK || len(f.names()) != 2 || !strings.Contains(stderr, "rename it to a_linux_v2_lexer.go") {
		t.Errorf("exit %d left %v\n%s", code, f.names(), stderr)
	}
}

func TestNoOutputReplacesASource(t *testing.T) {
	for _, line := range []string{"generate -o @b.prattail", "generate -parser-o @a.prattest", "stats -o @b.prattail", "graph -o @a.prattest"} {
		f := newFolder(t, map[string]string{"a.prattail": lists, "b.prattail": "mine", "a.prattest": "mine"})
		if code, _, _ := f.run(line + " @a.prattail"); code != command.ExitUsage || f.read("b.prattail")+f.read("a.prattest") != "minemine" {
			t.Errorf("%s: exit %d", line, code)
		}
	}
}
