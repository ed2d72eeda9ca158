// Command calc prints the value of an arithmetic expression:
//
//	calc '1 + 2*3'
package main

//go:generate go run ../../generator/cmd/prattail generate calc.prattail

import (
	"fmt"
	"os"
	"strings"
)

func main() {
	if len(os.Args) < 2 {
		fmt.Fprintln(os.Stderr, "usage: calc EXPRESSION")
		os.Exit(2)
	}
	value, err := eval(strings.Join(os.Args[1:], " "))
	if err != nil {
		fmt.Fprintln(os.Stderr, "calc:", err)
		os.Exit(1)
	}
	fmt.Println(value)
}
