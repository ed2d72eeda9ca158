// Package gosyntax parses Go source into typed trees. Its tokens are those of
// package golang, less comments, and with the semicolons that the ends of lines stand for.
package gosyntax

//go:generate go run ../../generator/cmd/prattail generate gosyntax.prattail

// ParseFile returns the tree of a file, also if that has errors. The error joins them all.
func ParseFile(src string) (SourceFileNode, error) {
	tree, err := Parse(RuleSourceFile, src)
	return tree.AsSourceFile(), err
}
