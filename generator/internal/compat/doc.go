// Package compat has no code. Its tests hold the current code to what each release promised:
// programs written against it keep working, and so do its grammars, examples and checked-in output.
//
// Each folder of testdata is a user's package as of one version of the format: v1 is commit 921f082,
// and v2 is commit 224c6bd. That commit's command made the generated files and the expected
// results there. Nothing in them is ever updated.
package compat
