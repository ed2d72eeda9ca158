// Package compat has no code. Its test holds the current code to what the first release promised:
// programs written against it keep working, and so do its grammars and checked-in output.
//
// The folder testdata is a user's package as of commit 921f082, whose command made
// the generated files and the expected results there. Nothing in it is ever updated.
package compat
