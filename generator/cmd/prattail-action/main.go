// Prattail-action is the part of prattail that Bazel's rules run: generate, test, stats and graph.
// It leaves out the rest, so that a change there reruns no action.
package main

import (
	"github.com/prattail/rules_prattail/generator/internal/cli/action"
	"github.com/prattail/rules_prattail/generator/internal/cli/command"
)

func main() { command.Main(action.Commands) }
