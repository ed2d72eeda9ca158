// This program uses what version 2 added to the API, and prints what it finds.
// Of an error it prints only what is promised: not the wording, nor the repair.
package main

import "fmt"

func main() {
	useViews()
	useNodes()
	useEvents()
	useSources()
	useErrors()
	useLongInput()
	useLexers()
	usePackages()
}

func show(values ...interface{}) { fmt.Println(values...) }

func must[T interface{}](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}
