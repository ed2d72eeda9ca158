package cli

import (
	"bytes"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/prattail/rules_prattail/generator/internal/compile"
	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/generator/internal/interp"
	"github.com/prattail/rules_prattail/generator/internal/model"
	"github.com/prattail/rules_prattail/generator/internal/parser/ptable"
)

var parseCommand = command{
	name: "parse", usage: "[-json] [-all] [-rule R] [-table] GRAMMAR [INPUT]", summary: "Print the tree of an input, with no compile step",
	minFiles: 1, maxFiles: 2,
	setup: func(flags *flag.FlagSet) func(*Env, []string) error {
		p := &parsing{}
		flags.BoolVar(&p.asJSON, "json", false, "print the tree as one JSON object")
		flags.BoolVar(&p.all, "all", false, "print skipped and discarded tokens too")
		flags.StringVar(&p.rule, "rule", "", "the `name` of the rule to start at (default: the first)")
		flags.BoolVar(&p.dumpTable, "table", false, "print the parser's state table, and read no input")
		return p.run
	},
}

type parsing struct {
	asJSON, all, dumpTable bool
	rule                   string
}

func (p *parsing) run(e *Env, files []string) error {
	if p.dumpTable && (len(files) > 1 || p.asJSON || p.all || p.rule != "") {
		return errors.New("-table takes a grammar, and no input or other flag")
	}
	result, err := e.compile(files[0])
	if err != nil {
		return err
	}
	if result.Rules == nil {
		return e.reportNoParser(result.Grammar)
	}
	table := ptable.New(result.Rules)
	if p.dumpTable {
		_, err := fmt.Fprint(e.Stdout, table)
		return err
	}
	entry, err := findEntry(table, p.rule)
	if err != nil {
		return err
	}
	input, err := e.readInput(files)
	if err != nil {
		return err
	}
	return p.parse(e, result, table, entry, input)
}

// reportNoParser refuses a grammar that lacks the option.
func (e *Env) reportNoParser(g *model.Grammar) error {
	var list diag.List
	list.Errorf(g.Source.Span(0, 0), "this grammar has no parser").Fixf("add option parser;")
	return e.report(&list)
}

func findEntry(table *ptable.Table, name string) (interp.Rule, error) {
	if name == "" {
		return 1, nil
	}
	if rule := slices.Index(table.Rules, name); rule > 0 {
		return interp.Rule(rule), nil
	}
	hint := new(diag.Message).Fixf("the first is %s", table.Rules[1]).Suggest(name, table.Rules[1:]).Fix
	return 0, fmt.Errorf("the grammar has no rule %q; %s", name, hint)
}

func (p *parsing) parse(e *Env, result *compile.Result, table *ptable.Table, entry interp.Rule, input *diag.File) error {
	lexer := interp.NewLexer(result.Lexer, input.Text)
	lexer.KeepSkipped(p.all)
	root, _ := interp.NewParser(table.Program(), lexer, entry).Tree() // the errors are in the tree too
	printer := &treePrinter{out: e.Stdout, table: table, lexer: lexer}
	if p.asJSON {
		printer.printJSON(root)
		fmt.Fprintln(e.Stdout)
	} else {
		printer.printText(root, 0)
	}
	var list diag.List
	for n := range root.All() {
		if n.Err != nil {
			list.Errorf(errorSpan(input, n.Err), "%s", n.Err.Message)
		}
	}
	return e.report(&list)
}

func errorSpan(input *diag.File, err *interp.ParseError) diag.Span {
	start := err.Position.Offset
	if start != err.Found.Offset {
		return input.Span(start, start)
	}
	return input.Span(start, start+len(err.Found.Text))
}

// A treePrinter leaves write errors to stick to its buffer.
type treePrinter struct {
	out   io.Writer
	table *ptable.Table
	lexer *interp.Lexer
}

// maxIndent keeps the output linear in the input. Deeper lines give their depth as a number.
const maxIndent = 100

func (p *treePrinter) printText(n *interp.Node, depth int) {
	fmt.Fprint(p.out, strings.Repeat("  ", min(depth, maxIndent)))
	if depth > maxIndent {
		fmt.Fprintf(p.out, "[%d] ", depth)
	}
	switch kind := p.table.Kinds[n.Token.Kind].Name; {
	case n.Rule != 0:
		fmt.Fprintln(p.out, p.table.Rules[n.Rule])
	case n.Err != nil:
		fmt.Fprintf(p.out, "error: %v\n", n.Err)
	case n.Skipped:
		fmt.Fprintf(p.out, "%s %q (skipped)\n", kind, n.Token.Text)
	case n.Discarded:
		fmt.Fprintf(p.out, "%s %q (discarded)\n", kind, n.Token.Text)
	default:
		fmt.Fprintf(p.out, "%s %q\n", kind, n.Token.Text)
	}
	for _, child := range n.Children {
		p.printText(child, depth+1)
	}
}

type jsonLeaf struct {
	jsonToken
	Skipped   bool `json:"skipped,omitempty"`
	Discarded bool `json:"discarded,omitempty"`
}

type jsonError struct {
	Error    string   `json:"error"`
	Expected []string `json:"expected,omitempty"`
	Offset   int      `json:"offset"`
	Line     int      `json:"line"`
	Column   int      `json:"column"`
}

func (p *treePrinter) printJSON(n *interp.Node) {
	switch {
	case n.Rule != 0:
		// A rule's name has only letters, digits and underscores, so it needs no escapes.
		fmt.Fprintf(p.out, `{"rule":"%s","children":[`, p.table.Rules[n.Rule])
		for i, child := range n.Children {
			if i > 0 {
				fmt.Fprint(p.out, ",")
			}
			p.printJSON(child)
		}
		fmt.Fprint(p.out, "]}")
	case n.Err != nil:
		var expected []string
		for _, kind := range n.Err.Expected {
			expected = append(expected, p.table.Kinds[kind].Name)
		}
		at := n.Err.Position
		p.encode(jsonError{n.Err.Message, expected, at.Offset, at.Line, at.Column})
	default:
		at := p.lexer.Position(n.Start)
		p.encode(jsonLeaf{jsonToken{p.table.Kinds[n.Token.Kind].Name, n.Token.Text, at.Offset, at.Line, at.Column}, n.Skipped, n.Discarded})
	}
}

func (p *treePrinter) encode(value any) {
	var line bytes.Buffer
	encoder := json.NewEncoder(&line)
	encoder.SetEscapeHTML(false)
	encoder.Encode(value) // numbers and strings cannot fail
	p.out.Write(bytes.TrimSuffix(line.Bytes(), []byte("\n")))
}
