package cli

import (
	"bufio"
	"flag"
	"fmt"

	"github.com/prattail/rules_prattail/generator/internal/cli/command"
	"github.com/prattail/rules_prattail/generator/internal/play"
)

var playCommand = command.Command{
	Name: "play", Usage: "[-addr 127.0.0.1:PORT] [-I DIR] GRAMMAR [INPUT]", Summary: "Serve a page on which to try a grammar as you type",
	MinFiles: 1, MaxFiles: 2,
	Setup: func(flags *flag.FlagSet) func(*command.Env, []string) error {
		address := flags.String("addr", "127.0.0.1:0", "the loopback `address` to listen on; the port 0 is any that is free")
		roots := rootsFlag(flags)
		return func(e *command.Env, files []string) error {
			sources := play.Sources{Grammar: files[0], Roots: *roots}
			if len(files) > 1 {
				sources.Input = files[1]
			}
			server, err := play.Listen(*address, sources)
			if err != nil {
				return err
			}
			fmt.Fprintln(e.Stdout, server.URL)
			if buffered, ok := e.Stdout.(*bufio.Writer); ok {
				buffered.Flush()
			}
			fmt.Fprintln(e.Stderr, "Open that in a browser. Ctrl-C stops.")
			return server.Serve()
		}
	},
}
