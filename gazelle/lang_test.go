package gazelle_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"os/exec"
	"path"
	"slices"
	"strings"
	"testing"

	"github.com/bazelbuild/bazel-gazelle/language"
	"github.com/bazelbuild/bazel-gazelle/rule"
	"github.com/prattail/rules_prattail/gazelle"
)

func TestListedBeforeGo(t *testing.T) {
	w := newWorkspace(t)
	w.write("calc/calc.prattail", someGrammar)
	_, err := w.try(append([]language.Language{gazelle.NewLanguage()}, stock()...))
	if want := "list @rules_prattail//gazelle after @gazelle//language/go"; err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("error is %v, want %q", err, want)
	}
	compare(t, "after the error", w.buildFiles(), map[string]string{".": ""})
}

func TestNoGoPrefix(t *testing.T) {
	w := newWorkspace(t)
	w.remove("go.mod")
	w.write("calc/calc.prattail", someGrammar)
	if messages, want := w.run(extended()), "add a go.mod"; !strings.Contains(messages, want) {
		t.Errorf("messages are %q, want %q", messages, want)
	}
	w.checkSettled()
}

// These names cannot be checked out everywhere, so they are not in testdata.
func TestUnportableFileNames(t *testing.T) {
	for _, test := range []struct{ first, second, message string }{
		{"calc.prattail", "a:b.prattail", "Bazel cannot name this file"},
		{"calc.prattail", "a\"\n).prattail", "Bazel cannot name this file"},
		{"calc.prattail", "@a.prattail", "Bazel cannot name this file"},
		{"calc.prattail", ".#calc.prattail", ""},
		{"Calc.prattail", "calc.prattail", "calc_lexer.go is an output of the prattail_lexer of Calc.prattail"},
	} {
		w := newWorkspace(t)
		w.write(test.first, someGrammar)
		w.write(test.second, `option prefix = "Second";`+someGrammar)
		messages := w.run(extended())
		if !strings.Contains(messages, test.message) || (messages == "") != (test.message == "") {
			t.Errorf("%q: messages are %q, want %q", test.second, messages, test.message)
		}
		if build := w.buildFiles()["."]; strings.Count(build, "prattail_lexer(") != 1 {
			t.Errorf("%q: want one lexer in:\n%s", test.second, build)
		}
	}
}

func TestOptionAnywhere(t *testing.T) {
	for text, want := range map[string]bool{
		"rule r = Ident;\noption parser;":                 true,
		"option /* ; */ parser;\nrule r = Ident;":         true,
		"option parser;\nrule r = \"option;\" Ident;":     true,
		"option parser;\nrule options = Ident; // option": true,
		"option parser;\ntoken Broken = (;":               true,
		"// option parser;\nrule r = Ident;":              false,
		"/* option parser; */ rule r = Ident;":            false,
		"rule r = \"option parser;\";":                    false,
	} {
		w := newWorkspace(t)
		w.write("x.prattail", text)
		w.run(extended())
		if got := strings.Contains(w.buildFiles()["."], "prattail_parser("); got != want {
			t.Errorf("%q has a parser: %v, want %v", text, got, want)
		}
	}
}

var goDirectives = []string{
	"go_naming_convention import_alias",
	"go_naming_convention go_default_library",
	"go_visibility //friends:__subpackages__",
	"importmap_prefix mapped/prefix",
	"prefix example.org/internal/other",
	`go_gc_goopts -N "-D=a b" -x\ y '-z'`,
	"go_gc_goopts",
	"go_test file",
	"build_tags fancy",
	"exclude **/any.s",
	"exclude **/*_lexer.go",
}

// besideGrammar has files that the Go extension lists, or does not, once a library has Go.
var besideGrammar = map[string]string{
	"any.s": "", "any.h": "", "any.hpp": "", "cgo.c": "", "cgo.S": "", "_hidden.s": "", "x_arm64.s": "", "x_plan9.h": "",
	"ignored.s": "//go:build ignore\n\n", "fancy.s": "//go:build fancy && amd64\n\n", "plain.s": "//go:build !fancy\n\n",
	"never_linux.s": "//go:build windows\n\n", "race.s": "//go:build race && go1.21\n\n",
}

