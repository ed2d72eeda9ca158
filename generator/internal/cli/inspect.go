package cli

import (
	"bytes"
	"encoding/json"
	"flag"
	"fmt"

	"github.com/prattail/rules_prattail/generator/internal/lexer/dot"
	"github.com/prattail/rules_prattail/generator/internal/lexer/lower"
	"github.com/prattail/rules_prattail/generator/internal/lexer/plan"
)

var checkCommand = command{
	name: "check", usage: "GRAMMAR...", summary: "Report every fault in grammars", minFiles: 1,
	setup: func(*flag.FlagSet) func(*Env, []string) error {
		return func(e *Env, files []string) error {
			return forEach(files, func(file string) error {
				_, err := e.compile(file)
				return err
			})
		}
	},
}

var graphCommand = command{
	name: "graph", usage: "[-o FILE] GRAMMAR", summary: "Print the minimal DFA as Graphviz DOT", minFiles: 1, maxFiles: 1,
	setup: func(flags *flag.FlagSet) func(*Env, []string) error { return inspect(flags, dot.Graph) },
}

var statsCommand = command{
	name: "stats", usage: "[-json] [-strategy S] [-o FILE] GRAMMAR", summary: "Print the sizes of a grammar's automata and tables",
	minFiles: 1, maxFiles: 1,
	setup: func(flags *flag.FlagSet) func(*Env, []string) error {
		asJSON, strategy := flags.Bool("json", false, "print one JSON object"), strategyFlag(flags)
		return inspect(flags, func(x *lower.Lexer) []byte { return stats(plan.New(x, *strategy), *asJSON) })
	},
}

// inspect returns a command that writes what describe makes of a grammar.
func inspect(flags *flag.FlagSet, describe func(*lower.Lexer) []byte) func(*Env, []string) error {
	path := flags.String("o", standardStream, "the `file` to write")
	return func(e *Env, files []string) error {
		if err := checkNotInput(*path, files[0]); err != nil {
			return err
		}
		result, err := e.compile(files[0])
		if err != nil {
			return err
		}
		return e.write(output{*path, describe(result.Lexer)})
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
