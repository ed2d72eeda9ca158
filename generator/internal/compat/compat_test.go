package compat

import (
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"
)

func TestVersion1(t *testing.T) {
	r := openRelease(t, "v1", "list_lexer.go", "list_parser.go")
	t.Run("commands", r.checkCommands)
	for _, strategy := range strings.Fields("auto direct table comb bitmap compact") {
		t.Run(strategy, func(t *testing.T) {
			prattail(t, "generate -strategy "+strategy+" list.prattail")
			r.checkDeclarations(t)
			r.checkProgram(t)
		})
	}
	t.Run("old output beside new", func(t *testing.T) {
		r.restore(t, r.checkedIn...)
		r.checkProgram(t)
	})
	for _, stale := range r.checkedIn {
		t.Run("only "+stale+" is old", func(t *testing.T) {
			prattail(t, "generate list.prattail")
			r.restore(t, stale)
			out, _ := exec.Command("go", "build", "-trimpath", ".").CombinedOutput()
			if !strings.Contains(string(out), "StaleLexerOrParser_GenerateBothAgain") {
				t.Errorf("the compiler does not name the cause:\n%s", out)
			}
			prattail(t, "generate list.prattail")
			r.checkProgram(t)
		})
	}
}

func TestVersion2(t *testing.T) {
	lexers, parsers := []string{"script_lexer.go", "list_lexer.go"}, []string{"script_parser.go", "list_parser.go"}
	r := openRelease(t, "v2", append(lexers, parsers...)...)
	generate := func(t *testing.T, strategy string) {
		prattail(t, "generate -strategy "+strategy+" script.prattail")
		prattail(t, "generate -strategy "+strategy+" list.prattail")
	}
	t.Run("commands", r.checkCommands)
	t.Run("examples of errors", func(t *testing.T) {
		prattail(t, "test -update -grammar script.prattail errors.prattest")
		updated, err := os.ReadFile("errors.prattest")
		check(t, err)
		wording := regexp.MustCompile(`(?m)^(\d+:\d+:) .+$`)
		compare(t, wording.ReplaceAllString(r.read(t, "errors.prattest"), "$1"), wording.ReplaceAllString(string(updated), "$1"))
	})
	t.Run("declarations", func(t *testing.T) {
		for _, strategy := range strings.Fields("vector direct table comb bitmap compact auto") {
			generate(t, strategy)
			r.checkDeclarations(t)
		}
	})
	for _, mix := range []struct {
		name string
		old  []string
	}{
		{"all new", nil},
		{"old lexers beside new parsers", lexers},
		{"old parsers beside new lexers", parsers},
		{"all old", r.checkedIn},
	} {
		t.Run(mix.name, func(t *testing.T) {
			generate(t, "auto")
			r.restore(t, mix.old...)
			r.checkProgram(t)
		})
	}
}
