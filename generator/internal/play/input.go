package play

import (
	"context"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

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

// A cancellableReader fails once its context has ended. That stops a lexer, and so its parser, within one short read.
type cancellableReader struct {
	ctx  context.Context
	text io.Reader
}

const maxRead = 512

func (r cancellableReader) Read(buffer []byte) (int, error) {
	if err := r.ctx.Err(); err != nil {
		return 0, err
	}
	return r.text.Read(buffer[:min(len(buffer), maxRead)])
}

// lexer returns one that stops when ctx ends.
func (c *compiled) lexer(ctx context.Context, input string) *interp.Lexer {
	return interp.NewReaderLexer(c.Lexer, cancellableReader{ctx, strings.NewReader(input)})
}

func (c *compiled) run(ctx context.Context, q *question) (any, error) {
	if c.runner == nil {
		return nil, errFaultyGrammar
	}
	o, offsets := &outcome{Marks: []mark{}, Problems: []problem{}, Nodes: []node{}}, unitsOf(q.Input)
	c.lex(o, c.lexer(ctx, q.Input), offsets)
	if !c.parses() {
		return o, ctx.Err()
	}
	entry, err := c.runner.Entry(q.Rule)
	if err != nil {
		return nil, err
	}
	root := c.runner.Tree(c.lexer(ctx, q.Input), entry)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	o.Problems, o.Nodes = o.Problems[:0], o.Nodes[:0] // the parser has the lexer's faults too
	c.addTree(o, root, offsets)
	return o, nil
}

func (c *compiled) lex(o *outcome, lexer *interp.Lexer, offsets units) {
	lexer.KeepSkipped(true)
	onFault := func(err error) {
		if fault := (*interp.LexError)(nil); errors.As(err, &fault) {
			o.addProblem(fault.Position, fault.Message, lexer.Fault().Token, offsets)
		}
	}
	mode := lexer.Mode()
	for token := range show.Tokens(lexer, onFault) {
		kind, at := c.Grammar.Kinds[token.Kind], offsets.stretch(token.Offset, token.Offset+len(token.Text))
		o.Marks = append(o.Marks, mark{at, styleOf(kind, token), kind.Name, c.modeOf(kind, int(mode))})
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

// A grammar does not say which of its patterns are names, numbers or strings, so a token's text decides.
var (
	looksLikeNumber = regexp.MustCompile(`^[-+]?\.?\d`)
	looksLikeString = regexp.MustCompile("(?s)^\\w*[\"'`].*[\"'`]$")
	looksLikeName   = regexp.MustCompile(`^[$@]?[\pL_]`)
)

func styleOf(kind *model.Kind, token interp.Token) string {
	isLiteral := len(kind.Tokens) > 0 && kind.Tokens[0].Literal != nil
	switch {
	case token.Kind == interp.KindError:
		return "invalid"
	case kind.Skipped():
		return "comment"
	case isLiteral && syntax.IsName(kind.Tokens[0].Literal.Text):
		return "token keyword"
	case isLiteral:
		return "token sign"
	case looksLikeNumber.MatchString(token.Text):
		return "token number"
	case looksLikeString.MatchString(token.Text):
		return "token string"
	case looksLikeName.MatchString(token.Text):
		return "token name"
	}
	return "token pattern"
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
func (c *compiled) testCase(_ context.Context, q *question) (any, error) {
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
