package automata_test

import (
	"fmt"
	"log"

	"github.com/prattail/rules_prattail/automata"
)

func Example() {
	const keyword, word = 0, 1
	letters, err := automata.Regexp(`\pL+`)
	if err != nil {
		log.Fatal(err)
	}
	dfa, err := automata.Compile(automata.Limits{}, []automata.Rule{
		{Pattern: automata.Folded("if"), Label: keyword, Priority: 1},
		{Pattern: letters, Label: word},
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(dfa.Match(dfa.Start(0), "IF x"))
	fmt.Println(dfa.Match(dfa.Start(0), "iffy x"))
	fmt.Println(dfa.Match(dfa.Start(0), "?"))
	// Output:
	// 0 2 true
	// 1 4 true
	// 0 0 false
}
