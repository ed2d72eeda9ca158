// Package g4 reads ANTLR 4 grammar files. It knows their shape, not what their names mean.
package g4

import (
	"unicode/utf8"

	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/internal/ucd"
)

// A GrammarKind says what a file may hold.
type GrammarKind int

// The kinds of grammar.
const (
	Combined GrammarKind = iota
	Lexer
	Parser
)

// A File is a parsed grammar.
type File struct {
	Kind    GrammarKind
	Name    Name
	Options []Option
	Imports []Name
	Tokens  []Name // from tokens { ... }
	Items   []Item
}

// A Name is a word and its place.
type Name struct {
	Text string
	Span diag.Span
}

// An Option is name = value, for a grammar or a rule.
type Option struct{ Name, Value Name }

// An Item is a *Comment, *Code, *Rule or *Mode.
type Item interface{ Place() diag.Span }

// A Comment is written as in Go.
type Comment struct{ Span diag.Span }

// Code is something in the target language.
type Code struct {
	Span diag.Span
	What string // such as "action"
}

// A Mode starts the rules of a mode.
type Mode struct {
	Span diag.Span
	Name Name
}

// A Rule is a lexer rule or a parser rule.
type Rule struct {
	Span     diag.Span
	Name     Name
	Fragment bool
	Options  []Option
	Body     *Expr // a Block
	Commands []Command
	Code     []Code
	Comments []*Comment // within the rule, but not with an alternative
	// StrayEscapes are those that ANTLR does not define. Each has been read as the character after the backslash.
	StrayEscapes []diag.Span
}

// Place returns the text of the item.
func (c *Comment) Place() diag.Span { return c.Span }

// Place returns the text of the item.
func (c *Code) Place() diag.Span { return c.Span }

// Place returns the text of the item.
func (m *Mode) Place() diag.Span { return m.Span }

// Place returns the text of the item.
func (r *Rule) Place() diag.Span { return r.Span }

// IsTokenName reports whether name is that of a lexer rule.
func IsTokenName(name string) bool {
	first, _ := utf8.DecodeRuneInString(name)
	return ucd.IsUpper(first)
}

// A Command follows "->".
type Command struct {
	Span           diag.Span
	Name, Argument Name
}

// An Op says what an Expr is.
type Op int

// The forms of an expression.
const (
	Literal     Op = iota // Runes
	Set                   // Members; also 'a'..'z'
	Reference             // the name is the text of Span
	Wildcard              // .
	Not                   // one Arg
	Block                 // Args are each an Alternative
	Alternative           // Args in turn
	Optional              // one Arg
	Star                  // one Arg
	Plus                  // one Arg
	Embedded              // an action or a predicate, which is also in Rule.Code
)

// An Expr is a part of a rule.
type Expr struct {
	Op      Op
	Span    diag.Span
	Runes   []rune // may hold surrogates
	Members []Member
	Lazy    bool
	Args    []*Expr

	// Label is the name after an Alternative's #, or that before an element's = or +=.
	Label Name

	// These belong to an Alternative.
	Comments []*Comment
	Right    bool // <assoc=right>
}

// A Member of a set is a range, or else a Unicode property.
type Member struct {
	Span     diag.Span
	Lo, Hi   rune
	Property string
	Negated  bool // \P
}

// Walk calls visit for e and everything in it, in source order.
func (e *Expr) Walk(visit func(*Expr)) {
	visit(e)
	for _, arg := range e.Args {
		arg.Walk(visit)
	}
}
