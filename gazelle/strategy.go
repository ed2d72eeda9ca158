package gazelle

import (
	"regexp"
	"slices"
	"strings"
)

// vector is the one strategy that writes more than one file.
const vector = "vector"

// setStrategy follows the directive.
func (f *folder) setStrategy(t *target) {
	switch strategy := f.settings.strategy; {
	case t.part != lexer || strategy == "":
	case strategy == "auto":
		t.unset("strategy")
	case strategy == vector && t.AttrString("strategy") != vector && !t.keeps("strategy") && f.vectorClash(t) != "":
		f.report(t.grammar, "%s does not get the strategy vector, because %s; "+
			"give this folder another gazelle:prattail_strategy", t.Name(), f.vectorClash(t))
	default:
		t.set("strategy", strategy)
	}
}

var strategyLine = regexp.MustCompile(`(?m)^// Strategy: (\w+)\r?$`)

// adoptStrategy gives a lexer the strategy that its copy was made with, so that the copy's test passes.
func (f *folder) adoptStrategy(t *target) {
	if t.part != lexer || t.Attr("strategy") != nil || f.settings.strategy != "" {
		return
	}
	match := strategyLine.FindStringSubmatch(f.readCopy(t.out()))
	if match != nil && slices.Contains(allowedValues[strategyDirective], match[1]) {
		t.SetAttr("strategy", match[1])
	}
}

// companions returns the files that the strategy vector writes beside a lexer.
func companions(out string) []string {
	stem := strings.TrimSuffix(out, ".go")
	return []string{stem + "_amd64.go", stem + "_amd64.s", stem + "_other.go"}
}

// vectorClash says why t cannot have the strategy vector, or returns "".
func (f *folder) vectorClash(t *target) string {
	if library := f.library(); library != nil && library.Attr("cgo") != nil && f.joinsLibrary(t) {
		return "a package with cgo cannot hold Go assembly"
	}
	for _, out := range companions(t.out()) {
		if clash := f.outClash(t, out); clash != "" {
			return clash
		}
	}
	return ""
}

// setCompanions keeps outs in step with the strategy. It is how the Go extension learns of those files.
func (f *folder) setCompanions(t *target) {
	if t.part != lexer || t.keeps("outs") {
		return
	}
	if t.AttrString("strategy") != vector {
		if !t.isComputed("strategy") {
			t.unset("outs")
		}
		return
	}
	if clash := f.vectorClash(t); clash != "" {
		f.report(t.grammar, "%s cannot have the strategy vector, because %s; choose another", t.Name(), clash)
	}
	if outs := companions(t.out()); !slices.Equal(t.AttrStrings("outs"), outs) {
		t.SetAttr("outs", outs)
	}
}
