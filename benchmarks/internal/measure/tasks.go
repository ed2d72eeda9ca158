package measure

import (
	"encoding/json"
	"fmt"

	"github.com/prattail/rules_prattail/benchmarks/internal/inputs"
)

// A Task is something that a parser is timed on.
type Task int

// The first three tasks make a new lexer and parser for each text. The others use one of each again, and stop at the first error.
const (
	BuildTree  Task = iota
	WalkTree        // builds the tree, and visits all of it with a type switch
	ReadEvents      // from an io.Reader
	BuildAST        // of the caller's own types
	ReuseTree       // the parser's share of BuildAST
)

// A TaskFunc does a task on one text. Its Tree may be nil, if there is nothing that another parser could have too.
type TaskFunc func(*inputs.Input) (Tree, error)

// Tasks are the tasks that one parser can do.
type Tasks map[Task]TaskFunc

// A Sum is the result of a task that folds what it sees into a number.
type Sum int

// Size returns the number.
func (s Sum) Size() int { return int(s) }

// An AST is the result of BuildAST.
type AST struct{ Root any }

// Size returns the length of the AST's text.
func (a AST) Size() int { return len(a.String()) }

// String writes out every field of every node.
func (a AST) String() string {
	text, err := json.Marshal(a.Root)
	if err != nil {
		panic(err) // an AST holds only strings, numbers and other nodes
	}
	return string(text)
}

// dropResult drops the result of a task, which has been checked before any timing.
func (f TaskFunc) dropResult(in *inputs.Input) int {
	f(in)
	return 0
}

// An outcome is what a parser made of a text.
type outcome struct {
	tree Tree
	err  error
}

// differsFrom compares two outcomes by all that both have: whether the text is valid, and then the size and the text of the tree.
func (o outcome) differsFrom(other outcome) error {
	if (o.err == nil) != (other.err == nil) {
		return fmt.Errorf("the errors are %.200q and %.200q", fmt.Sprint(o.err), fmt.Sprint(other.err))
	}
	if o.err != nil || o.tree == nil || other.tree == nil {
		return nil
	}
	if a, b := o.tree.Size(), other.tree.Size(); a != b {
		return fmt.Errorf("the results have the sizes %d and %d", a, b)
	}
	a, hasText := o.tree.(fmt.Stringer)
	b, otherHasText := other.tree.(fmt.Stringer)
	if hasText && otherHasText && a.String() != b.String() {
		return fmt.Errorf("the trees are %.200q and %.200q", a, b)
	}
	return nil
}
