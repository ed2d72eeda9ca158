//go:build tools

package main

// The benchmark builds the generator. This import keeps its module in go.mod.
import _ "github.com/prattail/rules_prattail/generator/cmd/prattail"
