// This program uses all of the first release's API, and prints what it finds.
package main

import "fmt"

func main() {
	useLexers()
	useParsers()
	useAutomata()
	useGrammar()
}

func show(values ...interface{}) { fmt.Println(values...) }
