package gazelle_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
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
				files[path.Join(dir, fmt.Sprintf("t%d_test.go", i))] = "package " + clause + "\n"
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
	versions := map[string][]string{
		"a.prattail":  {someGrammar, "option parser;\n" + someGrammar},
		"b.prattail":  {`option prefix = "B";`, `option prefix = "B"; option parser;`},
		"c.prattail":  {`option prefix = "C";`},
		"p.go":        {"package p\n"},
		"in_test.go":  {"package p\n"},
		"out_test.go": {"package p_test\n"},
	}
	names := slices.Sorted(maps.Keys(versions))
	random := rand.New(rand.NewPCG(3, 4))
	w := newWorkspace(t)
	files := map[string]string{}
	for range 300 {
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

		fresh := newWorkspace(t)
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
