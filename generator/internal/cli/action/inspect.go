package action

import (
	"bytes"
	"encoding/json"
	"flag"
	"fmt"

	"github.com/prattail/rules_prattail/generator/internal/cli/command"
	"github.com/prattail/rules_prattail/generator/internal/lexer/dot"
	"github.com/prattail/rules_prattail/generator/internal/lexer/lower"
	"github.com/prattail/rules_prattail/generator/internal/lexer/plan"
)

var graphCommand = command.Command{
	Name: "graph", Usage: "[-o FILE] GRAMMAR", Summary: "Print the minimal DFA as Graphviz DOT", MinFiles: 1, MaxFiles: 1, Compiles: true,
	Setup: func(flags *flag.FlagSet) func(*command.Env, []string) error { return inspect(flags, dot.Graph) },
}

var statsCommand = command.Command{
	Name: "stats", Usage: "[-json] [-strategy S] [-o FILE] GRAMMAR", Summary: "Print the sizes of a grammar's automata and tables",
	MinFiles: 1, MaxFiles: 1, Compiles: true,
	Setup: func(flags *flag.FlagSet) func(*command.Env, []string) error {
		asJSON, strategy := flags.Bool("json", false, "print one JSON object"), strategyFlag(flags)
		return inspect(flags, func(x *lower.Lexer) []byte { return stats(plan.New(x, *strategy), *asJSON) })
	},
}

// inspect returns a command that writes what describe makes of a grammar.
func inspect(flags *flag.FlagSet, describe func(*lower.Lexer) []byte) func(*command.Env, []string) error {
	path := flags.String("o", command.StandardStream, "the `file` to write")
	return func(e *command.Env, files []string) error {
		if err := command.CheckOutput(*path, files[0]); err != nil {
			return err
		}
		result, err := e.Compile(files[0])
		if err != nil {
			return err
		}
		return e.Write(command.Output{Path: *path, Data: describe(result.Lexer)})
	}
}

func stats(p *plan.Plan, asJSON bool) []byte {
	rows := []struct {
		name  string
		value any
	}{
		{"tokens", len(p.Grammar.Tokens)},
		{"nfa_states", p.NFAStates},
		{"byte_classes", p.DFA.NumClasses()},
		{"dfa_states", p.DFAStates},
		{"minimal_states", p.DFA.NumStates() - 1},
		{"strategy", p.Strategy},
		{"table_bytes", p.TableBytes()},
	}
	var out bytes.Buffer
	if !asJSON {
		for _, row := range rows {
			fmt.Fprintf(&out, "%-16s%v\n", row.name, row.value)
		}
		return out.Bytes()
	}
	separator := '{'
	for _, row := range rows {
		value, _ := json.Marshal(row.value) // numbers and strings cannot fail
		fmt.Fprintf(&out, "%c%q:%s", separator, row.name, value)
		separator = ','
	}
	return append(out.Bytes(), "}\n"...)
}