// TestLibraryIsGos compares the rules we fill in with an oracle: the Go extension,
// given a BUILD file that declares the output already.
func TestLibraryIsGos(t *testing.T) {
	folders := []string{"", "a", "a/v2", "a/main", "a/x.y", "a/internal", "a/internal/b", "a/vendor/example.net/b"}
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		dir := folders[random.IntN(len(folders))]
		files := map[string]string{
			"WORKSPACE":                  `go_repository(name = "sub", importpath = "example.org/internal/other/sub")`,
			path.Join(dir, "x.prattail"): someGrammar,
		}
		if strings.Contains(dir, "vendor") {
			files[path.Join(dir, "BUILD.bazel")] = "# gazelle:prattail enabled\n\n"
		}
		for name, text := range besideGrammar {
			files[path.Join(dir, name)] = text
		}
		for _, d := range goDirectives {
			if file := []string{"BUILD.bazel", path.Join(dir, "BUILD.bazel")}[random.IntN(2)]; random.IntN(3) == 0 {
				files[file] += "# gazelle:" + d + "\n\n"
			}
		}
		build := path.Join(dir, "BUILD.bazel")
		if random.IntN(4) == 0 {
			files[build] += "package(default_visibility = [\"//:__pkg__\"])\n"
		}
		for i, clause := range []string{"p", "p_test"} {
			if random.IntN(2) == 0 {
				embed := []string{"", "\nimport _ \"embed\"\n\n//go:embed x*\nvar x string\n"}[random.IntN(2)]
				files[path.Join(dir, fmt.Sprintf("t%d_test.go", i))] = "package " + clause + "\n" + embed
			}
		}
		args := [][]string{nil, {"-go_naming_convention=import_alias"}, {"-go_prefix=example.org/internal"}}[random.IntN(3)]

		ours, oracle := newWorkspace(t), newWorkspace(t)
		for name, text := range files {
			ours.write(name, text)
			oracle.write(name, text)
		}
		oracle.write(build, files[build]+`prattail_lexer(name = "x_lexer", out = "x_lexer.go")`)
		ours.run(extended(), args...)
		oracle.run(stock(), args...)
		got, want := allRules(ours, dir), allRules(oracle, dir)
		want["x_lexer"] = got["x_lexer"]
		compare(t, fmt.Sprintf("with %q %q", args, files), got, want)
		if t.Failed() {
			return
		}
	}
}

// allRules returns the text of each rule in a folder, by name.
func allRules(w workspace, dir string) map[string]string {
	file, err := rule.LoadData("BUILD.bazel", dir, []byte(w.buildFiles()[path.Clean(dir)]))
	if err != nil {
		w.Fatal(err)
	}
	rules := map[string]string{}
	for _, r := range file.Rules {
		if files := r.AttrStrings("embedsrcs"); files != nil {
			r.SetAttr("embedsrcs", slices.Sorted(slices.Values(files))) // Gazelle adds to the end
		}
		alone := rule.EmptyFile("BUILD.bazel", dir)
		r.Insert(alone)
		// A list that once had several lines keeps them.
		rules[r.Name()] = strings.ReplaceAll(strings.Join(strings.Fields(string(alone.Format())), ""), ",]", "]")
	}
	return rules
}

// TestRandomEdits adds, changes and deletes files at random. After each batch, one
// run must settle, and give the rules that a run from nothing gives.
func TestRandomEdits(t *testing.T) {
	for _, strategy := range []string{"auto", "vector"} {
		t.Run(strategy, func(t *testing.T) { randomEdits(t, "# gazelle:prattail_strategy "+strategy+"\n") })
	}
}

func randomEdits(t *testing.T, rootBuild string) {
	versions := map[string][]string{
		"a.prattail":  {someGrammar, "option parser;\n" + someGrammar},
		"b.prattail":  {`option prefix = "B";`, `option prefix = "B"; option parser;`},
		"c.prattail":  {`option prefix = "C";`, `option prefix = "C"; import "q/m.prattail";`},
		"l.prattail":  {"option library;", `option library; import "../q/m.prattail";`},
		"p.go":        {"package p\n", "package p\n\nimport _ \"embed\"\n\n//go:embed [abcp]*.go\nvar p string\n"},
		"p_amd64.s":   {""},
		"in_test.go":  {"package p\n"},
		"out_test.go": {"package p_test\n"},
	}
	names := slices.Sorted(maps.Keys(versions))
	random := rand.New(rand.NewPCG(3, 4))
	start := func() workspace {
		w := newWorkspace(t)
		w.write("BUILD.bazel", rootBuild)
		w.write("q/m.prattail", "option library;")
		return w
	}
	w := start()
	files := map[string]string{}
	for range 150 {
		before := w.buildFiles()["p"]
		for range 1 + random.IntN(3) {
			name := names[random.IntN(len(names))]
			if _, found := files[name]; found && random.IntN(4) > 0 {
				delete(files, name)
				w.remove("p/" + name)
			} else {
				files[name] = versions[name][random.IntN(len(versions[name]))]
				w.write("p/"+name, files[name])
			}
		}
		if messages := w.run(extended()) + w.checkSettled(); messages != "" {
			t.Errorf("messages: %s", messages)
		}

		fresh := start()
		for name, text := range files {
			fresh.write("p/"+name, text)
		}
		fresh.run(extended())
		compare(t, "against a run from nothing", allRules(w, "p"), allRules(fresh, "p"))
		if t.Failed() {
			t.Fatalf("the files are %q, and the BUILD file was:\n%s", files, before)
		}
	}
}

