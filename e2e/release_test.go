package e2e

// runFrozenPrograms builds a release's folder, and checks what its two programs print.
func (w workspace) runFrozenPrograms(release string) {
	w.Helper()
	w.bazel("build", "//"+release+"/...")
	for _, name := range []string{"kept", "made"} {
		program := folder{T: w.T, dir: w.path(release + "/" + name)}
		got := program.run(w.path("bazel-bin/" + release + "/" + name + "/" + name + "_/" + name))
		if want := program.read("output.txt"); got != want {
			w.Errorf("%s prints:\n%s\nwant:\n%s", name, got, want)
		}
	}
}

// firstRelease checks that the BUILD files and the checked-in output of the first release still work.
func firstRelease(w workspace) {
	const frozen = "generator/internal/compat/testdata/v1"
	w.copyIn("released", "e2e/testdata/first_release")
	defer w.remove("released")
	w.copyIn("released/kept", frozen)
	w.copyIn("released/made", frozen)
	w.remove("released/made/list_lexer.go")
	w.remove("released/made/list_parser.go")
	w.bazel("run", "//:gazelle", "--", "-mode=diff")

	runPrograms := func() { w.runFrozenPrograms("released") }
	runPrograms()

	// The copies are stale, and their tests give the commands that mend them.
	output := w.bazelFails("test", "//released/kept/...")
	for _, update := range []string{"//released/kept:list_lexer.update", "//released/kept:list_parser.update"} {
		w.expect(output, "bazel run "+update)
		w.bazel("run", update)
	}
	w.bazel("test", "//released/kept/...")
	w.bazel("run", "//:gazelle", "--", "-mode=diff")
	runPrograms()

	// With only one of the pair checked in, the build says why it fails, and the same command mends it.
	build := w.read("released/kept/BUILD.bazel")
	for stale, made := range map[string]string{"list_lexer": "list_parser", "list_parser": "list_lexer"} {
		w.copyIn("released/kept", frozen)
		w.remove("released/kept/" + made + ".go")
		w.write("released/kept/BUILD.bazel", build)
		w.replace("released/kept/BUILD.bazel", made+".go\",\n    checked_in = True,", made+".go\",")
		w.expect(w.bazelFails("build", "//released/kept"), "StaleLexerOrParser_GenerateBothAgain")
		w.expect(w.bazelFails("test", "//released/kept:"+stale+"_test"), "bazel run //released/kept:"+stale+".update")
		w.bazel("run", "//released/kept:"+stale+".update")
		runPrograms()
	}
}

// secondRelease does the same for the second, whose lexers and parsers each work beside a later one.
func secondRelease(w workspace) {
	const frozen = "generator/internal/compat/testdata/v2"
	w.copyIn("second", "e2e/testdata/second_release")
	defer w.remove("second")
	for _, name := range []string{"kept", "made"} {
		w.copyIn("second/"+name, frozen)
		w.remove("second/" + name + "/imported.prattail")
	}
	w.remove("second/kept/errors.prattest")
	copies := []string{"script_parser", "list_lexer", "script_lexer", "list_parser"}
	for _, name := range copies {
		w.remove("second/made/" + name + ".go")
	}
	w.bazel("run", "//:gazelle", "--", "-mode=diff")
	w.runFrozenPrograms("second")

	// Halfway, one grammar has only a new parser and the other only a new lexer.
	for i, name := range copies {
		w.bazel("run", "//second/kept:"+name+".update")
		if i == 1 {
			w.runFrozenPrograms("second")
		}
	}
	w.bazel("run", "//second/made:errors.update") // messages may be worded otherwise now
	w.bazel("test", "//second/...", "//second/made:errors")
	w.bazel("run", "//:gazelle", "--", "-mode=diff")
	w.runFrozenPrograms("second")
}
