package antlr

import (
	"encoding/json"
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/prattail/rules_prattail/generator/internal/cli"
	"github.com/prattail/rules_prattail/generator/internal/compile"
	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/generator/internal/interp"
	"github.com/prattail/rules_prattail/generator/internal/show"
	"github.com/prattail/rules_prattail/internal/antlrtool"
)

var (
	seed     = flag.Uint64("seed", 1, "the seed of the grammars and inputs")
	grammars = flag.Int("grammars", 50, "how many grammars to try")
	compiled = flag.Int("compiled", 20, "how many of them to compile too")
)

const inputsPerGrammar = 40

// A trial is a grammar, its inputs, and ANTLR's answer for each.
type trial struct {
	name, path, text string
	inputs, want     []string
}

func TestTreesEqualANTLRs(t *testing.T) {
	antlrtool.Require(t)
	dir := t.TempDir()
	trials := newTrials(t, dir)
	for _, tr := range trials {
		mustRun(t, "import", "-o", tr.path+".prattail", tr.path+".g4")
	}
	t.Run("parse", func(t *testing.T) {
		for _, tr := range trials {
			tr.compare(t, tr.interpreter(t))
		}
	})
	t.Run("compiled", func(t *testing.T) {
		some := trials[:min(*compiled, len(trials))]
		trees := runCompiled(t, dir, some)
		for _, tr := range some {
			tr.compare(t, func(input string) string { return trees[tr.name+" "+input] })
		}
	})
}

func newTrials(t *testing.T, dir string) []*trial {
	var trials []*trial
	var oracle antlrtool.Oracle
	for i := range *grammars {
		g, name := newGrammar(rand.New(rand.NewPCG(*seed, uint64(i)))), fmt.Sprintf("g%d", i)
		tr := &trial{name: name, path: filepath.Join(dir, name, name), text: g.text(name)}
		write(t, tr.path+".g4", tr.text)
		oracle.Load(tr.path + ".g4")
		for range inputsPerGrammar {
			input := g.input()
			tr.inputs = append(tr.inputs, input)
			oracle.Tree("start", input)
		}
		trials = append(trials, tr)
	}
	answers, err := oracle.Answers()
	if err != nil {
		t.Fatal(err)
	}
	for i, tr := range trials {
		tr.want = answers[i*inputsPerGrammar:][:inputsPerGrammar]
	}
	all := strings.Join(answers, " ")
	refused, unknown := strings.Count(all, "Error"), strings.Count(all, "Unknown")
	if t.Logf("of %d inputs, ANTLR refuses %d and gives up on %d", len(answers), refused, unknown); refused < len(answers)/20 || refused+unknown > len(answers)/2 {
		t.Error("one of the verdicts is hardly tested")
	}
	return trials
}

// compare reports the shortest input on which we differ from ANTLR.
func (tr *trial) compare(t *testing.T, tree func(input string) string) {
	shortest, report := -1, ""
	for i, input := range tr.inputs {
		if tr.want[i] == "Unknown" {
			continue
		}
		if got := tree(input); got != tr.want[i] && (shortest < 0 || len(input) < shortest) {
			shortest, report = len(input), fmt.Sprintf("input %q:\n got %s\nwant %s", input, got, tr.want[i])
		}
	}
	if report != "" {
		t.Errorf("%s%s", tr.text, report)
	}
}

func write(t *testing.T, path, text string) {
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
}

func run(stdin string, args ...string) (code int, stdout, stderr string) {
	var out, errs strings.Builder
	code = cli.Run(cli.Env{Stdin: strings.NewReader(stdin), Stdout: &out, Stderr: &errs, Getenv: os.Getenv}, args)
	return code, out.String(), errs.String()
}

func mustRun(t *testing.T, args ...string) {
	if code, _, stderr := run("", args...); code != 0 {
		t.Fatalf("%v: exit %d\n%s", args, code, stderr)
	}
}