// TestStrict starts the test anew, since Gazelle's strict mode ends the process.
func TestStrict(t *testing.T) {
	const variable = "STRICT_WORKSPACE"
	if dir := os.Getenv(variable); dir != "" {
		if err := runGazelle(extended(), dir, "-strict"); err != nil {
			t.Fatal(err)
		}
		return
	}
	for directive, fails := range map[string]bool{
		"prattail off": true, "prattail_strategy fast": true, "prattail_checked_in yes": true, "prattail_strategy comb": false,
	} {
		w := newWorkspace(t)
		w.write("BUILD.bazel", "# gazelle:"+directive+"\n")
		cmd := exec.Command(os.Args[0], "-test.run=^TestStrict$")
		cmd.Env = append(cmd.Environ(), variable+"="+w.dir)
		output, err := cmd.CombinedOutput()
		if (err != nil) != fails || strings.Contains(string(output), "the allowed values are") != fails {
			t.Errorf("%s: the error is %v, after %s", directive, err, output)
		}
	}
}

// Without the extension Gazelle would write the go_test, so this is no scenario for testdata.
func TestKeptRuleHasTheTestsName(t *testing.T) {
	w := newWorkspace(t)
	w.write("a.prattail", someGrammar)
	w.write("a_lexer_test.go", "package p\n")
	w.write("BUILD.bazel", `# gazelle:go_test file

# keep
prattail_lexer(name = "a_lexer", src = "a.prattail", out = "a_lexer.go", package = "p", checked_in = True)
`)
	if messages, want := w.run(extended()), "set test_name in a_lexer"; !strings.Contains(messages, want) {
		t.Errorf("messages are %q, want %q", messages, want)
	}
	if build := w.buildFiles()["."]; strings.Contains(build, "go_test(") {
		t.Errorf("two targets have one name:\n%s", build)
	}
}

// A go.mod in testdata would cut the folder out of this Go module.
func TestImportFromGoModuleRoot(t *testing.T) {
	w := newWorkspace(t)
	w.write("go/go.mod", "module example.com/nested\n")
	w.write("go/app/calc.prattail", `import "lang/near.prattail"; import "lang/far.prattail";`)
	for _, name := range []string{"go/lang/near.prattail", "lang/near.prattail", "lang/far.prattail"} {
		w.write(name, "option library;")
	}
	messages := w.run(extended()) + w.checkSettled()
	got, want := allRules(w, "go/app")["calc_lexer"], `deps=["//go/lang:near_prattail","//lang:far_prattail"]`
	if messages != "" || !strings.Contains(got, want) {
		t.Errorf("the rule is %s, want %s\n%s", got, want, messages)
	}
}

func TestExcludedByFlag(t *testing.T) {
	w := newWorkspace(t)
	w.write("calc/calc.prattail", someGrammar)
	const flag = "-exclude=**/{calc,other}_*.go"
	if messages, want := w.run(extended(), flag), "its output calc_lexer.go is excluded"; !strings.Contains(messages, want) {
		t.Errorf("messages are %q, want %q", messages, want)
	}
	w.checkSettled(flag)
}

// Gazelle configures only the folders that have a BUILD file in this mode, which vendor does not.
func TestVendorUnderUpdateOnly(t *testing.T) {
	w := newWorkspace(t)
	w.write("BUILD.bazel", "# gazelle:generation_mode update_only\n")
	for _, dir := range []string{"vendor/example.org/calc", "mine/calc"} {
		w.write(dir+"/BUILD.bazel", "")
		w.write(dir+"/calc.prattail", someGrammar)
	}
	w.run(extended())
	if files := w.buildFiles(); files["vendor/example.org/calc"] != "" || !strings.Contains(files["mine/calc"], "calc_lexer") {
		t.Errorf("the BUILD files are %q", files)
	}
}
