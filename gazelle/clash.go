package gazelle

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/bazelbuild/bazel-gazelle/rule"
)

// nameClash says why t cannot declare one of the names, or returns "".
func (f *folder) nameClash(t *target, names ...string) string {
	for _, r := range f.otherRules(t) {
		taken := []string{r.Name()}
		if other := f.asTarget(r); other != nil {
			taken = other.namesAs(r.Name())
		}
		for _, name := range taken {
			if slices.Contains(names, name) {
				return fmt.Sprintf("the name %s is taken by %s", name, f.describe(r))
			}
		}
	}
	return ""
}

// namesAs returns the names of the Bazel targets that t would declare under a name.
func (t *target) namesAs(name string) []string {
	switch {
	case t.checkedIn:
		return []string{name, name + updateSuffix, t.copyTestName(name)}
	case t.part == grammarTest:
		return []string{name, name + updateSuffix}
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
	if f.exists(out) && f.readCopy(out) == "" {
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
	if t := f.asTarget(r); t != nil && t.grammar != "" {
		return fmt.Sprintf("the %s of %s", r.Kind(), cmp.Or(t.testFile, t.grammar))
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
