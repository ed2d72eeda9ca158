package cli

import (
	"encoding/xml"
	"fmt"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/prattail/rules_prattail/generator/internal/cli/command"
)

const listExamples = `# Lists.
=== one
[1]
--- tree
list
  LBracket "["
  item
    # Any integer will do.
    Integer "1"
  RBracket "]"

# Tokens need not make a list.
=== spaces
1 2
--- tokens all
Integer "1"
Space " "
Integer "2"

=== an item
1
--- rule item
--- errors
# The end.
`

// summarizeXML gives the counts of each suite, and then each case as line:name, with a mark for a failure or an error.
func summarizeXML(t *testing.T, text string) (summary, details string) {
	var report struct {
		Suites []struct {
			Tests    int `xml:"tests,attr"`
			Failures int `xml:"failures,attr"`
			Errors   int `xml:"errors,attr"`
			Cases    []struct {
				Name    string `xml:"name,attr"`
				Line    int    `xml:"line,attr"`
				Failure string `xml:"failure"`
				Error   string `xml:"error"`
			} `xml:"testcase"`
		} `xml:"testsuite"`
	}
	if err := xml.Unmarshal([]byte(text), &report); err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	for _, s := range report.Suites {
		summary += fmt.Sprintf("[%d %d %d]", s.Tests, s.Failures, s.Errors)
		for _, c := range s.Cases {
			summary += fmt.Sprintf(" %d:%s", c.Line, c.Name)
			if c.Failure+c.Error != "" {
				summary, details = summary+"!", details+c.Failure+c.Error
			}
		}
	}
	return summary, details
}

func TestTestSelectsCasesAndWritesXML(t *testing.T) {
	const odd = "=== <a> & \"b\" ]]>\n1\n--- tokens\n</failure>\x01\n"
	f := newFolder(t, map[string]string{"g.prattail": lists, "g.prattest": listExamples, "odd.prattest": odd, "bad.prattest": "=== a\n1\n--- tre\n"})
	for _, test := range []struct {
		args                     string
		code                     int
		printed, summary, detail string
	}{
		{"@g.prattest", 0, "3 passed\n", "[3 0 0] 2:one 13:spaces 20:an item", ""},
		{"-run ^(one|an) @g.prattest", 0, "2 passed, 1 not selected", "[2 0 0] 2:one 20:an item", ""},
		{"-run none @g.prattest", 0, "0 passed, 3 not selected", "", ""},
		{"-shard 0/2 @g.prattest", 0, "2 passed", "[2 0 0] 2:one 20:an item", ""},
		{"-shard 1/2 @g.prattest", 0, "1 passed", "[1 0 0] 13:spaces", ""},
		{"-shard 1/2 -run n @g.prattest", 0, "1 passed", "[1 0 0] 20:an item", ""},
		{"-shard 0/2 @g.prattest @odd.prattest", 0, "0 passed, 1 not selected", "[2 0 0] 2:one 20:an item", ""},
		{"-shard 1/2 @g.prattest @odd.prattest", 1, "1 of 1 failed", `[1 0 0] 13:spaces[1 1 0] 1:<a> & "b" ]]>!`, "- </failure>\uFFFD\n+ Integer"},
		{"@bad.prattest", 1, "", "[1 0 1] 0:@bad.prattest!", "bad.prattest:3:"},
	} {
		code, stdout, stderr := f.run("test -xml @out.xml -grammar @g.prattail " + test.args)
		summary, details := summarizeXML(t, strings.ReplaceAll(f.read("out.xml"), f.dir+string(os.PathSeparator), "@"))
		if code != test.code || !strings.Contains(stdout, test.printed) || summary != test.summary || !strings.Contains(details, test.detail) {
			t.Errorf("%s: exit %d, and the report %s\n%s\n%s%s", test.args, code, summary, details, stdout, stderr)
		}
	}
	for args, want := range map[string]string{
		"-run (": "missing closing )", "-shard 2/2": "from 0 to N-1", "-shard -1/2": "from 0 to N-1", "-shard 1": "I/N", "-update -xml @out.xml": "only one",
	} {
		if code, _, stderr := f.run("test " + args + " @g.prattest"); code != command.ExitUsage || !strings.Contains(stderr, want) {
			t.Errorf("%s: exit %d and %s", args, code, stderr)
		}
	}

	f.write("g.prattest", "=== a\n1\n--- tokens\n=== b\n2\n--- tokens\n")
	if f.mustRun("test -update -run b @g.prattest"); f.read("g.prattest") != "=== a\n1\n--- tokens\n=== b\n2\n--- tokens\nInteger \"2\"\n" {
		t.Errorf("an update of one case gives\n%s", f.read("g.prattest"))
	}
}

