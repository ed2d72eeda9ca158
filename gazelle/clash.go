package gazelle

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/bazelbuild/bazel-gazelle/rule"
)

// nameClash says why t cannot have a name, or returns "".
func (f *folder) nameClash(t *target, name string, checkedIn bool) string {
	wanted := namesOf(name, checkedIn)
	for _, r := range f.otherRules(t) {
		for _, taken := range namesOf(r.Name(), f.asTarget(r) != nil && r.AttrBool("checked_in")) {
			if slices.Contains(wanted, taken) {
				return fmt.Sprintf("the name %s is taken by %s", taken, f.describe(r))
			}
		}
	}
	return ""
}

// namesOf returns the names of the Bazel targets that one of our rules declares.
func namesOf(name string, checkedIn bool) []string {
	if checkedIn {
		return []string{name, name + ".update", name + "_test"}
	}
	return []string{name}
}

// outClash says why t cannot write a file, or returns "". Go refuses a package
// with two files that differ only in case, and so do some file systems.
func (f *folder) outClash(t *target, out string) string {
	sameFile := func(name string) bool { return strings.EqualFold(name, out) }
	for _, r := range f.otherRules(t) {
		if slices.ContainsFunc(outputsOf(r), sameFile) {
			return fmt.Sprintf("%s is an output of %s", out, f.describe(r))
		}
	}
	if i := slices.IndexFunc(f.RegularFiles, sameFile); i >= 0 && f.RegularFiles[i] != out {
		return fmt.Sprintf("%s differs only in case from %s", out, f.RegularFiles[i])
	}
	if f.exists(out) && !f.isCopy(out) {
		return fmt.Sprintf("%s is a file that prattail did not write", out)
	}
	return ""
}

// otherRules returns the rules that the BUILD file may have after this run, other than t.
func (f *folder) otherRules(t *target) []*rule.Rule {
	rules := slices.Concat(existingRules(f.GenerateArgs), f.OtherGen, f.result.Gen)
	if library := findKind(f.OtherEmpty, "go_library"); library != nil {
		rules = append(rules, library)
	}
	return filter(rules, func(r *rule.Rule) bool { return r != t.Rule && !slices.Contains(f.removed, r) })
}

func (f *folder) asTarget(r *rule.Rule) *target {
	return find(f.targets, func(t *target) bool { return t.Rule == r })
}

func (f *folder) describe(r *rule.Rule) string {
	if t := f.asTarget(r); t != nil && t.src != "" {
		return fmt.Sprintf("the %s of %s", r.Kind(), t.src)
	}
	return fmt.Sprintf("the %s %s", r.Kind(), r.Name())
}

// suggestPrefix makes a value for `option prefix` from a grammar's file name.
func suggestPrefix(src string) string {
	var prefix strings.Builder
	isBreak := func(r rune) bool { return r > unicode.MaxASCII || !unicode.IsLetter(r) }
	for _, word := range strings.FieldsFunc(strings.TrimSuffix(src, grammarExtension), isBreak) {
		prefix.WriteString(strings.ToUpper(word[:1]) + word[1:])
	}
	return cmp.Or(prefix.String(), "My")
}
