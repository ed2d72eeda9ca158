package oracle

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"go.starlark.net/resolve"
	"go.starlark.net/syntax"
)

func command(t *testing.T, name string, args ...string) string {
	t.Helper()
	out, err := exec.Command(name, args...).CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%s", name, err, out)
	}
	return string(out)
}

func TestEachCommentHasOnePlace(t *testing.T) {
	args := []string{"-C", "../unusedloads", "test", "-v", "-run", "TestEachCommentHasOnePlace", ".", "-args"}
	files := realFiles(t)
	for _, file := range files {
		args = append(args, file.Path)
	}
	figures := regexp.MustCompile(fmt.Sprintf(`\d+ comments in %d texts`, len(files))).FindString(command(t, "go", args...))
	if figures == "" {
		t.Fatal("the files were not read")
	}
	t.Log(figures)
}

var dialect = syntax.FileOptions{Set: true, While: true, TopLevelControl: true, GlobalReassign: true, Recursion: true}

// unusedIn returns the loads and the symbols to which go.starlark.net's resolver binds no name, and the lines that they are on.
// It takes them out of file.
func unusedIn(file *syntax.File) (places []string, lines map[int]bool) {
	everything := func(string) bool { return true }
	resolve.File(file, everything, everything) // It binds the names even in a file that it finds fault with.
	used := map[*syntax.Ident]bool{}
	visit := func(n syntax.Node) bool {
		if name, ok := n.(*syntax.Ident); ok && name.Binding != nil {
			used[name.Binding.(*resolve.Binding).First] = true
		}
		_, isLoad := n.(*syntax.LoadStmt)
		return !isLoad
	}
	syntax.Walk(file, visit)

	lines = map[int]bool{}
	file.Stmts = slices.DeleteFunc(file.Stmts, func(stmt syntax.Stmt) bool {
		load, isLoad := stmt.(*syntax.LoadStmt)
		if !isLoad {
			return false
		}
		if !slices.ContainsFunc(load.To, func(name *syntax.Ident) bool { return used[name] }) {
			places = append(places, fmt.Sprintf("%d: nothing of %s is used", load.Load.Line, load.Module.Raw))
			for line := load.Load.Line; line <= load.Rparen.Line; line++ {
				lines[int(line)] = true
			}
			return true
		}
		var from, to []*syntax.Ident
		for i, name := range load.To {
			if used[name] {
				from, to = append(from, load.From[i]), append(to, name)
			} else {
				places = append(places, fmt.Sprintf("%d: %s is loaded and never used", name.NamePos.Line, name.Name))
				lines[int(name.NamePos.Line)] = true
			}
		}
		load.From, load.To = from, to
		return false
	})
	return places, lines
}

// outline lists the nodes of a file, with their names and values.
func outline(file *syntax.File) (nodes []string) {
	syntax.Walk(file, func(n syntax.Node) bool {
		switch n := n.(type) {
		case *syntax.Ident:
			nodes = append(nodes, n.Name)
		case *syntax.Literal:
			nodes = append(nodes, n.Raw)
		default:
			nodes = append(nodes, fmt.Sprintf("%T", n))
		}
		return true
	})
	return nodes
}

// keepsOtherLines reports whether after is before with changes only to the given lines, and to the comments right above them.
func keepsOtherLines(before, after string, mayChange map[int]bool) bool {
	pattern, lines := "", strings.SplitAfter(before, "\n")
	for i, isAbove := len(lines)-1, false; i >= 0; i-- {
		isAbove = mayChange[i+1] || isAbove && strings.HasPrefix(strings.TrimSpace(lines[i]), "#")
		switch {
		case mayChange[i+1]:
			pattern = `(?:.*\n?)` + pattern
		case isAbove:
			pattern = "(?:" + regexp.QuoteMeta(lines[i]) + ")?" + pattern
		default:
			pattern = regexp.QuoteMeta(lines[i]) + pattern
		}
	}
	return regexp.MustCompile("^" + pattern + "$").MatchString(after)
}

// withoutLastStatements returns the first half of a file's statements. Real files have few unused loads, but their halves have many.
func withoutLastStatements(file *syntax.File, text string) string {
	if len(file.Stmts) == 0 {
		return text
	}
	start, _ := file.Stmts[len(file.Stmts)/2].Span()
	return strings.Join(strings.SplitAfter(text, "\n")[:start.Line-1], "")
}

func TestUnusedLoads(t *testing.T) {
	tool := filepath.Join(t.TempDir(), "unusedloads")
	command(t, "go", "-C", "../unusedloads", "build", "-o", tool, ".")
	var whole, halves []File
	for _, file := range realFiles(t) {
		if tree, err := dialect.Parse(file.Path, file.Text, 0); err == nil {
			whole, halves = append(whole, file), append(halves, File{file.Path, withoutLastStatements(tree, file.Text)})
		}
	}
	t.Run("whole", func(t *testing.T) { checkFixes(t, tool, whole) })
	t.Run("halves", func(t *testing.T) { checkFixes(t, tool, halves) })
}

func checkFixes(t *testing.T, tool string, files []File) {
	dir, paths := t.TempDir(), []string{}
	for i, file := range files {
		paths = append(paths, filepath.Join(dir, fmt.Sprint(i, ".bzl")))
		if err := os.WriteFile(paths[i], []byte(file.Text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	output, reports := command(t, tool, append([]string{"-fix"}, paths...)...), map[string][]string{}
	for _, match := range regexp.MustCompile(`(?m)^(.*\.bzl):(\d+):\d+(: .*)`).FindAllStringSubmatch(output, -1) {
		reports[match[1]] = append(reports[match[1]], match[2]+match[3])
	}
	for i, file := range files {
		want, err := dialect.Parse(file.Path, file.Text, 0)
		if err != nil {
			t.Fatal(err)
		}
		places, lines := unusedIn(want)
		fixed, _ := os.ReadFile(paths[i])
		switch got, err := dialect.Parse(file.Path, fixed, 0); {
		case !slices.Equal(reports[paths[i]], places):
			t.Errorf("%s: got %q, want %q", file.Path, reports[paths[i]], places)
		case err != nil:
			t.Errorf("after the fix: %v", err)
		case !slices.Equal(outline(got), outline(want)):
			t.Errorf("%s: the tree differs by more or less than %q", file.Path, places)
		case string(fixed) != file.Text && !keepsOtherLines(file.Text, string(fixed), lines):
			t.Errorf("%s: other lines have changed:\n%s", file.Path, fixed)
		}
	}
	t.Logf("%d files, of which %d lose %d loads and %d single symbols",
		len(files), len(reports), strings.Count(output, ": nothing of "), strings.Count(output, " never used"))
}
