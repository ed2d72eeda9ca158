// Package prattail parses the grammar language with a parser that is generated from it.
package prattail

//go:generate go run ../../generator/cmd/prattail generate prattail.prattail

// Outline returns the names of the rules that a grammar declares, as an editor would list them.
// It gives those that it can find even if the grammar has syntax errors.
func Outline(grammar string) (rules []string, err error) {
	tree, err := Parse(RuleFile, grammar)
	for _, declaration := range tree.Children {
		if name := declaration.Child(RuleName); declaration.Rule == RuleRule && name != nil && name.Start < name.End {
			rules = append(rules, grammar[name.Start:name.End])
		}
	}
	return rules, err
}
