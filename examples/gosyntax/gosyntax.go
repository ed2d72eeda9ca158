// Package gosyntax parses Go source into typed trees. Its tokens are those of
// package golang, less comments, and with the semicolons that the ends of lines stand for.
package gosyntax

//go:generate go run ../../generator/cmd/prattail generate gosyntax.prattail

import (
	"errors"
	"fmt"
)

// ParseFile returns the tree of a file, also if that has errors. The error joins them all.
func ParseFile(src string) (SourceFileNode, error) {
	tree, err := Parse(RuleSourceFile, src)
	if err == nil {
		err = checkLiterals(tree)
	}
	return tree.AsSourceFile(), err
}

// checkLiterals refuses a composite literal that starts with no type, as in "f(){}". The grammar takes any expression there.
func checkLiterals(tree *Node) error {
	var errs []error
	tree.Inspect(func(v View) bool {
		if literal, ok := v.(CompositeLitNode); ok && !isLiteralType(literal.Type()) {
			errs = append(errs, fmt.Errorf("%v: a composite literal must start with its type", literal.Position()))
		}
		return true
	})
	return errors.Join(errs...)
}

func isLiteralType(e ExpressionNode) bool {
	if _, ok := e.(TypeOperandNode); ok {
		return true
	}
	if generic, ok := e.(IndexNode); ok {
		e = generic.Operand()
	}
	if qualified, ok := e.(SelectorNode); ok {
		e = qualified.Operand()
	}
	_, ok := e.(NameNode)
	return ok
}
