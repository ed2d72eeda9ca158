package conformance

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/prattail/rules_prattail/generator/internal/cli"
)

var (
	codeBlock   = regexp.MustCompile("(?ms)^```(\\w+)\n(.*?)^```$")
	commandLine = regexp.MustCompile(`^\$ (?:printf '(.*)' \| )?prattail (.*)\n`)
)

// TestDocs runs the examples in the manual. Each uses the latest grammar above it: a console
// block is a command and its output, and a Go program is followed by a text block of its own.
// An ANTLR grammar is followed by what it is imported as.
func TestDocs(t *testing.T) {
	t.Parallel()
	m := newModule(t)
	for _, page := range []string{"README.md", "docs/grammar.md", "docs/import.md", "docs/lexer.md", "docs/command.md", "docs/parser.md", "docs/trees.md", "docs/errors.md", "docs/goyacc.md", "docs/recipes.md"} {
		data, err := os.ReadFile(filepath.Join("../../..", page))
		if err != nil {
			t.Fatal(err)
		}
		ran := 0
		blocks := codeBlock.FindAllStringSubmatch(strings.ReplaceAll(string(data), "\r", ""), -1)
		for i, block := range blocks {
			var got, want string
			switch language, text := block[1], block[2]; {
			case language == "antlr":
				got, want = m.importANTLR(text), blocks[i+1][2]
			case language == "prattail":
				m.write("g.prattail", []byte(text))
				got, want = m.prattail("", "fmt g.prattail"), text
			case language == "console":
				line := commandLine.FindStringSubmatch(text)
				got, want = m.prattail(strings.ReplaceAll(line[1], `\n`, "\n"), line[2]), text[len(line[0]):]
			case language == "go" && strings.HasPrefix(text, "package main"):
				os.Remove(filepath.Join(m.dir, "g_parser.go")) // an earlier grammar's
				m.prattail("", "generate -package main g.prattail")
				m.write("main.go", []byte(text))
				got, want = m.goCommand("run", "."), blocks[i+1][2]
			default:
				continue
			}
			if ran++; got != want {
				t.Errorf("%s:\n%s\ngives\n%s", page, block[0], got)
			}
		}
		if ran == 0 {
			t.Errorf("%s has no examples", page)
		}
	}
}

// importANTLR returns all that the command prints when it imports an ANTLR grammar, from a file of the grammar's name.
func (m *module) importANTLR(grammar string) string {
	name := strings.TrimSuffix(strings.Fields(grammar)[1], ";") + ".g4"
	m.write(name, []byte(grammar))
	var out strings.Builder
	cli.Run(cli.Env{Stdout: &out, Stderr: &out, Getenv: os.Getenv}, []string{"import", filepath.Join(m.dir, name)})
	return out.String()
}

// prattail runs the command on the module's g.prattail, and returns all that it prints.
func (m *module) prattail(stdin, args string) string {
	path := filepath.Join(m.dir, "g.prattail")
	words := strings.Fields(args)
	words[len(words)-1] = path
	var out strings.Builder
	cli.Run(cli.Env{Stdin: strings.NewReader(stdin), Stdout: &out, Stderr: &out, Getenv: os.Getenv}, words)
	return strings.ReplaceAll(out.String(), path, "g.prattail")
}
