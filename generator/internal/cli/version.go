package cli

import (
	"flag"
	"fmt"

	"github.com/prattail/rules_prattail/generator/internal/cli/command"
)

// version is that of MODULE.bazel, which a test holds it to.
const version = "0.1.0"

var versionCommand = command.Command{
	Name: "version", Summary: "Print the version, and the Unicode version",
	Setup: func(*flag.FlagSet) func(*command.Env, []string) error {
		return func(e *command.Env, _ []string) error {
			_, err := fmt.Fprintf(e.Stdout, "prattail %s\nUnicode 15.0\n", version)
			return err
		}
	},
}
