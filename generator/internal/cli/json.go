package cli

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"strings"

	"github.com/prattail/rules_prattail/generator/internal/interp"
	"github.com/prattail/rules_prattail/generator/internal/show"
)

type jsonToken struct {
	Kind   string `json:"kind"`
	Text   string `json:"text"`
	Offset int    `json:"offset"`
	Line   int    `json:"line"`
	Column int    `json:"column"`
}

type jsonLeaf struct {
	jsonToken
	Label     string `json:"label,omitempty"`
	Skipped   bool   `json:"skipped,omitempty"`
	Discarded bool   `json:"discarded,omitempty"`
}

type jsonError struct {
	Error    string   `json:"error"`
	Expected []string `json:"expected,omitempty"`
	Offset   int      `json:"offset"`
	Line     int      `json:"line"`
	Column   int      `json:"column"`
}

// A jsonPrinter writes a tree, and leaves write errors to stick to its buffer.
type jsonPrinter struct {
	out    io.Writer
	runner *show.Runner
	lexer  *interp.Lexer
}

func (p *jsonPrinter) print(root *interp.Node) {
	open, isFirst := 0, true
	for n, depth := range show.Nodes(root) {
		if !isFirst || open > depth {
			fmt.Fprint(p.out, strings.Repeat("]}", open-depth), ",")
		}
		p.printNode(n)
		if open, isFirst = depth, n.Rule != 0; isFirst {
			open++
		}
	}
	fmt.Fprint(p.out, strings.Repeat("]}", open))
}

// printNode leaves a rule's list of children open.
func (p *jsonPrinter) printNode(n *interp.Node) {
	switch {
	case n.Rule != 0:
		// Names have only letters, digits and underscores, so they need no escapes.
		fmt.Fprintf(p.out, `{"rule":"%s",`, p.runner.RuleName(n.Rule))
		if alt := p.runner.Alt(n); alt != "" {
			fmt.Fprintf(p.out, `"alt":"%s",`, alt)
		}
		if label := p.runner.Label(n); label != "" {
			fmt.Fprintf(p.out, `"label":"%s",`, label)
		}
		fmt.Fprint(p.out, `"children":[`)
	case n.Err != nil:
		var expected []string
		for _, kind := range n.Err.Expected {
			expected = append(expected, p.runner.KindName(kind))
		}
		at := n.Err.Position
		p.encode(jsonError{n.Err.Message, expected, at.Offset, at.Line, at.Column})
	default:
		at := p.lexer.Position(n.Start)
		p.encode(jsonLeaf{jsonToken{p.runner.KindName(n.Token.Kind), n.Token.Text, at.Offset, at.Line, at.Column}, p.runner.Label(n), n.Skipped, n.Discarded})
	}
}

func (p *jsonPrinter) encode(value any) {
	var line bytes.Buffer
	newEncoder(&line).Encode(value) // numbers and strings cannot fail
	p.out.Write(bytes.TrimSuffix(line.Bytes(), []byte("\n")))
}

func newEncoder(w io.Writer) *json.Encoder {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	return encoder
}