func TestTestPassesFailsAndUpdates(t *testing.T) {
	for _, ending := range []string{"\n", "\r\n"} {
		right := strings.ReplaceAll(listExamples, "\n", ending)
		wrong := strings.Replace(right, `    Integer "1"`, `    Integer "7"`, 1)
		f := newFolder(t, map[string]string{"g.prattail": lists, "g.prattest": wrong, "more.prattest": right})
		if got := f.mustRun("test -grammar @g.prattail @more.prattest"); got != "ok      @more.prattest: 3 passed\n" {
			t.Errorf("got %q", got)
		}
		want := `@g.prattest:2: FAIL: one
--- tree
  list
    LBracket "["
    item
-     Integer "7"
+     Integer "1"
    RBracket "]"

FAIL    @g.prattest: 1 of 3 failed;`
		if code, got, _ := f.run("test @g.prattest"); code != command.ExitFaults || !strings.HasPrefix(got, want) || f.read("g.prattest") != wrong {
			t.Errorf("got exit %d and\n%s\nwant\n%s", code, got, want)
		}
		if f.mustRun("test -update @g.prattest"); f.read("g.prattest") != right {
			t.Errorf("the update gave\n%s", f.read("g.prattest"))
		}
	}
}

func TestTestFillsInWhatIsNotStated(t *testing.T) {
	for _, test := range []struct{ grammar, before, after string }{
		{lists, "=== a\n[]\n\n# Next.\n=== b\n[]", "=== a\n[]\n--- tree\nlist\n  LBracket \"[\"\n  RBracket \"]\"\n\n# Next.\n=== b\n[]\n--- tree\nlist\n  LBracket \"[\"\n  RBracket \"]\"\n"},
		{sums, "=== all faults\n? !\n--- errors\n", "=== all faults\n? !\n--- errors\n1:1: unexpected character '?'\n1:3: unexpected character '!'\n"},
		{sums, "=== empty\n", "=== empty\n--- tokens\n"},
		{sums, "=== not a comment\n1\n#", "=== not a comment\n1\n#\n--- tokens\nInteger \"1\"\nError \"#\"\n--- errors\n2:1: unexpected character '#'\n"},
		{lists, "=== a\n1 2\n--- rule item\n--- errors\n", "=== a\n1 2\n--- rule item\n--- errors\n1:3: expected end of input, found Integer \"2\"\n"},
		{sums, "=== a\n#\n--- tokens\nError \"#\"\n", "=== a\n#\n--- tokens\nError \"#\"\n--- errors\n1:1: unexpected character '#'\n"},
	} {
		f := newFolder(t, map[string]string{"g.prattail": test.grammar, "g.prattest": test.before})
		if code, _, _ := f.run("test @g.prattest"); code != command.ExitFaults {
			t.Errorf("%q: exit %d", test.before, code)
		}
		if f.mustRun("test -update @g.prattest"); f.read("g.prattest") != test.after {
			t.Errorf("got %q, want %q", f.read("g.prattest"), test.after)
		}
		f.mustRun("test @g.prattest")
	}
}

func TestTestRefuses(t *testing.T) {
	files := map[string]string{
		"g.prattail": lists, "lexer.prattail": sums, "bad.prattail": "token A = B;", "bad.prattest": "=== a\n",
		"g.prattest": "=== a\n1\n--- rule iten\n", "lexer.prattest": "=== a\n1\n--- tree\n", "none.prattest": "# Soon.\n",
	}
	for _, test := range []struct {
		args   string
		code   int
		stderr string
	}{
		{"@g.prattest", command.ExitFaults, `@g.prattest:3:1: error: the grammar has no rule "iten"; did you mean item?`},
		{"@lexer.prattest", command.ExitFaults, "@lexer.prattest:3:1: error: the grammar has no parser"},
		{"-grammar @g.prattail @none.prattest", command.ExitFaults, "@none.prattest:1:1: error: this file has no cases"},
		{"@bad.prattest", command.ExitFaults, "@bad.prattail:1:11: error: unknown name B"},
		{"@none.prattest", command.ExitUsage, "has no grammar none.prattail beside it"},
		{"@g.prattail", command.ExitUsage, "is a grammar; name its examples"},
		{"-", command.ExitUsage, "need -grammar"},
	} {
		f := newFolder(t, files)
		if code, _, stderr := f.run("test -update " + test.args); code != test.code || !strings.Contains(stderr, test.stderr) {
			t.Errorf("%s: got exit %d and\n%s\nwant exit %d and\n%s", test.args, code, stderr, test.code, test.stderr)
		}
		for name, text := range files {
			if f.read(name) != text {
				t.Errorf("%s changed %s", test.args, name)
			}
		}
	}
}

func TestVersionIsTheModules(t *testing.T) {
	if os.Getenv("TEST_SRCDIR") != "" {
		t.Skip("Bazel's sandbox does not have MODULE.bazel")
	}
	module, err := os.ReadFile("../../../MODULE.bazel")
	if err != nil {
		t.Fatal(err)
	}
	want := "prattail " + string(regexp.MustCompile(`version = "(.*)"`).FindSubmatch(module)[1]) + "\nUnicode 15.0"
	if got := newFolder(t, nil).mustRun("version"); !strings.HasPrefix(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
