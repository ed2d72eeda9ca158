package javascript

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

const acornVersion = "8.19.2"

type request struct {
	Text       string
	Module     bool
	WantTokens bool
}

type answer struct {
	Error  string
	Spans  []string // of each statement, call and binary operation, as in "call 4-9"
	Tokens []struct{ Start, End int }
}

// A parserProcess reads requests and writes answers, each as a line of JSON.
type parserProcess struct {
	requests *json.Encoder
	answers  *json.Decoder
}

func startParser(t *testing.T, program string, args ...string) parserProcess {
	cmd := exec.Command(program, args...)
	cmd.Stderr = os.Stderr
	in, err := cmd.StdinPipe()
	must(t, err)
	out, err := cmd.StdoutPipe()
	must(t, err)
	must(t, cmd.Start())
	t.Cleanup(func() {
		in.Close()
		must(t, cmd.Wait())
	})
	return parserProcess{json.NewEncoder(in), json.NewDecoder(out)}
}

func (p parserProcess) parse(t *testing.T, r request) (a answer) {
	must(t, p.requests.Encode(r))
	must(t, p.answers.Decode(&a))
	slices.Sort(a.Spans)
	return a
}

// startOurs generates the parser into a temporary module, and runs it.
func startOurs(t *testing.T) parserProcess {
	dir := t.TempDir()
	program, err := os.ReadFile("testdata/main.go.txt")
	must(t, err)
	must(t, os.WriteFile(filepath.Join(dir, "main.go"), program, 0o666))
	must(t, os.WriteFile(filepath.Join(dir, "go.mod"), []byte("module generated\n\ngo 1.23\n"), 0o666))
	output(t, ".", "go", "run", "../../generator/cmd/prattail", "generate", "-package", "main",
		"-o", filepath.Join(dir, "lexer.go"), "-parser-o", filepath.Join(dir, "parser.go"), "javascript.prattail")
	output(t, dir, "go", "build", "-trimpath", "-buildvcs=false", "-o", "parser.exe", ".")
	return startParser(t, filepath.Join(dir, "parser.exe"))
}

// startAcorn installs acorn into a temporary folder, from npm's cache if it is there, and runs it.
func startAcorn(t *testing.T) parserProcess {
	dir := t.TempDir()
	output(t, dir, "npm", "install", "--prefix", dir, "--prefer-offline", "--ignore-scripts", "--no-audit", "--no-fund", "acorn@"+acornVersion)
	return startParser(t, "node", "testdata/acorn.js", filepath.Join(dir, "node_modules", "acorn"))
}

func output(t *testing.T, dir, program string, args ...string) string {
	var stderr strings.Builder
	cmd := exec.Command(program, args...)
	cmd.Dir, cmd.Env, cmd.Stderr = dir, append(os.Environ(), "GOWORK=off"), &stderr
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("%s: %v\n%s", cmd, err, &stderr)
	}
	return strings.TrimSpace(string(out))
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
