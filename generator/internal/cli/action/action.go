// Package action has the commands that Bazel's actions and tests run.
//
// A change to their tool reruns the actions of every consumer, so nothing that
// only people need belongs here: no importer, formatter or server.
package action

import "github.com/prattail/rules_prattail/generator/internal/cli/command"

// Commands are in the order that help lists them.
var Commands = []command.Command{generateCommand, testCommand, statsCommand, graphCommand}
