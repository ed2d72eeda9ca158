package e2e

import (
	"encoding/json"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func TestConsumer(t *testing.T) {
	w := localWorkspace(snapshot(t))
	other := addOtherModule(w)
	w.subtest("main job", mainJob)
	if t.Failed() {
		return
	}
	w.subtest("parser comes and goes", parserComesAndGoes)
	w.subtest("checked in", checkedIn)
	w.subtest("shared grammars", func(w workspace) { sharedGrammars(w, other) })
	w.subtest("parents lose nothing", parentsLoseNothing)
	w.subtest("first release", firstRelease)
	w.subtest("second release", secondRelease)
	w.subtest("test protocol", testProtocol)
	w.subtest("faulty grammar", faultyGrammar)
	w.subtest("action and output groups", actionAndOutputGroups)
	w.subtest("command", command)
	w.subtest("adopted copy", adoptedCopy)
	w.subtest("strategy vector", vectorStrategy)
	w.subtest("strategy vector elsewhere", vectorElsewhere)
	w.subtest("no dev dependencies", noDevDependencies)
	w.subtest("Gazelle scenarios build", scenariosBuild)
	w.subtest("other configurations", otherConfigurations)
	w.subtest("race detector", raceDetector)
	w.subtest("path mapping", pathMapping)
}

func parserComesAndGoes(w workspace) {
	w.copyIn("parsed", "e2e/testdata/calc")
	defer w.remove("parsed")
	w.gazelle()
	without := w.read("parsed/BUILD.bazel")

	w.replace("parsed/calc.prattail", "skip Space;", "option parser; skip Space;")
	w.write("parsed/parse_test.go", checkout(w.T).read("e2e/testdata/parse_test.go"))
	w.gazelle()
	w.bazel("test", "//parsed/...")

	w.replace("parsed/calc.prattail", "option parser;", "")
	w.remove("parsed/parse_test.go")
	w.gazelle()
	if got := w.read("parsed/BUILD.bazel"); got != without {
		w.Errorf("without the option again, the BUILD file is:\n%s\nwant:\n%s", got, without)
	}
}

func checkedIn(w workspace) {
	const copied, update = "kept/calc_lexer.go", "//kept:calc_lexer.update"
	w.copyIn("kept", "e2e/testdata/calc")
	defer w.remove("kept")
	w.write("kept/BUILD.bazel", "# gazelle:prattail_checked_in true\n")
	w.replace("kept/calc.prattail", "skip Space;", "option parser; skip Space;")
	w.gazelle()

	// Before there is a copy, the package builds and the copy's test says what to do.
	w.bazel("test", "//kept:kept_test")
	w.expect(w.bazelFails("test", "//kept:calc_lexer_test"), "bazel run "+update)
	w.bazel("run", update)
	w.bazel("run", "//kept:calc_parser.update")
	w.bazel("run", "//:gazelle", "--", "-mode=diff")
	w.bazel("test", "//kept/...")
	w.run("go", "test", "./kept")

	w.replace(copied, "\n", "\r\n")
	w.replace("kept/calc.prattail", "\n", "\r\n")
	w.bazel("test", "//kept/...")

	w.replace("kept/calc.prattail", "skip Space;", `skip Space; token "new";`)
	output := w.bazelFails("test", "//kept:calc_lexer_test")
	w.expect(output, "\n"+copied+":")
	w.expect(output, "bazel run "+update)
	w.bazel("run", update)
	w.expect(w.read(copied), "KindKwNew")
	w.bazel("test", "//kept:calc_lexer_test")
}

// parentsLoseNothing has grammars in folders that an embed, a label, a glob and vendor/ own.
func parentsLoseNothing(w workspace) {
	for _, name := range []string{"parents", "vendored"} {
		w.copyScenario(name, "BUILD.in")
		defer w.remove(name)
	}
	w.gazelle()
	w.bazel("build", "//parents/...", "//vendored/...")
	files := w.bazel("query", `kind("source file", deps(//parents/..., 1))`)
	for _, want := range []string{"embed:static/examples/a.prattail", "embed:static/examples/input.txt", "label:grammar/a.prattail", "glob:documented/README.md"} {
		w.expect(files, "//parents/"+want+"\n")
	}
	if got := w.bazel("query", "//vendored/vendor/..."); got != "//vendored/vendor/example.org/calc:calc\n" {
		w.Errorf("the vendored package has the targets:\n%s", got)
	}
}

// adoptedCopy checks that a copy from the command passes its test, whatever its strategy and name.
func adoptedCopy(w workspace) {
	w.copyIn("adopted", "e2e/testdata/calc")
	defer w.remove("adopted")
	w.write("adopted/BUILD.bazel", "# gazelle:go_test file\n")
	w.write("adopted/calc_lexer_test.go", "package calc\n")
	w.bazel("run", "@rules_prattail//:prattail", "--", "generate", "-strategy", "table", "adopted/calc.prattail")
	w.gazelle()
	w.expect(w.bazel("test", "//adopted/..."), "//adopted:calc_lexer_copy_test ")
}

func faultyGrammar(w workspace) {
	w.write("faulty/x.prattail", "skip Space;\ntoken Ident;\n")
	defer w.remove("faulty")
	w.gazelle()
	w.bazel("build", "//faulty")

	w.replace("faulty/x.prattail", "token Ident;", "token Word = );")
	w.gazelle()
	w.expect(w.bazelFails("build", "//faulty"), "\nfaulty/x.prattail:2:14: error: ")
	if w.exists("bazel-bin/faulty/x_lexer.go") {
		w.Error("a failed generation left an output")
	}
}

func actionAndOutputGroups(w workspace) {
	w.write("groups/x.prattail", `token "ab";`)
	defer w.remove("groups")
	w.gazelle()

	spawns := w.spawns("build", "//groups:x_lexer")
	w.expectMnemonics(spawns, "PrattailLexer")
	if s := spawns[0]; filepath.Base(s.CommandArgs[0]) != "prattail-action" || len(s.EnvironmentVariables) > 0 {
		w.Errorf("the action is %+v; want the lean tool itself, with no environment", s)
	}

	w.expectMnemonics(w.spawns("build", "//groups:x_lexer", "--output_groups=graph,stats"), "PrattailGraph", "PrattailStats")
	w.expect(w.read("bazel-bin/groups/x_lexer.dot"), "digraph")
	var stats struct {
		MinimalStates int `json:"minimal_states"`
	}
	w.must(json.Unmarshal([]byte(w.read("bazel-bin/groups/x_lexer.stats.json")), &stats))
	if stats.MinimalStates != 3 {
		w.Errorf(`"ab" has %d states, want 3`, stats.MinimalStates)
	}
}

// command checks that paths are read from where the user stands, not from the runfiles.
func command(w workspace) {
	w.write("words/input.txt", "some words")
	w.dir = w.path("words")
	w.expect(w.bazel("run", "@rules_prattail//:prattail", "--", "lex", "words.prattail", "input.txt"), "Word")
}

// noDevDependencies checks what repositories we bring. Our choice of Go SDK needs no
// check: rules_go refuses go_sdk.host from any module but the root.
func noDevDependencies(w workspace) {
	var ours, theirs map[string]string
	w.must(json.Unmarshal([]byte(w.bazel("mod", "dump_repo_mapping", "")), &ours))
	w.must(json.Unmarshal([]byte(w.bazel("mod", "dump_repo_mapping", ours["rules_prattail"])), &theirs))
	for _, name := range []string{"rules_prattail", "io_bazel_rules_go", "bazel_gazelle", "bazel_tools", "local_config_platform"} {
		delete(theirs, name)
	}
	if len(theirs) > 0 {
		w.Errorf("rules_prattail brings %v", theirs)
	}
}

// scenariosBuild builds, all at once, the BUILD files that the extension's tests expect.
func scenariosBuild(w workspace) {
	scenarios := checkout(w.T)
	entries, err := os.ReadDir(scenarios.path("gazelle/testdata"))
	w.must(err)
	args := []string{"build"}
	for _, entry := range entries {
		name := entry.Name()
		if !entry.IsDir() || scenarios.exists("gazelle/testdata/"+name+"/nobuild.txt") {
			continue
		}
		w.copyScenario(name, "BUILD.out")
		defer w.remove(name)
		args = append(args, "//"+name+"/...")
	}
	w.bazel(args...)
	w.bazel("test", "//imports/...", "//mapped_imports/...", "//prattest/...")
}

// copyScenario copies one of the extension's scenarios, and takes the files of one name for its BUILD files.
func (w workspace) copyScenario(name, build string) {
	w.copyIn(name, "gazelle/testdata/"+name)
	w.must(filepath.WalkDir(w.path(name), func(path string, _ fs.DirEntry, err error) error {
		if dir, found := strings.CutSuffix(path, build); found && err == nil {
			return os.Rename(path, dir+"BUILD.bazel")
		}
		return err
	}))
}

const wordsLexer = "bazel-bin/words/words_lexer.go"

// otherConfigurations checks that the generator is not built again, and writes the same bytes.
func otherConfigurations(w workspace) {
	w.bazel("build", "//words:words_lexer")
	want := w.read(wordsLexer)
	for _, flag := range []string{
		"--platforms=@rules_go//go/toolchain:windows_arm64",
		"--compilation_mode=opt",
	} {
		w.write("words/words.prattail", w.read("words/words.prattail")+"// "+flag+"\n")
		w.expectMnemonics(w.spawns("build", "//words:words_lexer", flag), "PrattailLexer")
		if w.read(wordsLexer) != want {
			w.Errorf("with %s the lexer differs", flag)
		}
	}
}

// raceDetector checks that the flag does not reach the generator, which it would slow down.
func raceDetector(w workspace) {
	const race = "--@rules_go//go/config:race"
	links, stderr, err := w.try(checkout(w.T).path("tools/bazel"), "aquery", "mnemonic(GoLink, deps(//words:words_test))", race)
	if err != nil && strings.Contains(stderr, "race instrumentation can't be enabled when cgo is disabled") {
		w.Skip("the race detector needs a C compiler, and Bazel finds none")
	} else if err != nil {
		w.Fatalf("%v\n%s", err, stderr)
	}
	generator := slices.DeleteFunc(strings.Split(links, "\naction "), func(action string) bool {
		return !strings.Contains(action, "//generator/cmd/prattail-action:prattail-action\n")
	})
	if len(generator) != 1 {
		w.Fatalf("the generator is linked %d times:\n%s", len(generator), links)
	}
	w.expect(links, " -race")
	w.reject(generator[0], " -race")

	if *slow { // Bazel 7 gives the generator another output folder under this flag
		w.bazel("build", "//words:words_lexer")
		want := w.read(wordsLexer)
		if w.bazel("build", "//words:words_lexer", race); w.read(wordsLexer) != want {
			w.Error("the lexer differs")
		}
	}
}

// pathMapping checks that one cache entry serves two configurations. The grammar imports
// one that is generated, whose path has the configuration in it too.
func pathMapping(w workspace) {
	skipUnlessSlow(w.T) // rules_go builds the standard library anew for it
	const target, lexer = "//imports/generated:calc_lexer", "bazel-bin/imports/generated/calc_lexer.go"
	w.copyScenario("imports", "BUILD.out")
	defer w.remove("imports")
	w.bazel("build", target)
	want := w.read(lexer)

	w.write("imports/generated/calc.prattail", w.read("imports/generated/calc.prattail")+"// "+w.dir+"\n")
	for i, mode := range []string{"fastbuild", "dbg"} {
		spawns := w.spawns("build", target, "--experimental_output_paths=strip", "-c", mode)
		spawns = slices.DeleteFunc(spawns, func(s spawn) bool { return s.Mnemonic != "PrattailLexer" })
		w.expectMnemonics(spawns, "PrattailLexer")
		if hit := spawns[0].CacheHit; hit != (i > 0) || w.read(lexer) != want {
			w.Errorf("in %s: cache hit is %v, same lexer is %v", mode, hit, w.read(lexer) == want)
		}
	}
}
