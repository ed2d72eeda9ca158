package conformance

import (
	"encoding/gob"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/prattail/rules_prattail/generator/internal/lexer/plan"
)

// shared has a token for each piece of memory that copies of a lexer can share.
const shared = `
	token Open = "'" -> push(quoted);
	token Close = "]" -> pop;
	mode quoted { token Text = /[^'\[]+/; token Hole = "[" -> push(main); token End = "'" -> pop; }
	token Tag = /@[a-z ]*@/; token "@" "$" "%" "!";
	skip Nest = nested("$%", "%$");
	token Here = "!" mark:/[0-9]+/ "!" until("~" mark);
	token Lines = "!" mark:/[0-9]+/ "!\n" until_line(/ */ mark);`

// sharedInput is like codeInput, with the tokens of shared among the others. Some are never closed.
func sharedInput(r *rand.Rand, size int) string {
	var b strings.Builder
	for b.Len() < size {
		b.WriteString(codeInput(r, r.IntN(1500), true))
		depth := r.IntN(12)
		b.WriteString(pick(r,
			"'a' 'b[c]'", strings.Repeat("'a[b ", depth)+codeInput(r, r.IntN(600), false)+strings.Repeat("]'", depth),
			"@"+strings.Repeat("tag ", 30), "$% $% a %$", "!1! a ~1", strings.Repeat(fmt.Sprintf("!%d! ", 20+r.IntN(10)), 9), "?",
			"!2!\na\n 2\ny", strings.Repeat(fmt.Sprintf("!%d!\n", 30+r.IntN(10)), 9)+"y",
		) + " ")
	}
	return b.String() + pick(r, "", "'open [ 'too", "(")
}

// raceFlags returns the flags that turn the race detector on, if this host can run it.
func (m *module) raceFlags() []string {
	m.write("empty/main.go", []byte("package main\n\nfunc main() {}\n"))
	cmd := exec.Command("go", "run", "-race", "./empty")
	cmd.Dir, cmd.Env = m.dir, append(os.Environ(), "GOWORK=off", "GOFLAGS=-trimpath -buildvcs=false")
	if out, err := cmd.CombinedOutput(); err != nil {
		m.t.Run("race", func(t *testing.T) { t.Skipf("running without the race detector, which fails here: %v\n%s", err, out) })
		return nil
	}
	return []string{"-race"}
}

// The test itself is in testdata, since it must be in each lexer's package to copy one.
func TestCopiesAreLexersOfTheirOwn(t *testing.T) {
	t.Parallel()
	m, r := newModule(t), rand.New(rand.NewPCG(*seed, 8))
	test, err := os.ReadFile("testdata/copies_test.go.txt")
	if err != nil {
		t.Fatal(err)
	}
	var inputs []string
	for _, size := range []int{10, 300, 3000, 3000, 20_000, 70_000} {
		inputs = append(inputs, codeInput(r, size, false), sharedInput(r, size))
	}
	var encoded strings.Builder
	if err := gob.NewEncoder(&encoded).Encode(inputs); err != nil {
		t.Fatal(err)
	}
	m.write("inputs.gob", []byte(encoded.String()))
	for i, p := range []*plan.Plan{
		plan.New(mustCompile(t, freeCode+shared), plan.Vector),
		plan.NewWithLanes(mustCompile(t, semiCode+shared), plan.Auto, 0),
		plan.NewWithLanes(mustCompile(t, indentedCode+shared), plan.Auto, 100),
	} {
		m.generate(p, fmt.Sprintf("copies/lexer%d/lexer", i), "lexer")
		m.write(fmt.Sprintf("copies/lexer%d/copies_test.go", i), test)
	}
	m.goCommand(append(append([]string{"test"}, m.raceFlags()...), "./copies/...", fmt.Sprint("-seed=", *seed))...)
}
