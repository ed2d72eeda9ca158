package e2e

import (
	"encoding/xml"
	"fmt"
	"strings"
)

// testProtocol checks that a prattail_test does what Bazel asks of any test.
func testProtocol(w workspace) {
	w.copyIn("protocol", "e2e/testdata/protocol")
	defer w.remove("protocol")
	w.subtest("shards, filters and XML", shardsFiltersAndXML)
	w.subtest("from another folder", fromAnotherFolder)
	w.subtest("for the target platform", func(w workspace) {
		links := w.bazel("aquery", "mnemonic(GoLink, deps(//protocol:whole))", "--platforms=@rules_go//go/toolchain:windows_arm64")
		w.expect(links, "/prattail-action.exe")
	})
}

func shardsFiltersAndXML(w workspace) {
	const checkSharding = "--incompatible_check_sharding_support"
	expectCases := func(whole string, shards ...string) {
		w.Helper()
		want := map[string]string{"whole": whole}
		for i, cases := range shards {
			want[fmt.Sprintf("sharded/shard_%d_of_3", i+1)] = cases
		}
		for test, cases := range want {
			if got := w.casesIn("bazel-testlogs/protocol/" + test + "/test.xml"); got != cases {
				w.Errorf("%s has the cases %q, want %q", test, got, cases)
			}
		}
	}
	w.bazel("test", "//protocol:whole", "//protocol:sharded", checkSharding)
	expectCases("one number, two numbers, one name, two names, <both> & more", "one number, two names", "two numbers, <both> & more", "one name")

	// A filter leaves out a case that would fail, and one shard has nothing left to run.
	right := w.read("protocol/words.prattest")
	defer w.write("protocol/words.prattest", right)
	w.replace("protocol/words.prattest", `Integer "2"`, `Integer "3"`)
	w.bazel("test", "//protocol:whole", "//protocol:sharded", checkSharding, "--test_filter=^one n")
	expectCases("one number, one name", "one number", "one name", "")

	// Bazel's summary shows that it understands the XML.
	output := w.bazelFails("test", "//protocol:whole", "--test_filter=two", "--test_summary=detailed")
	expectCases("two numbers (failed), two names")
	w.expect(output, "protocol/words.prattest.two numbers")
	w.expect(output, "1 passing and 1 failing out of 2 test cases")
	w.expect(w.bazelFails("test", "//protocol:whole", "--test_filter=("), "missing closing )")
}

// casesIn lists the cases of a file of JUnit XML.
func (w workspace) casesIn(name string) string {
	var report struct {
		Cases []struct {
			Name    string `xml:"name,attr"`
			Failure string `xml:"failure"`
		} `xml:"testsuite>testcase"`
	}
	w.must(xml.Unmarshal([]byte(w.read(name)), &report))
	var cases []string
	for _, c := range report.Cases {
		if c.Failure != "" {
			c.Name += " (failed)"
		}
		cases = append(cases, c.Name)
	}
	return strings.Join(cases, ", ")
}

// fromAnotherFolder starts the launchers as a script would, outside their runfiles and without Bazel's environment.
func fromAnotherFolder(w workspace) {
	w.bazel("run", "//protocol:words_lexer.update")
	w.bazel("build", "//protocol:whole", "//protocol:words_lexer_test")
	for name, want := range map[string]string{"whole": "5 passed", "words_lexer_test": ""} {
		elsewhere, launcher := tempFolder(w.T), w.path("bazel-bin/protocol/"+name)
		w.expect(elsewhere.run(launcher), want)

		// The launcher within the tree has no runfiles beside it.
		for _, variable := range []string{"RUNFILES_DIR", "TEST_SRCDIR"} {
			elsewhere.env = []string{variable + "=" + launcher + ".runfiles"}
			w.expect(elsewhere.run(launcher+".runfiles/_main/protocol/"+name), want)
		}
	}
}
