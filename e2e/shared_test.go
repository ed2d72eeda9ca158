package e2e

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// addOtherModule makes the workspace depend on a module that offers grammars, and returns its folder.
// That module's MODULE.bazel is the snippet in the docs, which must suit one that others depend on.
func addOtherModule(w workspace) folder {
	other := tempFolder(w.T)
	other.copyIn(".", "e2e/testdata/other")
	snippet := regexp.MustCompile("(?s)```starlark\n(bazel_dep.*?)```").FindStringSubmatch(checkout(w.T).read("docs/install.md"))
	other.write("MODULE.bazel", "module(name = \"other\")\n"+snippet[1])
	w.write("MODULE.bazel", w.read("MODULE.bazel")+
		fmt.Sprintf("bazel_dep(name = \"other\")\nlocal_path_override(module_name = \"other\", path = %q)\n", other.dir))
	return other
}

// sharedGrammars has imports that lead through three packages and on into another module.
func sharedGrammars(w workspace, other folder) {
	w.copyIn("shared", "e2e/testdata/shared")
	defer w.remove("shared")
	w.gazelle()
	output := w.bazel("test", "//shared/...")
	w.expect(output, "//shared/dialect:dialect_prattest ")
	w.expect(output, "//shared/dialect:dialect_test ")

	w.subtest("an edit reruns only the importers", func(w workspace) {
		for file, dir := range map[string]folder{"shared/tokens/tokens.prattail": w.folder, "names/letters.prattail": other} {
			dir.write(file, dir.read(file)+"// "+w.dir+"\n")
			var got []string
			for _, s := range w.spawns("test", "//shared/...") {
				got = append(got, s.TargetLabel)
			}
			want := []string{"//shared/dialect:dialect_lexer", "//shared/dialect:dialect_parser", "//shared/dialect:dialect_prattest"}
			if got = slices.Compact(slices.Sorted(slices.Values(got))); !slices.Equal(got, want) {
				w.Errorf("an edit to %s runs %v, want %v", file, got, want)
			}
		}
	})
	w.subtest("output groups", func(w workspace) {
		w.bazel("build", "//shared/dialect:dialect_lexer", "--output_groups=graph,stats")
		w.expect(w.read("bazel-bin/shared/dialect/dialect_lexer.dot"), "Number")
	})
	w.subtest("a failing example", failingExample)
	w.subtest("faulty imports", faultyImports)
}

func failingExample(w workspace) {
	const examples, test = "shared/dialect/dialect.prattest", "//shared/dialect:dialect_prattest"
	right := w.read(examples)
	w.replace(examples, `Number "12"`, `Name "12"`)
	output := w.bazelFails("test", test)
	for _, want := range []string{"\n" + examples + ":1: FAIL: a number\n", "\n- Name \"12\"\n+ Number \"12\"\n", "bazel run " + test + ".update"} {
		w.expect(output, want)
	}
	wrong := w.read(examples)
	for _, update := range [][]string{{"run", test + ".update"}, {"run", test, "--", "-update"}} {
		w.write(examples, wrong)
		w.bazel(update...)
		if got := w.read(examples); got != right {
			w.Errorf("after %q the examples are:\n%s\nwant:\n%s", update, got, right)
		}
	}
}

// faultyImports checks that each message names the file that has the fault.
func faultyImports(w workspace) {
	const dialect, core = "shared/dialect/dialect.prattail", "shared/core/core.prattail"
	for _, test := range []struct{ file, line, message string }{
		{dialect, `import "../tokens/tokens.prattail";`, "shared/tokens/tokens.prattail is not in the deps"}, // only in core's
		{core, `import "./missing.prattail";`, "shared/core/missing.prattail is not in the deps"},
		{core, `import "../dialect/dialect.prattail";`, "this import closes a cycle"},
	} {
		text := w.read(test.file)
		w.write(test.file, text+test.line)
		want := fmt.Sprintf("\n%s:%d:8: error: %s", test.file, strings.Count(text, "\n")+1, test.message)
		w.expect(w.bazelFails("build", "//shared/dialect:dialect_lexer"), want)
		w.write(test.file, text)
	}
}
