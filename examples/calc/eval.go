package main

import (
	"fmt"
	"math"
	"strconv"
)

func eval(src string) (float64, error) {
	tree, err := Parse(RuleSum, src)
	if err != nil {
		return 0, err
	}
	for n := range tree.All() {
		if n.Token.Kind == KindNumber && math.IsInf(value(n), 0) {
			return 0, fmt.Errorf("%v: %s is too large", NewLexer(src).Position(n.Start), n.Token.Text)
		}
	}
	return value(tree), nil
}

// value computes a node of a tree without errors, whose children are thus just as the grammar says.
func value(n *Node) float64 {
	switch parts := n.Children; {
	case n.Token.Kind == KindNumber:
		number, _ := strconv.ParseFloat(n.Token.Text, 64) // out of range, it gives infinity
		return number
	case parts[0].Token.Kind == KindMinus:
		return -value(parts[1])
	case parts[0].Token.Kind == KindLParen:
		return value(parts[1])
	default:
		result := value(parts[0])
		for i := 1; i < len(parts); i += 2 {
			result = apply(parts[i].Token.Kind, result, value(parts[i+1]))
		}
		return result
	}
}

func apply(operator Kind, a, b float64) float64 {
	switch operator {
	case KindPlus:
		return a + b
	case KindMinus:
		return a - b
	case KindStar:
		return a * b
	case KindSlash:
		return a / b
	}
	return math.Pow(a, b)
}
