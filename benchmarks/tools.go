//go:build tools

package main

// These imports keep in go.mod the generator, which the benchmark builds, and the runtime of ANTLR's parsers.
import (
	_ "github.com/antlr4-go/antlr/v4"

	_ "github.com/prattail/rules_prattail/generator/cmd/prattail"
)
