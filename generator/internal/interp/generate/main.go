// Generate writes the generated files of package interp into the current folder.
package main

import (
	"log"
	"os"

	"github.com/prattail/rules_prattail/generator/internal/emit"
)

func main() {
	source, err := emit.Interpreter("interp")
	if err == nil {
		err = os.WriteFile("lexer.go", source, 0o666)
	}
	if err != nil {
		log.Fatal(err)
	}
}
