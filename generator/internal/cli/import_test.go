package cli

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/prattail/rules_prattail/generator/internal/cli/command"
)

var importFiles = map[string]string{
	"Sum.g4":    "grammar Sum;\r\nimport Digits;\r\nsum: INT ('+' INT)* {done();};\r\n",
	"Digits.g4": "lexer grammar Digits;\nINT: [0-9]+;\n",
	"Broken.g4": "grammar Broken;\nA: 'a;\n",
	"sum.rs":    `language! { types { ![i32] as N }, terms { Add . a:N, b:N |- a "+" b : N; } }`,
}

func TestImportThenLex(t *testing.T) {
	for file, number := range map[string]string{"Sum.g4": "INT", "sum.rs": "Integer"} {
		f := newFolder(t, importFiles)
		printed := f.mustRun("import @" + file)
		if stdout := f.mustRun("import -o @sum.prattail @" + file); stdout != "" || f.read("sum.prattail") != stamped(printed) {
			t.Errorf("%s: -o printed %q and wrote %q, want it to write %q", file, stdout, f.read("sum.prattail"), printed)
		}
		f.stdin = "1+23"
		want := "1:1\t" + number + "\t\"1\"\n1:2\tPlus\t\"+\"\n1:3\t" + number + "\t\"23\"\n"
		if got := f.mustRun("lex @sum.prattail"); got != want {
			t.Errorf("%s: got %q, want %q", file, got, want)
		}
	}
}

func TestImportFlatTree(t *testing.T) {
	for source, hasParser := range map[string]bool{
		"grammar G; s: 'a' 'b';":                          true,
		"grammar G; s: 'a'* 'b' | 'a'* 'c';":              true, // one rule is ordered
		"grammar G; s: 'a' 'b' | v; v: '(' v ')';":        true, // all are
		"grammar G; s: t 'a' | 'b'; t: s 'c' | 'd';":      false,
		"/*\noption parser;\n*/ lexer grammar G; A: 'a';": false,
	} {
		f := newFolder(t, map[string]string{"G.g4": source})
		want := f.mustRun("import @G.g4")
		if hasParser {
			want = strings.Replace(want, "option parser;\n", "option parser;\noption flat_tree;\n", 1)
		}
		got := f.mustRun("import -flat-tree @G.g4")
		if got != want || strings.Contains(got, "option flat_tree;") != hasParser {
			t.Errorf("%s: got\n%s\nwant\n%s", source, got, want)
		}
		f.write("g.prattail", got)
		f.mustRun("check @g.prattail")
	}
}

func TestImportMessages(t *testing.T) {
	tests := []struct {
		line   string
		code   int
		stderr string
	}{
		{"import @Sum.g4", command.ExitOK, "@Sum.g4:3:21: warning: the action {done();} is left out"},
		{"import -o @out.prattail @Broken.g4", command.ExitFaults, "@Broken.g4:2:4: error: this literal is never closed"},
		{"import -o @Sum.g4 @Sum.g4", command.ExitUsage, "the output @Sum.g4 would replace the input"},
		{"import -o @Digits.g4 @Sum.g4", command.ExitUsage, "the output @Digits.g4 would replace the input"},
		{"import @sum.y", command.ExitUsage, "the name must end in .g4 (ANTLR 4) or .rs (PraTTaIL)"},
		{"import -flat-tree @Digits.g4", command.ExitOK, "@Digits.g4:1:15: warning: option flat_tree is left out"},
		{"import -flat-tree -o @out.prattail @sum.rs", command.ExitUsage, "-flat-tree needs a parser"},
		{"import @Missing.g4", command.ExitUsage, "@Missing.g4"},
	}
	for _, test := range tests {
		f := newFolder(t, importFiles)
		if code, _, stderr := f.run(test.line); code != test.code || !strings.Contains(stderr, test.stderr) {
			t.Errorf("%s: exit %d with %q, want %d with %q", test.line, code, stderr, test.code, test.stderr)
		}
		if _, err := os.Stat(filepath.Join(f.dir, "out.prattail")); err == nil {
			t.Errorf("%s left an output", test.line)
		}
	}
}

func TestImportReplacesOnlyItsOwnOutput(t *testing.T) {
	f := newFolder(t, map[string]string{"A.g4": "lexer grammar A; A: 'a';", "B.g4": "lexer grammar B; B: 'b';"})
	f.mustRun("import -o @out @A.g4")
	first := f.read("out")
	if got := f.mustRun("fmt -d @out"); got != "" {
		t.Errorf("the output is not formatted:\n%s", got)
	}
	for old, replaced := range map[string]bool{
		"":                                      true,
		first:                                   true,
		strings.ReplaceAll(first, "\n", "\r\n"): true,
		f.mustRun("import @B.g4"):               true,
		first + "token C;\n":                    false,
		strings.Replace(first, `"a"`, `"c"`, 1): false,
		"token Ident;\n":                        false,
		"\xe9":                                  false,
	} {
		f.write("out", old)
		code, _, stderr := f.run("import -o @out @B.g4")
		if (code == command.ExitOK) != replaced || (f.read("out") != old) != replaced || strings.Contains(stderr, "-force") == replaced {
			t.Errorf("%q: exit %d left %q\n%s", old, code, f.read("out"), stderr)
		}
		if f.mustRun("import -force -o @out @B.g4"); !strings.HasPrefix(f.read("out"), `token B = "b";`) {
			t.Errorf("%q: -force left %q", old, f.read("out"))
		}
	}
}
