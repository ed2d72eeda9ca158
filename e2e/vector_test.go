package e2e

import (
	"runtime"
	"strings"
)

// vectorStrategy takes a package to the strategy with assembly, into checked-in mode, and back out.
func vectorStrategy(w workspace) {
	const build, assembly, update = "fast/BUILD.bazel", "fast/calc_lexer_amd64.s", "//fast:calc_lexer.update"
	w.copyIn("fast", "e2e/testdata/calc")
	defer w.remove("fast")
	w.write(build, "# gazelle:prattail_strategy vector\n")
	w.gazelle()
	w.bazel("test", "//fast/...")
	w.bazel("build", "//fast:fast_test") // a cached test leaves no binary
	if runtime.GOARCH == "amd64" && !strings.Contains(w.read("bazel-bin/fast/fast_test_/fast_test"), "calc_lexer_amd64.s") {
		w.Error("the assembly is not linked")
	}
	w.bazel("build", "//fast:calc_lexer", "--output_groups=graph,stats")

	// A copy without assembly goes on building until it is updated.
	w.replace(build, "prattail_strategy vector", "prattail_strategy table\n# gazelle:prattail_checked_in true")
	w.gazelle()
	w.bazel("run", update)
	w.replace(build, "prattail_strategy table", "prattail_strategy vector")
	w.gazelle()
	w.bazel("test", "//fast:fast_test")
	w.expect(w.bazelFails("test", "//fast:calc_lexer_test"), "bazel run "+update)
	w.bazel("run", update)
	w.bazel("run", "//:gazelle", "--", "-mode=diff")
	w.bazel("test", "//fast/...")
	w.run("go", "test", "./fast")

	w.write(assembly, w.read(assembly)+"\n")
	w.expect(w.bazelFails("test", "//fast:calc_lexer_test"), "\n"+assembly+":")

	w.replace(build, "prattail_strategy vector", "prattail_strategy auto")
	w.gazelle()
	w.bazel("test", "//fast:fast_test")
	w.expect(w.bazel("run", update), assembly+" is deleted; run Gazelle")
	w.gazelle()
	w.bazel("test", "//fast/...")
	w.reject(w.read(build), "amd64")
}

// vectorElsewhere cross-compiles for a platform that has the assembly, and for one that does not.
func vectorElsewhere(w workspace) {
	skipUnlessSlow(w.T) // each has a standard library to build
	w.copyIn("fast", "e2e/testdata/calc")
	defer w.remove("fast")
	w.write("fast/BUILD.bazel", "# gazelle:prattail_strategy vector\n")
	w.gazelle()
	for _, platform := range []string{"linux_arm64", "windows_amd64"} {
		w.bazel("build", "//fast", "--platforms=@rules_go//go/toolchain:"+platform)
	}
}
