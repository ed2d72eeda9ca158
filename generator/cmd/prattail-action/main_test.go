package main

import (
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
)

// needed are the folders under generator/internal that an action may depend on, each with those below it.
// Whoever adds one should be sure that generating or testing a grammar cannot do without it.
var needed = strings.Fields("cli/action cli/command compile diag diff gocode interp lexer model parser prattest show syntax")

func TestHoldsOnlyWhatActionsNeed(t *testing.T) {
	if os.Getenv("TEST_SRCDIR") != "" {
		t.Skip("this needs the go command and the module, which Bazel's sandbox does not have")
	}
	out, err := exec.Command("go", "list", "-deps", ".").Output()
	if err != nil {
		t.Fatal(err)
	}
	packages := strings.Fields(string(out))
	if !slices.Contains(packages, "github.com/prattail/rules_prattail/generator/internal/compile") {
		t.Fatalf("go list gave %v", packages)
	}
	for _, path := range packages {
		_, folder, isOurs := strings.Cut(path, "/generator/internal/")
		isNeeded := slices.ContainsFunc(needed, func(name string) bool { return strings.HasPrefix(folder+"/", name+"/") })
		if isOurs && !isNeeded || path == "net" {
			t.Errorf("the tool of every action depends on %s", path)
		}
	}
}
