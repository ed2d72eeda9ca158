package main

import (
	"errors"
	"fmt"
	"math"
	"strconv"
)

func eval(src string) (float64, error) {
	tree, err := Parse(RuleExpr, src)
	if err == nil {
		err = checkNumbers(tree)
	}
	if err != nil {
		return 0, err
	}
	return value(tree.AsExpr()), nil
}

func value(e ExprNode) float64 {
	switch e := e.(type) {
	case NumberNode:
		number, _ := strconv.ParseFloat(e.Text(), 64) // out of range, it gives infinity
		return number
	case ParenNode:
		return value(e.Inner())
	case PowerNode:
		return math.Pow(value(e.Left()), value(e.Right()))
	case NegateNode:
		return -value(e.Operand())
	case MultiplyNode:
		return value(e.Left()) * value(e.Right())
	case DivideNode:
		return value(e.Left()) / value(e.Right())
	case AddNode:
		return value(e.Left()) + value(e.Right())
	case SubtractNode:
		return value(e.Left()) - value(e.Right())
	}
	return math.NaN() // the part is lost to a syntax error
}

// checkNumbers returns an error for each number that no float64 can hold.
func checkNumbers(tree Node) (err error) {
	tree.Inspect(func(v View) bool {
		if n, ok := v.(NumberNode); ok && math.IsInf(value(n), 0) {
			err = errors.Join(err, fmt.Errorf("%v: %s is too large", n.Position(), n.Text()))
		}
		return true
	})
	return err
}
