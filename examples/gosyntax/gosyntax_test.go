package gosyntax

import (
	"strings"
	"testing"

	"github.com/prattail/rules_prattail/examples/internal/goroot"
)

func compare(src string) error {
	if err := compareTokens(src); err != nil {
		return err
	}
	return compareSpans(src)
}

func TestSemicolons(t *testing.T) {
	for _, src := range []string{
		"a\n\n\tb +\nc\n", "a\r\n\r\nb\r\n", "break\ncontinue\nfallthrough\nreturn\nif\n", "1\n1.\n1i\n'a'\n`\n`\n", "a++\nb--\n)\n]\n}\n(\n",
		"a // c\nb\n", "a /* c */\nb\n", "a /* c */ b\n", "a /* c\n d\n */ b\n", "a /* c */ /*\n*/\nb\n", "+ /*\n*/ b\n",
		"", "a", "a ", "a // c", "a /* c */", "a /*\n*/", "a;", "a +",
	} {
		if err := compareTokens(src); err != nil {
			t.Errorf("%q: %v", src, err)
		}
	}
}

// TestAmbiguities has what the specification settles in prose.
func TestAmbiguities(t *testing.T) {
	for _, body := range []string{
		"if x {}", "if x == y { z }", "if x == (T{}) {}", "if []T{x}[0] {}", "if f := func() bool { return T{} == x }; f() {} else if y {}",
		"for x {}; y; {}", "for f() { g() }; h(); {}", "switch x {}; {}", "switch {}", "switch x := f(); {}", "for {}", "for ;; {}",
		"for range x {}", "for a, b.c = range []T{} {}", "for x := range y { z }", "switch y := x.(type) { case *T, []U: a; b; default: }",
		"select { case x, ok := <-c: case c <- <-d: ; case <-c: L: }", "L: M: for { break L }", "L: ; goto L", ";;",
		"a = b + c*d - e || f && !g == -h", "a = []byte(b) + (*T)(c).d + f[T, []U](e) + func() {}(g)", "a = [...]T{1: {b: c}, {}}[1:2:3]",
		"a = make(<-chan <-chan int, b+c)", "a = (func())(b)", "f(a, b...,)",
		"type A [P * C]int", "type A[P *C,] int", "type A[P any] = B[P]", "type A[P ~int | ~uint | T] struct { *B; c.D `e`; F[G]; h [I]J; k, l []M }",
		"type A interface { B; c.D | ~E; F(g, h I, j ...K) (L, M[N]) }", "const (a = iota; b; c T = 1)", "var ()",
	} {
		if err := compare("package p; func _() { " + body + " }\n"); err != nil {
			t.Errorf("%s: %v", body, err)
		}
	}
}

// TestKnownDifferences keeps the tables in README.md true.
func TestKnownDifferences(t *testing.T) {
	for _, body := range []string{
		"_ = <-chan T(x)", "type T[P *[]E] int", "if x == T{} {}", "var _ func(a int, string)", "go x",
		"select { case x++: }", "switch { case 1: f() case 2: }", `_ = '\400'`, `_ = "\ud800"`,
	} {
		src := "package p; func _() { " + body + " }\n"
		if _, err := ParseFile(src); err != nil || compare(src) == nil {
			t.Errorf("%s: the error is %v, and the difference %v", body, err, compare(src))
		}
	}
}

func TestLiteralTypes(t *testing.T) {
	for value, valid := range map[string]bool{
		"T{}": true, "p.T[U, V]{}": true, "map[K]V{}": true, "f(){}": false, `"key" {}`: false, "(T){}": false, "T{}{}": false,
	} {
		if _, err := ParseFile("package p; var _ = " + value); (err == nil) != valid {
			t.Errorf("%s: the error is %v", value, err)
		}
	}
}

func TestViews(t *testing.T) {
	file, err := ParseFile("package p\n\nfunc f(a, b int, c ...T) {\n\tif x := g(); x {\n\t\treturn a + b*c\n\t}\n}\n")
	if err != nil {
		t.Fatal(err)
	}
	function := file.Decls()[0].(FunctionDeclNode)
	parameters := function.Signature().Parameters().List()
	stmt := function.Body().Statements()[0].(IfStmtNode)
	sum := stmt.Body().Statements()[0].(ReturnStmtNode).Values()[0].(BinaryNode)
	var got []string
	for _, v := range []View{function.Name(), parameters[0].Names()[1], parameters[1].Type(), stmt.Init().Op(), stmt.Condition(), sum.Right()} {
		got = append(got, v.Text())
	}
	if got, want := strings.Join(got, " "), "f b T := x b*c"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestGOROOT(t *testing.T) {
	goroot.Check(t, func(src []byte) error { return compare(string(src)) })
}
