// Package starlark parses Starlark, the language of BUILD and .bzl files, into typed trees.
package starlark

//go:generate go run ../../generator/cmd/prattail generate starlark.prattail

import (
	"errors"
	"fmt"
)

// ParseFile returns the tree of a file, also if that has errors. The error joins them all.
func ParseFile(src string) (FileNode, error) {
	tree, err := Parse(RuleFile, src)
	if err == nil {
		err = checkParentheses(tree)
	}
	return tree.AsFile(), err
}

// A level says how tightly an expression binds.
type level int

const (
	lambdaLevel level = iota // and conditionals
	logicalLevel
	notLevel
	tighterLevel
)

func levelOf(e ExpressionNode) level {
	switch e.(type) {
	case LambdaNode, ConditionalNode:
		return lambdaLevel
	case LogicalNode:
		return logicalLevel
	case NotNode:
		return notLevel
	}
	return tighterLevel
}

// checkParentheses refuses an operand that binds more loosely than its place allows, as in "a == not b".
// The grammar derives these, as the specification's does, but go.starlark.net does not take them.
func checkParentheses(tree *Node) error {
	var errs []error
	require := func(operand ExpressionNode, least level) {
		if levelOf(operand) < least {
			errs = append(errs, fmt.Errorf("%v: this expression needs parentheses", operand.Position()))
		}
	}
	tree.Inspect(func(v View) bool {
		switch v := v.(type) {
		case UnaryNode:
			require(v.Operand(), tighterLevel)
		case BinaryNode:
			require(v.Right(), tighterLevel)
		case NotInNode:
			require(v.Right(), tighterLevel)
		case NotNode:
			require(v.Operand(), notLevel)
		case LogicalNode:
			require(v.Right(), logicalLevel)
		case ConditionalNode:
			require(v.Test(), logicalLevel)
		case ForClauseNode:
			require(v.Over(), logicalLevel)
		case IfClauseNode:
			require(withoutLambdas(v.Test()), logicalLevel)
		}
		return true
	})
	return errors.Join(errs...)
}

func withoutLambdas(e ExpressionNode) ExpressionNode {
	for {
		lambda, ok := e.(LambdaNode)
		if !ok {
			return e
		}
		e = lambda.Body()
	}
}