// A node is what prattail parse -json prints.
type node struct {
	Rule, Text string
	Children   []node
}

// String returns the tree as the oracle writes it, after a space.
func (n node) String() string {
	if n.Rule == "" {
		return strings.TrimSuffix(" "+antlrtool.Leaf(n.Text), " ") // EOF has no text
	}
	text := " (" + n.Rule
	for _, child := range n.Children {
		text += child.String()
	}
	return text + ")"
}

// interpreter runs prattail parse on the first input. The command would compile
// the grammar anew for each, so the others go straight to the runner that it uses.
func (tr *trial) interpreter(t *testing.T) func(input string) string {
	var list diag.List
	data, err := os.ReadFile(tr.path + ".prattail")
	result := compile.Grammar(tr.name, data, &list)
	if err != nil || result == nil || result.Rules == nil {
		t.Fatalf("there is no parser: %v\n%s\n%s", err, data, &list)
	}
	runner := show.NewRunner(result)
	var convert func(n *interp.Node) node
	convert = func(n *interp.Node) node {
		converted := node{Rule: runner.RuleName(n.Rule), Text: n.Token.Text}
		for _, child := range n.Children {
			converted.Children = append(converted.Children, convert(child))
		}
		return converted
	}
	return func(input string) string {
		if input == tr.inputs[0] {
			return parse(t, tr.path+".prattail", input)
		}
		root := runner.Tree(runner.Lexer(input, false), 1)
		if len(show.ParseErrors(root)) > 0 {
			return "Error"
		}
		return convert(root).String()[1:]
	}
}

func parse(t *testing.T, grammar, input string) string {
	code, stdout, stderr := run(input, "parse", "-json", grammar)
	var root node
	if err := json.Unmarshal([]byte(stdout), &root); err != nil {
		t.Fatalf("exit %d: %v\n%s", code, err, stderr)
	}
	if code != 0 {
		return "Error"
	}
	return root.String()[1:]
}

// adapter makes a generated package print a node for each input, or null if it has errors.
const adapter = `package %[1]s

import ("encoding/json"; "fmt")

func convert(n *Node) map[string]any {
	if n.Rule == 0 {
		return map[string]any{"Text": n.Token.Text}
	}
	var children []any
	for _, child := range n.Children {
		children = append(children, convert(child))
	}
	return map[string]any{"Rule": n.Rule.String(), "Children": children}
}

func init() {
	for _, input := range %#[2]v {
		line := []byte("null")
		if root, err := Parse(RuleStart, input); err == nil {
			line, _ = json.Marshal(convert(root))
		}
		fmt.Printf("%[1]s %%s\t%%s\n", input, line)
	}
}
`

// runCompiled returns the trees of the generated parsers, by the grammar's name, a space and the input.
func runCompiled(t *testing.T, dir string, trials []*trial) map[string]string {
	main := "package main\n"
	for _, tr := range trials {
		write(t, tr.path+".go", fmt.Sprintf(adapter, tr.name, tr.inputs))
		mustRun(t, "generate", tr.path+".prattail")
		main += fmt.Sprintf("import _ \"trials/%s\"\n", tr.name)
	}
	write(t, filepath.Join(dir, "go.mod"), "module trials\ngo 1.23\n")
	write(t, filepath.Join(dir, "main.go"), main+"func main() {}\n")
	out, err := exec.Command("go", "-C", dir, "run", "-trimpath", ".").CombinedOutput()
	if err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	trees := map[string]string{}
	for _, line := range strings.FieldsFunc(string(out), func(r rune) bool { return r == '\n' }) {
		key, tree, _ := strings.Cut(line, "\t")
		var root *node
		if err := json.Unmarshal([]byte(tree), &root); err != nil {
			t.Fatal(err)
		}
		if trees[key] = "Error"; root != nil {
			trees[key] = root.String()[1:]
		}
	}
	return trees
}
