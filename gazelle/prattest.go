package gazelle

import (
	"slices"
	"strings"
)

// defaultGrammar returns the grammar that `prattail test` runs a file against.
func defaultGrammar(testFile string) string {
	return strings.TrimSuffix(testFile, testExtension) + grammarExtension
}

// followTestRename moves the rule of a vanished .prattest to a new one, if there is one of each.
func (f *folder) followTestRename() {
	orphans, fresh := filter(f.targets, f.lostTestFile), f.untestedFiles()
	if len(orphans) != 1 || len(fresh) != 1 {
		return
	}
	t, file := orphans[0], fresh[0]
	if grammar := defaultGrammar(file); f.grammarNamed(grammar) != nil {
		t.grammar = grammar
		t.set("grammar", grammar)
	}
	f.rename(t, t.testFile, file)
	t.testFile = file
	t.set("src", file)
}

func (f *folder) lostTestFile(t *target) bool {
	return t.managed && t.part == grammarTest && !slices.Contains(f.testFiles, t.testFile) && !f.exists(t.testFile)
}

// untestedFiles returns the .prattest files that no rule runs.
func (f *folder) untestedFiles() []string {
	return filter(f.testFiles, func(file string) bool {
		return find(f.targets, func(t *target) bool { return t.testFile == file }) == nil
	})
}

// addMissingTests gives each .prattest a rule. The file of an excluded grammar is passed over with it.
func (f *folder) addMissingTests() {
	for _, file := range f.untestedFiles() {
		grammar := defaultGrammar(file)
		switch g := f.grammarNamed(grammar); {
		case g != nil && g.Library:
			f.report(file, "no prattail_test is written, because %s is a library; "+
				"write the rule yourself, with a grammar that imports it", grammar)
		case g != nil:
			t := newTarget(grammarTest, grammar, file)
			t.testFile = file
			t.SetAttr("src", file)
			f.add(t)
		case !f.exists(grammar):
			f.report(file, "no prattail_test is written, because there is no %s beside it; "+
				"rename the file, or write the rule yourself with its grammar", grammar)
		}
	}
}
