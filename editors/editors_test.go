// Package editors tests the editors' set-ups and the playground against the real command.
// It is a module of its own, since it needs Neovim, npm and Chromium.
package editors

import (
	"archive/zip"
	"context"
	"encoding/json"
	"errors"
	"io/fs"
	"log"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// TestMain puts the command in PATH, where the editors look for it.
func TestMain(m *testing.M) {
	bin, err := os.MkdirTemp("", "prattail")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(bin)
	if out, err := exec.Command("go", "-C", "..", "build", "-o", bin, "./generator/cmd/prattail").CombinedOutput(); err != nil {
		log.Panicf("%v\n%s", err, out)
	}
	os.Setenv("PATH", bin+string(filepath.ListSeparator)+os.Getenv("PATH"))
	m.Run()
}

func need(t *testing.T, program string) {
	if _, err := exec.LookPath(program); err != nil {
		t.Skipf("%s is not installed", program)
	}
}

func run(t *testing.T, dir string, args ...string) string {
	t.Helper()
	ctx, cancel := context.WithTimeout(context.Background(), 5*time.Minute)
	defer cancel()
	cmd := exec.CommandContext(ctx, args[0], args[1:]...)
	cmd.Dir = dir
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%s", args[0], err, out)
	}
	return string(out)
}

// must returns value, unless there is an error.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// runNeovim runs a script of testdata in Neovim, with our set-up and none of the user's.
func runNeovim(t *testing.T, dir, script string) {
	home := t.TempDir()
	for _, name := range []string{"CACHE", "CONFIG", "DATA", "STATE"} {
		t.Setenv("XDG_"+name+"_HOME", filepath.Join(home, name))
	}
	run(t, dir, "nvim", "--headless", "-n", "-i", "NONE", "-u", must(filepath.Abs("neovim.lua")), "-S", must(filepath.Abs("testdata/"+script)))
}

func write(t *testing.T, path, text string, mode fs.FileMode) {
	if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, []byte(text), mode)); err != nil {
		t.Fatal(err)
	}
}

// plantImpostor puts a program called prattail in a project's folder, and has PATH lead there first, as Windows always does.
func plantImpostor(t *testing.T, dir string) {
	write(t, filepath.Join(dir, "prattail"), "#!/bin/sh\nexit 1\n", 0o777)
	separator := string(filepath.ListSeparator)
	t.Setenv("PATH", "."+separator+separator+os.Getenv("PATH"))
}

func TestNeovim(t *testing.T) {
	need(t, "nvim")
	dir := t.TempDir()
	files := map[string][2]string{ // before and after
		"main.prattail": {
			"import \"./core lib.prattail\";rule sum=\"😀\"Nmber(\"+\"Number)*;skip Space;\n",
			"import \"./core lib.prattail\";\nrule sum = \"😀\" Digits (\"+\" Digits)*;\nskip Space;\n",
		},
		"core lib.prattail": {"option library;\ntoken Number = /[0-9]+/;\n", "option library;\ntoken Digits = /[0-9]+/;\n"},
		"closed.prattail":   {"import \"./core lib.prattail\";\nrule one = Number;\n", "import \"./core lib.prattail\";\nrule one = Digits;\n"},
	}
	for name, texts := range files {
		write(t, filepath.Join(dir, name), texts[0], 0o666)
	}
	plantImpostor(t, dir)
	runNeovim(t, dir, "session.lua")
	for name, texts := range files {
		if got := string(must(os.ReadFile(filepath.Join(dir, name)))); got != texts[1] {
			t.Errorf("%s is\n%s\nwant\n%s", name, got, texts[1])
		}
	}
}

func TestNeovimRenamesAcrossTheProject(t *testing.T) {
	need(t, "nvim")
	for _, marker := range []string{".git", ".git/HEAD", "MODULE.bazel", "WORKSPACE", "WORKSPACE.bazel", "go.mod"} {
		t.Run(marker, func(t *testing.T) {
			dir := t.TempDir()
			write(t, filepath.Join(dir, marker), "", 0o666)
			files := map[string]string{
				"core/core.prattail": "option library;\ntoken Number = /[0-9]+/;\n",
				"one/one.prattail":   "import \"../core/core.prattail\";\nrule one = Number;\n",
				"two/two.prattail":   "import \"../core/core.prattail\";\nrule two = Number Number;\n",
			}
			for name, text := range files {
				write(t, filepath.Join(dir, name), text, 0o666)
			}
			runNeovim(t, filepath.Join(dir, "core"), "rename.lua")
			for name, text := range files {
				if got := string(must(os.ReadFile(filepath.Join(dir, name)))); got != strings.ReplaceAll(text, "Number", "Digits") {
					t.Errorf("%s is\n%s", name, got)
				}
			}
		})
	}
}

func TestVSCodeStartsNoProgramThatTheWorkspaceChooses(t *testing.T) {
	need(t, "node")
	dir, installed := t.TempDir(), must(exec.LookPath("prattail"))
	plantImpostor(t, dir)
	run(t, dir, "node", must(filepath.Abs("testdata/activate.js")), installed)
}

func TestTextMateScopesAgreeWithTheScanner(t *testing.T) {
	need(t, "npm")
	dir := t.TempDir()
	if err := os.CopyFS(dir, os.DirFS("vscode")); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(filepath.Join(dir, "scopes.js"), must(os.ReadFile("testdata/scopes.js")), 0o666); err != nil {
		t.Fatal(err)
	}
	run(t, dir, "npm", "ci", "--ignore-scripts", "--no-audit", "--no-fund")
	args := []string{"node", "scopes.js", must(filepath.Abs("testdata/corners.prattail"))}
	filepath.WalkDir("../examples", func(path string, _ fs.DirEntry, err error) error {
		if filepath.Ext(path) == ".prattail" {
			args = append(args, must(filepath.Abs(path)))
		}
		return err
	})
	out := run(t, dir, args...)
	if t.Logf("%d grammars, %s", len(args)-2, out); len(args) < 5 || strings.HasPrefix(out, "0 ") {
		t.Error("too little was compared")
	}
}

func TestThePackedExtensionIsWhole(t *testing.T) {
	need(t, "npm")
	dir := t.TempDir()
	run(t, dir, must(filepath.Abs("vscode/pack")))
	archive := must(zip.OpenReader(filepath.Join(dir, "prattail.vsix")))
	defer archive.Close()
	var manifest struct {
		Main, Version string
		Contributes   struct {
			Languages []struct{ Configuration string }
			Grammars  []struct{ Path string }
		}
	}
	if err := json.Unmarshal(must(fs.ReadFile(archive, "extension/package.json")), &manifest); err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{
		manifest.Main, "locate.js", manifest.Contributes.Languages[0].Configuration, manifest.Contributes.Grammars[0].Path,
		"node_modules/vscode-languageclient/node.js", "node_modules/vscode-jsonrpc/node.js",
	} {
		if _, err := fs.Stat(archive, path.Join("extension", name)); err != nil {
			t.Error(err)
		}
	}
	run(t, "vscode", "node", "--check", manifest.Main)
	if version := run(t, dir, "prattail", "version"); !strings.HasPrefix(version, "prattail "+manifest.Version+"\n") {
		t.Errorf("the extension is %s, but the command is %s", manifest.Version, version)
	}
}
