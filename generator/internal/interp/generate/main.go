// Generate writes the generated files of package interp into the current folder.
package main

import (
	"log"
	"os"

	lexeremit "github.com/prattail/rules_prattail/generator/internal/lexer/emit"
	parseremit "github.com/prattail/rules_prattail/generator/internal/parser/emit"
)

func main() {
	write("lexer.go", lexeremit.Interpreter)
	write("parser.go", parseremit.Interpreter)
}

func write(file string, generate func(pkg string) ([]byte, error)) {
	source, err := generate("interp")
	if err == nil {
		err = os.WriteFile(file, source, 0o666)
	}
	if err != nil {
		log.Fatal(err)
	}
}
