// Package model gives a parsed grammar its meaning. It resolves names, extracts
// tokens from rules, numbers the kinds and lays out the modes.
package model

import (
	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/generator/internal/syntax"
)

// A Grammar is a checked grammar. If errors were reported, it holds the parts that make sense.
type Grammar struct {
	Source  *diag.File
	Options syntax.Options
	Kinds   []*Kind  // indexed by the value of the generated constant
	Tokens  []*Token // in declaration order
	Modes   []*Mode  // main first
	Rules   []*Rule  // the rules in declaration order, then the fragments that they use

	// Definitions gives the pattern that a Reference in a pattern stands for.
	// References that are unknown or circular have been changed to Bad. EOF has none.
	Definitions map[string]*syntax.Expr
	// Patterns lists what each token, condition and fragment outside the rules was written as.
	Patterns []*syntax.Expr
}

// The kinds that every lexer has.
const (
	KindEOF   = 0
	KindError = 1
)

// EOF is the name of the end of the input, in patterns and in rules.
const EOF = "EOF"

// A Kind is what a lexer calls a token.
type Kind struct {
	Name   string
	Span   diag.Span
	Tokens []*Token // that give this kind; none for EOF, Error, or a kind that is only declared
}

// Skipped reports whether every token of the kind is a skip.
func (k *Kind) Skipped() bool {
	for _, token := range k.Tokens {
		if !token.Skip {
			return false
		}
	}
	return len(k.Tokens) > 0
}

// A Token is a pattern, and what the lexer does when it wins.
type Token struct {
	Name       string
	Span       diag.Span
	Pattern    *syntax.Expr
	Conditions []syntax.Condition
	Priority   int
	Mode       int // where it is declared
	Kind       int // KindError if More
	Skip       bool
	More       bool // its text starts the next token
	Actions    []Action

	// OnlyLiterals is set if Pattern is made only of literals and choices.
	OnlyLiterals bool
	// Literal is the one Literal that Pattern comes to, or nil.
	Literal *syntax.Expr

	decl      *syntax.Token
	selfNamed bool
}

// An Action changes the mode.
type Action struct {
	Op   string // syntax.Push, syntax.Pop or syntax.Switch
	Mode int    // unless Op is Pop
}

// A Mode is a set of tokens.
type Mode struct {
	Name   string
	Span   diag.Span
	Tokens []*Token // included ones too, in the order that breaks ties

	includes []syntax.Name
}

// A Rule is a parser rule, or a fragment that one uses.
type Rule struct {
	Name     string
	Span     diag.Span
	Fragment bool
	Body     *Node
}

// A Node is a part of a rule.
type Node struct {
	Op   NodeOp
	Span diag.Span
	Kind int     // of a Terminal
	Rule int     // of a Call: an index into Grammar.Rules
	Args []*Node // of the others
}

// A NodeOp says what a Node is.
type NodeOp int

// The forms of a Node. A part that was reported as faulty is a Terminal of KindError.
const (
	Terminal NodeOp = iota
	Call
	Sequence
	Choice
	Optional
	Star
	Plus
)

// Check resolves file and reports every fault to list. It may change the expressions of file.
func Check(file *syntax.File, list *diag.List) *Grammar {
	c := &checker{
		Grammar: &Grammar{
			Source:      file.Source,
			Options:     file.Options(list),
			Modes:       []*Mode{{Name: mainMode, Span: file.Source.Span(0, 0)}},
			Definitions: map[string]*syntax.Expr{},
		},
		list:      list,
		symbols:   map[string]*symbol{},
		modeIndex: map[string]int{mainMode: 0},
		spelled:   map[literalKey][]*Token{},
		literals:  map[literalKey]*Token{},
	}
	c.declare(file.Decls, 0)
	c.findRules()
	c.extractTerminals()
	c.checkPatterns()
	c.numberKinds()
	c.resolveActions()
	c.layOutModes()
	c.resolveRules()
	if len(c.Tokens) == 0 && !list.HasErrors() {
		list.Errorf(file.Source.Span(0, 0), "the grammar has no tokens").Fixf(`declare one, as in token Number = /[0-9]+/;`)
	}
	return c.Grammar
}
