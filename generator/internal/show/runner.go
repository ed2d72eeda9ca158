// Package show runs a compiled grammar on an input, and puts the tokens, the tree and the errors into words.
package show

import (
	"fmt"
	"iter"
	"slices"
	"sync"

	"github.com/prattail/rules_prattail/generator/internal/compile"
	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/generator/internal/interp"
	"github.com/prattail/rules_prattail/generator/internal/parser/plan"
	"github.com/prattail/rules_prattail/generator/internal/parser/ptable"
)

// A Runner lexes and parses any number of inputs by one grammar.
type Runner struct {
	result  *compile.Result
	program func() *interp.Program
}

// NewRunner returns a runner that builds the parser's tables only if it comes to parse.
func NewRunner(result *compile.Result) *Runner {
	r := &Runner{result: result}
	r.program = sync.OnceValue(func() *interp.Program { return interp.NewProgram(plan.New(result.Rules)) })
	return r
}

// HasParser reports whether the grammar has option parser, which all that concerns rules needs.
func (r *Runner) HasParser() bool { return r.result.Rules != nil }

// Table returns the parser's state table.
func (r *Runner) Table() *ptable.Table { return r.program().Table }

// KindName returns a kind's name in the grammar.
func (r *Runner) KindName(kind interp.Kind) string { return r.result.Grammar.Kinds[kind].Name }

// RuleName returns a rule's name in the grammar.
func (r *Runner) RuleName(rule interp.Rule) string { return r.program().Rules[rule] }

// Alt returns the name of the alternative that a rule's node has taken, or "".
func (r *Runner) Alt(n *interp.Node) string {
	alt, _ := n.Names()
	return r.result.Grammar.AltNames[alt]
}

// Label returns the label that a node has in its parent, or "".
func (r *Runner) Label(n *interp.Node) string {
	_, label := n.Names()
	return r.result.Grammar.Labels[label]
}

// Entry returns the rule with the given name, or the default one for "".
func (r *Runner) Entry(name string) (interp.Rule, error) {
	rules := r.program().Rules
	if name == "" {
		return interp.Rule(r.result.Grammar.Start + 1), nil
	}
	if rule := slices.Index(rules, name); rule > 0 {
		return interp.Rule(rule), nil
	}
	hint := new(diag.Message).Fixf("the default is %s", rules[r.result.Grammar.Start+1]).Suggest(name, rules[1:]).Fix
	return 0, fmt.Errorf("the grammar has no rule %q; %s", name, hint)
}

// Lexer returns a lexer at the start of input.
func (r *Runner) Lexer(input string, keepSkipped bool) *interp.Lexer {
	lexer := interp.NewLexer(r.result.Lexer, input)
	lexer.KeepSkipped(keepSkipped)
	return lexer
}

// Tokens returns the tokens of lexer, and calls fault for the latest fault that came with each, or with the end.
func Tokens(lexer *interp.Lexer, fault func(error)) iter.Seq[interp.Token] {
	return func(yield func(interp.Token) bool) {
		for seen := 0; ; {
			token := lexer.Next()
			if lexer.Faults() > seen {
				seen = lexer.Faults()
				fault(lexer.Fault().Err)
			}
			if token.Kind == interp.KindEOF || !yield(token) {
				return
			}
		}
	}
}

// Tree parses the tokens of lexer. Any errors are in the tree.
func (r *Runner) Tree(lexer *interp.Lexer, entry interp.Rule) *interp.Node {
	root, _ := interp.NewParser(r.program(), lexer, entry).Tree()
	return root
}

// A Candidate is a token that can stand at some place, with its kind and its rules by name.
type Candidate struct {
	Kind        string   `json:"kind"`
	Literal     string   `json:"literal"`
	Description string   `json:"description"`
	Start       int      `json:"start"`
	Rules       []string `json:"rules"`
}

// Complete returns what can stand at an offset of lexer's input. The result is never nil, so that JSON has it as a list.
func (r *Runner) Complete(lexer *interp.Lexer, entry interp.Rule, offset int) []Candidate {
	candidates := []Candidate{}
	for _, c := range interp.NewParser(r.program(), lexer, entry).Complete(offset) {
		var rules []string
		for _, rule := range c.Rules {
			rules = append(rules, r.RuleName(rule))
		}
		candidates = append(candidates, Candidate{r.KindName(c.Kind), c.Literal, c.Description, c.Start, rules})
	}
	return candidates
}

// ParseErrors returns the errors in a tree, in order.
func ParseErrors(root *interp.Node) (errs []*interp.ParseError) {
	for n := range root.All() {
		if n.Err != nil {
			errs = append(errs, n.Err)
		}
	}
	return errs
}
