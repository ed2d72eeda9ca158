// Package prattest reads, runs and writes a grammar's examples, the files STEM.prattest.
//
//	# A comment.
//	=== a sum
//	1 + 2
//	--- tree
//	sum
//	  Integer "1"
//	  Plus "+"
//	  Integer "2"
//
// A case is a name, an input and sections. The input is the lines before the first section,
// without the last line break. What cannot safely be written so goes in a section "quoted".
//
// A [File] keeps every line as it was read, so an update changes only what a case expects.
package prattest

import "github.com/prattail/rules_prattail/generator/internal/diag"

// The marks that start a line.
const (
	caseMark    = "==="
	sectionMark = "---"
	commentMark = "#"
)

// The names of sections. The first two say what to run, and the others what to expect.
const (
	Quoted = "quoted" // the input, as Go string literals that are joined
	Rule   = "rule"   // its argument is the rule to start at
	Tokens = "tokens"
	Tree   = "tree"
	Errors = "errors"
)

// all, as the argument of Tokens or Tree, keeps skipped tokens.
const all = "all"

// A File is the examples of one grammar.
type File struct {
	Cases []*Case
	start diag.Span
	crlf  bool
}

// A Case is one input and what is expected of it.
type Case struct {
	Name, Input string
	Span        diag.Span // of its first line; zero if it was not read from a file

	// head has the comments and blank lines before the case, its first line, and any plain input.
	head     []string
	sections []*section
	// tail has the comments and blank lines that end the file.
	tail []string
}

type section struct {
	name, argument string
	span           diag.Span
	lines          []string // after its first, with any comments and blank lines
}

func (c *Case) section(name string) *section {
	for _, s := range c.sections {
		if s.name == name {
			return s
		}
	}
	return nil
}
