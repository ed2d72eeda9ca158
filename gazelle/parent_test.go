package gazelle_test

import (
	"fmt"
	"math/rand/v2"
	"path"
	"strings"
	"testing"
)

// TestParentsBuildFile has a grammar in p/a/b, beside x.txt and above c/deep.md.
func TestParentsBuildFile(t *testing.T) {
	const (
		free     = "a package"
		meant    = "no package"
		surprise = "no package, and a message"
	)
	for build, want := range map[string]string{
		`filegroup(name = "f", srcs = ["a/b/g.prattail"])`:                  meant,
		`filegroup(name = "f", srcs = [":a/b/g.prattail"])`:                 meant,
		`filegroup(name = "f", srcs = ["//p:a/b/g.prattail"])`:              meant,
		`filegroup(name = "f", srcs = ["@//p:a/b/g.prattail"])`:             meant,
		`filegroup(name = "f", srcs = ['a/b/g.prattail'])`:                  meant,
		`filegroup(name = "f", srcs = ["""a/b/g.prattail"""])`:              meant,
		`exports_files(["a/b/g.prattail"])`:                                 meant,
		`macro(name = "f", by_name = {"a/b/g.prattail": "g"})`:              meant,
		`macro(name = "f", data = select({":on": ["a/b/g.prattail"]}))`:     meant,
		`macro(name = "f", tags = ["x"], own = "a/b/g.prattail")`:           meant,
		`filegroup(name = "f", srcs = glob(["a/**"]))`:                      meant,
		`filegroup(name = "f", srcs = ["x"] + glob(include = ["a/*/*"]))`:   meant,
		`FILES = glob(["a/b/*.prattail"])`:                                  meant,
		`PATTERNS = ["a/**/g.*"]`:                                           meant,
		`[macro(name = f) for f in glob(["a/**"], exclude = ["**/*.txt"])]`: meant,
		`glob(["x"], exclude = ["a/**"]) + glob(["a/**"])`:                  meant,

		`filegroup(name = "f", srcs = ["a/b/x.txt"])`:                     surprise,
		`filegroup(name = "f", srcs = ["a/b/c/deep.md"])`:                 surprise,
		`macro(name = "f", src = "a/b/" + NAME)`:                          surprise,
		`filegroup(name = "f", srcs = ["a/b"])`:                           surprise,
		`genrule(name = "f", outs = ["a/b/new.txt"])`:                     surprise,
		`filegroup(name = "a/b/f")`:                                       surprise,
		`[macro(name = n, src = "a/b/%s.txt" % n) for n in ["x"]]`:        surprise,
		`filegroup(name = "f", srcs = glob(["**"]))`:                      surprise,
		`filegroup(name = "f", srcs = glob(["**/*.md"]))`:                 surprise,
		`glob(["a/**"], exclude = ["**/*.prattail"])`:                     surprise,
		`go_library(name = "f", embedsrcs = ["a/b/x.txt"]) # keep`:        surprise,
		`# gazelle:exclude a/b/x.txt` + "\n" + `X = glob(["a/**/*.txt"])`: surprise,

		``: free,
		`# filegroup(name = "f", srcs = ["a/b/x.txt"])`:                   free,
		`filegroup(name = "f", srcs = ["a/x.txt", "a/bb/x.txt"])`:         free,
		`filegroup(name = "f", srcs = ["//p/a/b:g_lexer", "//q:a/b/x"])`:  free,
		`filegroup(name = "f", srcs = glob(["*", "a/*", "**/*.json"]))`:   free,
		`filegroup(name = "f", srcs = glob(["**"], exclude = ["a/**"]))`:  free,
		`filegroup(name = "f", srcs = glob(["a/b/[x].*", "a/b/?.*"]))`:    free,
		`py_library(name = "a", imports = ["a"], deps = [":a"])`:          free,
		`macro(name = "f", importpath = "a/b", tags = ["a/b/x.txt"])`:     free,
		`genrule(name = "f", cmd = "echo \"a/b/x.txt\" # * > $@")`:        free,
		`go_library(name = "p", srcs = ["x"], embedsrcs = ["a/b/x.txt"])`: free,
	} {
		w := newWorkspace(t)
		w.write("p/BUILD.bazel", build+"\n")
		w.write("p/a/b/g.prattail", someGrammar)
		w.write("p/a/b/x.txt", "")
		w.write("p/a/b/c/deep.md", "")
		messages := w.run(extended())
		w.checkSettled()
		got := meant
		if _, isPackage := w.buildFiles()["p/a/b"]; isPackage {
			got = free
		}
		if messages != "" {
			got += ", and a message"
		}
		if got != want {
			t.Errorf("%s gives %s, want %s\n%s", build, got, want, messages)
		}
	}
}

