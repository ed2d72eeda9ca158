package cli

import (
	"flag"
	"fmt"
	"strings"

	"github.com/prattail/rules_prattail/generator/internal/cli/command"
	"github.com/prattail/rules_prattail/internal/ucd"
)

// version is that of MODULE.bazel, which a test holds it to.
const version = "0.1.0"

var versionCommand = command.Command{
	Name: "version", Summary: "Print the version, and the Unicode version",
	Setup: func(*flag.FlagSet) func(*command.Env, []string) error {
		return func(e *command.Env, _ []string) error {
			_, err := fmt.Fprintf(e.Stdout, "prattail %s\nUnicode %s; option unicode takes %s\n", version, ucd.Default.Name, strings.Join(ucd.Versions(), " or "))
			return err
		}
	},
}
