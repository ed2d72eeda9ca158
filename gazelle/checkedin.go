package gazelle

import (
	"bytes"
	"cmp"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/bazelbuild/bazel-gazelle/rule"
)

// updateSuffix ends the name of the target that rewrites a checked-in copy or a .prattest.
const updateSuffix = ".update"

// setCheckedIn follows the directive or, with none, adopts a copy that the folder has.
func (f *folder) setCheckedIn(t *target) {
	directive := f.settings.checkedIn
	switch {
	case t.keeps("checked_in"):
	case directive == "false":
		t.unset("checked_in")
		t.checkedIn = false
	case t.checkedIn:
	case directive == "true" || t.Attr("checked_in") == nil && f.isCopy(t.out()):
		if clash := cmp.Or(f.nameClash(t, t.Name()+updateSuffix), f.outClash(t, t.out())); clash != "" {
			f.report(t.grammar, "%s cannot be checked in, because %s; rename one of the two", t.Name(), clash)
			return
		}
		t.SetAttr("checked_in", true)
		t.checkedIn = true
		f.adoptStrategy(t)
	}
}

// copyTestName returns the name that the test of t's copy has if t has the given one.
func (t *target) copyTestName(name string) string {
	return cmp.Or(t.AttrString("test_name"), name+"_test")
}

// separateCopyTest keeps the BUILD file loading when another rule has the name of a
// copy's test. Under "go_test file", a new calc_lexer_test.go brings such a rule.
func (f *folder) separateCopyTest(t *target) {
	taken := t.copyTestName(t.Name())
	clash := f.nameClash(t, taken)
	if clash == "" {
		return
	}
	free := t.Name() + "_copy_test"
	if t.managed && t.Attr("test_name") == nil && f.nameClash(t, free) == "" {
		t.SetAttr("test_name", free)
		f.report(t.out(), "the test of this copy is named %s, because %s", free, clash)
		return
	}
	f.report(t.out(), "the test of this copy needs another name, because %s; set test_name in %s", clash, t.Name())
	hasName := func(r *rule.Rule) bool { return r.Name() == taken }
	if rival := find(f.OtherGen, hasName); rival != nil && find(existingRules(f.GenerateArgs), hasName) == nil {
		f.retract(rival)
	}
}

var generatedLine = regexp.MustCompile(`(?m)^// Code generated .*prattail.* DO NOT EDIT\.\r?$`)

// readCopy returns the text of a file if prattail wrote it, or else "".
func (f *folder) readCopy(name string) string {
	text, err := os.ReadFile(filepath.Join(f.Dir, name))
	// Few files mention prattail, and that test is far quicker than the pattern.
	if err != nil || !bytes.Contains(text, []byte("prattail")) || !generatedLine.Match(text) {
		return ""
	}
	return string(text)
}

// isCopy reports whether a file is a checked-in copy of generated code.
func (f *folder) isCopy(name string) bool {
	return slices.Contains(f.RegularFiles, name) && f.readCopy(name) != ""
}

// findCopy returns a generated file that no rule writes and that declares what a
// part of g would, such as one from `prattail generate -o`. It returns "" for none.
func (f *folder) findCopy(g *grammarFile, p *part) string {
	constructor := "\nfunc New" + g.Prefix + p.typeName + "("
	for _, name := range f.RegularFiles {
		if strings.HasSuffix(name, ".go") && !strings.Contains(name, "/") && !slices.Contains(f.outputs(), name) &&
			strings.Contains(f.readCopy(name), constructor) {
			return name
		}
	}
	return ""
}