// TestPackagesInBetween checks that a glob counts only as far as it will reach after the run.
func TestPackagesInBetween(t *testing.T) {
	for _, test := range []struct {
		file, text string
		isPackage  bool
	}{
		{"a/BUILD", "", true},
		{"a/a.go", "package a\n", true},
		{"a/a_test.go", "package a\n", true},
		{"a/a.proto", "syntax = \"proto3\";\n", true},
		{"a/a.go", "//go:build ignore\n\npackage a\n", false},
		{"a/_a.go", "package a\n", false},
		{"a/other.prattail", someGrammar, false},
		{"a/b/BUILD.bazel", "", true},
		{"a/b/b.go", "package b\n", true},
		{"a/b/c/c.go", "package c\n", true},
	} {
		w := newWorkspace(t)
		w.write("BUILD.bazel", `filegroup(name = "docs", srcs = glob(["**/*.md"]))`)
		w.write("a/b/g.prattail", someGrammar)
		w.write("a/b/c/deep.md", "")
		w.write(test.file, test.text)
		w.run(extended())
		w.checkSettled()
		if got := strings.Contains(w.buildFiles()["a/b"], "g_lexer"); got != test.isPackage {
			t.Errorf("with %s, the grammar has a rule: %v", test.file, got)
		}
	}
}

// TestEmbedsLoseNothing takes stock Gazelle for its oracle. We must leave embedsrcs as it
// writes them, and still give a rule to a grammar whose folder has none of those files.
func TestEmbedsLoseNothing(t *testing.T) {
	folders := []string{"static", "static/examples", "static/_drafts", "static/.hidden/deep", "my files/a", "other"}
	patterns := []string{
		"static", "all:static", "static/*", "all:static/*", "static/*/*.txt", "static/examples/x.txt", "static/_drafts",
		"static/e?am[a-z]les", "*/*/*/*", "s*", `"my files"`, "`all:my files/a`", "other/*.prattail static/x.txt",
	}
	goFiles := [][2]string{{"p.go", "p"}, {"p_windows.go", "p"}, {"in_test.go", "p"}, {"out_test.go", "p_test"}}
	random := rand.New(rand.NewPCG(5, 6))
	for range 100 {
		parent, dir := []string{"", "p"}[random.IntN(2)], folders[random.IntN(len(folders))]
		goFile, pattern := goFiles[random.IntN(len(goFiles))], patterns[random.IntN(len(patterns))]
		ours, oracle := newWorkspace(t), newWorkspace(t)
		for _, w := range []workspace{ours, oracle} {
			w.write(path.Join(parent, goFile[0]),
				fmt.Sprintf("package %s\n\nimport \"embed\"\n\n//go:embed %s\nvar files embed.FS\n", goFile[1], pattern))
			w.write(path.Join(parent, dir, "g.prattail"), someGrammar)
			for _, folder := range folders {
				w.write(path.Join(parent, folder, "x.txt"), "")
			}
		}
		ours.run(extended())
		ours.checkSettled()
		oracle.run(stock())

		got, want := ours.buildFiles(), oracle.buildFiles()[path.Clean(parent)]
		if got[path.Clean(parent)] != want {
			t.Errorf("the parent has:\n%s\nwant:\n%s", got[path.Clean(parent)], want)
		}
		if _, isPackage := got[path.Join(parent, dir)]; isPackage == strings.Contains(want, `"`+dir+"/") {
			t.Errorf("the folder is a package: %v; the parent has:\n%s", isPackage, want)
		}
		if t.Failed() {
			t.Fatalf("%s embeds %s, and the grammar is in %s", goFile[0], pattern, dir)
		}
	}
}
