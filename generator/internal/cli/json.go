package cli

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"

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

// A jsonPrinter writes a tree, and leaves write errors to stick to its buffer.
type jsonPrinter struct {
	out    io.Writer
	runner *show.Runner
	lexer  *interp.Lexer
}

func (p *jsonPrinter) print(n *interp.Node) {
	switch {
	case n.Rule != 0:
		// A rule's name has only letters, digits and underscores, so it needs no escapes.
		fmt.Fprintf(p.out, `{"rule":"%s","children":[`, p.runner.RuleName(n.Rule))
		for i, child := range n.Children {
			if i > 0 {
				fmt.Fprint(p.out, ",")
			}
			p.print(child)
		}
		fmt.Fprint(p.out, "]}")
	case n.Err != nil:
		var expected []string
		for _, kind := range n.Err.Expected {
			expected = append(expected, p.runner.KindName(kind))
		}
		at := n.Err.Position
		p.encode(jsonError{n.Err.Message, expected, at.Offset, at.Line, at.Column})
	default:
		at := p.lexer.Position(n.Start)
		p.encode(jsonLeaf{jsonToken{p.runner.KindName(n.Token.Kind), n.Token.Text, at.Offset, at.Line, at.Column}, n.Skipped, n.Discarded})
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
