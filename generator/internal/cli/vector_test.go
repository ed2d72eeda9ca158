package cli

import (
	"go/build"
	"slices"
	"strings"
	"testing"
)

func TestVectorFilesComeAndGo(t *testing.T) {
	f := newFolder(t, map[string]string{"a.v2.prattail": sums})
	f.mustRun("generate -strategy vector @a.v2.prattail")
	for arch, want := range map[string][]string{
		"amd64": {"a.v2_lexer.go", "a.v2_lexer_amd64.go", "a.v2_lexer_amd64.s"},
		"arm64": {"a.v2_lexer.go", "a.v2_lexer_other.go"},
	} {
		context := build.Context{GOOS: "linux", GOARCH: arch, Compiler: "gc"}
		if p, err := context.ImportDir(f.dir, 0); err != nil || !slices.Equal(slices.Concat(p.GoFiles, p.SFiles), want) {
			t.Errorf("%s builds %v and %v; the error is %v", arch, p.GoFiles, p.SFiles, err)
		}
	}
	f.write("a.v2_lexer_amd64.s", "// By hand.\n")
	for line, want := range map[string]string{"": "is not replaced", "-o - ": "several files", "-o @a_test.go ": "several files"} {
		if code, _, stderr := f.run("generate -strategy vector " + line + "@a.v2.prattail"); code == 0 || !strings.Contains(stderr, want) {
			t.Errorf("with %q: exit code %d and %q", line, code, stderr)
		}
	}
	f.mustRun("generate @a.v2.prattail")
	if got := f.names(); !slices.Equal(got, []string{"a.v2.prattail", "a.v2_lexer.go", "a.v2_lexer_amd64.s"}) {
		t.Errorf("another strategy leaves %v", got)
	}
}
