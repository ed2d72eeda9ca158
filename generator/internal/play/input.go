package play

import (
	"errors"
	"fmt"
	"slices"

	"github.com/prattail/rules_prattail/generator/internal/interp"
	"github.com/prattail/rules_prattail/generator/internal/model"
	"github.com/prattail/rules_prattail/generator/internal/prattest"
	"github.com/prattail/rules_prattail/generator/internal/show"
	"github.com/prattail/rules_prattail/generator/internal/syntax"
)

// An outcome is what a grammar makes of an input.
type outcome struct {
	Marks    []mark    `json:"marks"` // the tokens, skipped ones too
	Problems []problem `json:"problems"`
	// Nodes are those of the tree, parents first; or, without a parser, the tokens.
	// They come as a list, since a tree can be deeper than JSON may nest.
	Nodes []node `json:"nodes"`
}

type node struct {
	stretch
	Depth int    `json:"depth"`
	Sort  string `json:"sort"` // rule, token, discarded or error
	Name  string `json:"name"` // of the rule or the kind; or the error's message
	Alt   string `json:"alt,omitempty"`
	Label string `json:"label,omitempty"`
}

var errFaultyGrammar = errors.New("the grammar has errors")

func (c *compiled) run(q *question) (any, error) {
	if c.runner == nil {
		return nil, errFaultyGrammar
	}
	o, offsets := &outcome{Marks: []mark{}, Problems: []problem{}, Nodes: []node{}}, unitsOf(q.Input)
	c.lex(o, q.Input, offsets)
	if !c.parses() {
		return o, nil
	}
	entry, err := c.runner.Entry(q.Rule)
	if err != nil {
		return nil, err
	}
	o.Problems, o.Nodes = o.Problems[:0], o.Nodes[:0] // the parser has the lexer's faults too
	c.addTree(o, c.runner.Tree(c.runner.Lexer(q.Input, false), entry), offsets)
	return o, nil
}

func (c *compiled) lex(o *outcome, input string, offsets units) {
	lexer := c.runner.Lexer(input, true)
	onFault := func(err error) {
		if fault := (*interp.LexError)(nil); errors.As(err, &fault) {
			o.addProblem(fault.Position, fault.Message, lexer.Fault().Token, offsets)
		}
	}
	mode := lexer.Mode()
	for token := range show.Tokens(lexer, onFault) {
		kind, at := c.Grammar.Kinds[token.Kind], offsets.stretch(token.Offset, token.Offset+len(token.Text))
		o.Marks = append(o.Marks, mark{at, styleOf(kind, int(token.Kind)), kind.Name, c.modeOf(kind, int(mode))})
		if !kind.Skipped() {
			o.Nodes = append(o.Nodes, node{stretch: at, Sort: "token", Name: kind.Name})
		}
		mode = lexer.Mode()
	}
}

// modeOf returns the name of the mode in which a token of kind was read. That is
// the mode after the token before it, unless an otherwise or a more has led on from there.
func (c *compiled) modeOf(kind *model.Kind, before int) string {
	mode := c.Grammar.Modes[before]
	if len(c.Grammar.Modes) > 1 && len(kind.Tokens) > 0 && !slices.ContainsFunc(kind.Tokens, func(t *model.Token) bool { return slices.Contains(mode.Tokens, t) }) {
		mode = c.Grammar.Modes[kind.Tokens[0].Mode]
	}
	return mode.Name
}

// palette has the styles that the kinds with a pattern take in turn.
var palette = []string{"name", "number", "string", "pattern"}

func styleOf(kind *model.Kind, index int) string {
	switch {
	case index == model.KindError:
		return "invalid"
	case kind.Skipped():
		return "comment"
	case len(kind.Tokens) == 0 || kind.Tokens[0].Literal == nil:
		return "token " + palette[index%len(palette)]
	case syntax.IsName(kind.Tokens[0].Literal.Text):
		return "token keyword"
	}
	return "token sign"
}

// addProblem adds an error, which covers the token at fault if it starts there.
func (o *outcome) addProblem(position interp.Position, message string, found interp.Token, offsets units) {
	at := offsets.stretch(position.Offset, position.Offset)
	if found.Offset == position.Offset {
		at = offsets.stretch(found.Offset, found.Offset+len(found.Text))
	}
	o.Problems = append(o.Problems, problem{At: &at, Place: fmt.Sprint(position), Text: message})
}

func (c *compiled) addTree(o *outcome, root *interp.Node, offsets units) {
	depths := map[*interp.Node]int{}
	for n := range root.All() {
		alt, label := n.Names()
		shown := node{stretch: offsets.stretch(n.Start, n.End), Depth: depths[n], Alt: c.Grammar.AltNames[alt], Label: c.Grammar.Labels[label]}
		switch {
		case n.Rule != 0:
			shown.Sort, shown.Name = "rule", c.runner.RuleName(n.Rule)
		case n.Err != nil:
			shown.Sort, shown.Name = "error", n.Err.Message
			o.addProblem(n.Err.Position, n.Err.Message, n.Err.Found, offsets)
		case n.Discarded:
			shown.Sort, shown.Name = "discarded", c.runner.KindName(n.Token.Kind)
		default:
			shown.Sort, shown.Name = "token", c.runner.KindName(n.Token.Kind)
		}
		o.Nodes = append(o.Nodes, shown)
		for _, child := range n.Children {
			depths[child] = shown.Depth + 1
		}
	}
}

// maxCaseName is how many characters of an input name its case.
const maxCaseName = 40

// testCase returns the input and what the grammar makes of it, as an entry for a .prattest file.
func (c *compiled) testCase(q *question) (any, error) {
	if c.list.HasErrors() {
		return nil, errFaultyGrammar
	}
	var sections []string
	if c.parses() && q.Rule != "" && q.Rule != c.Grammar.Rules[c.Grammar.Start].Name {
		if _, err := c.runner.Entry(q.Rule); err != nil {
			return nil, err
		}
		sections = []string{prattest.Rule + " " + q.Rule}
	}
	var file prattest.File
	file.Add(fmt.Sprintf("%.*s", maxCaseName, q.Input), q.Input, sections...).Update(c.runner)
	return string(file.Bytes()), nil
}
