// Package golang lexes Go source. It splits valid source exactly as go/scanner
// does with comments on, except that it inserts no semicolons.
package golang

//go:generate go run ../../generator/cmd/prattail generate golang.prattail
