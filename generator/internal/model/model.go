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
	Files   []*diag.File // Source, and then the files that it imports
	Options syntax.Options
	Kinds   []*Kind  // indexed by the value of the generated constant
	Tokens  []*Token // in declaration order
	Modes   []*Mode  // main first
	Rules   []*Rule  // the rules in declaration order, then the fragments that they use
	Start   int      // the rule to parse by default

	// Labels and AltNames are the labels and the names of alternatives, each once. The first of both is "".
	// Labels may have more of that, for labelSoftHosts.
	Labels, AltNames []string
	Indentation      *Indentation // or nil

	// Definitions gives the pattern that a Reference in a pattern stands for.
	// References that are unknown or circular have been changed to Bad. EOF has none.
	Definitions map[string]*syntax.Expr
	// Patterns lists what each token, condition and fragment outside the rules was written as.
	Patterns []*syntax.Expr

	symbols  map[string]*symbol
	literals map[literalKey]*Token // what each literal in a rule means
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
	Name    string
	Display string // what messages call it, or ""
	Span    diag.Span
	Tokens  []*Token // that give this kind; none for EOF, Error, or a kind that is only declared
	// SoftHost is the kind in whose place this one fits too, as a soft keyword does for a name; or 0. A host is not soft itself.
	SoftHost int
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
	Pattern    *syntax.Expr // only the opener, if there is a Delimiter
	Conditions []syntax.Condition
	After      *After     // or nil
	Delimiter  *Delimiter // or nil
	Priority   int
	Mode       int // where it is declared
	Kind       int // KindError if it has More or a Message
	Skip       bool
	More       bool   // its text starts the next token
	Message    string // of the action error, or ""
	Actions    []Action

	// OnlyLiterals is set if Pattern is made only of literals and choices.
	OnlyLiterals bool
	// Literal is the one Literal that Pattern comes to, or nil.
	Literal *syntax.Expr

	decl      *syntax.Token
	place     int
	selfNamed bool
}

// An Action changes the mode.
type Action struct {
	Op   string // the Word of one of syntax.ModeActions
	Mode int    // its argument, if it takes one
}

// Apply returns a stack of modes after the action, as syntax.ModeAction describes.
func (a Action) Apply(stack []int) []int {
	return syntax.ModeActions[syntax.ModeActionIndex(a.Op)].Apply(stack, a.Mode)
}

// A Mode is a set of tokens.
type Mode struct {
	Name   string
	Span   diag.Span
	Tokens []*Token // included ones too, in the order that breaks ties
	// Otherwise runs where no token matches, and reads no text. No chain of these goes on for ever.
	Otherwise []Action

	otherwise *syntax.Otherwise
	includes  []include
}

// A Rule is a parser rule, or a fragment that one uses. A fragment comes once for each label that covers it.
type Rule struct {
	Name     string
	GoName   string // what follows Rule in its constant, and no other rule's; "" for a fragment
	Display  string // what messages call it, or ""
	Span     diag.Span
	Keyword  diag.Span // the word rule or fragment, before which "ordered " can be put
	Fragment bool
	Ordered  bool
	Body     *Node
	// Alternatives has one for each of the Args of Body, or else just one, which is Body.
	Alternatives []Alternative
}

// A Node is a part of a rule.
type Node struct {
	Op   NodeOp
	Span diag.Span
	Kind int        // of a Terminal
	Rule int        // of a Call: an index into Grammar.Rules
	Test *Lookahead // of a Test
	Args []*Node    // of the others
	// Label is that of a Terminal or of a Call of a rule: an index into Grammar.Labels.
	// The label on a fragment's Call has moved to the nodes of that fragment.
	Label int
	Lazy  bool // an Optional, Star or Plus that prefers to stop
	// Level is set for a Call such as expr@Sum, which takes no operator of a lower Alternative.Level.
	Level int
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
	Test
)

// Check resolves file and its imports, and reports every fault to list. It may change their expressions.
func Check(file *syntax.File, list *diag.List) *Grammar {
	c := &checker{
		Grammar: &Grammar{
			Source:      file.Source,
			Options:     file.Options(list),
			Modes:       []*Mode{{Name: mainMode, Span: file.Source.Span(0, 0)}},
			Labels:      []string{""},
			AltNames:    []string{""},
			Definitions: map[string]*syntax.Expr{},
			symbols:     map[string]*symbol{},
			literals:    map[literalKey]*Token{},
		},
		list:        list,
		modeIndex:   map[string]int{mainMode: 0},
		spelled:     map[literalKey][]*Token{},
		replacing:   map[syntax.Decl]bool{},
		conditional: map[*Token]bool{},
		literalUses: map[*Node]*syntax.Expr{},
		ruleIndex:   map[ruleKey]int{},
		labelIndex:  map[string]int{},
		altIndex:    map[string]int{},
	}
	if c.Options.FlatTree && !c.Options.Parser {
		span := file.OptionSpan("flat_tree")
		list.Warnf(span, "option flat_tree has no effect without option parser: only a lexer is generated").
			Fixf("add option parser;").Replace(span.Before(), "parser; option ")
	}
	c.declare(c.mergeImports(file), 0)
	c.declareIndentation()
	c.applyAdditions()
	c.findRules()
	c.extractTerminals()
	c.findAfterFragments()
	c.checkPatterns()
	c.numberKinds()
	c.resolveActions()
	c.resolveSoftKeywords()
	c.resolveOtherwise()
	c.resolveAfter()
	c.resolveIndentation()
	c.layOutModes()
	c.resolveRules()
	c.labelSoftHosts()
	if needsLexer := !c.Options.Parser || !c.Options.CustomSource; needsLexer && len(c.Tokens) == 0 && !list.HasErrors() {
		list.Errorf(file.Source.Span(0, 0), "the grammar has no tokens").Fixf(`declare one, as in token Number = /[0-9]+/;`)
	}
	return c.Grammar
}

// HasLexer is false if the grammar says nothing about text, and only declares the kinds that a custom source gives.
func (g *Grammar) HasLexer() bool {
	return len(g.Tokens) > 0 || len(g.Modes) > 1 || g.Modes[0].Otherwise != nil || g.Indentation != nil
}
