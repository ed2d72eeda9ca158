// Package syntax reads and formats .prattail files. It knows their shape, not what their names mean.
package syntax

import "github.com/prattail/rules_prattail/generator/internal/diag"

// A File is a parsed grammar. After a syntax error it holds what could be read.
type File struct {
	Source *diag.File
	Decls  []Decl

	lexemes []lexeme // with comments, for Format
}

// A Decl is an *Option, *Token, *Fragment, *Rule, *Kind, *Mode or *Include.
type Decl interface{ isDecl() }

// A Name is an identifier and its place.
type Name struct {
	Text string
	Span diag.Span
}

// An Option is `option name;` or `option name = "value";`.
type Option struct {
	Name  Name
	Value *Expr // a Literal, or nil
}

// A Token declares one token or skip. `token "+" "-";` gives two.
type Token struct {
	Skip        bool
	Name        Name  // no Text for a literal that names itself
	Pattern     *Expr // nil for a built-in
	Conditions  []Condition
	Priority    int
	HasPriority bool
	Actions     []Action
}

// A Fragment is inlined wherever a pattern or a rule names it.
type Fragment struct {
	Name Name
	Body *Expr
}

// A Rule is a parser rule.
type Rule struct {
	Name Name
	Body *Expr
}

// A Kind declares a token kind that has no pattern of its own.
type Kind struct{ Name Name }

// A Mode holds *Token, *Include and *Fragment declarations.
type Mode struct {
	Name  Name
	Decls []Decl
}

// An Include brings another mode's tokens into the mode around it.
type Include struct{ Mode Name }

func (*Option) isDecl()   {}
func (*Token) isDecl()    {}
func (*Fragment) isDecl() {}
func (*Rule) isDecl()     {}
func (*Kind) isDecl()     {}
func (*Mode) isDecl()     {}
func (*Include) isDecl()  {}

// The words that start a Condition.
const (
	FollowedBy    = "followed_by"
	NotFollowedBy = "not_followed_by"
	AtLineStart   = "at_line_start"
)

// A Condition restricts where a token matches.
type Condition struct {
	Word    Name
	Pattern *Expr // nil for AtLineStart
}

// The words that start an Action.
const (
	Push   = "push"
	Pop    = "pop"
	Switch = "switch"
	Type   = "type"
	More   = "more"
)

// An Action follows "->".
type Action struct {
	Word   Name
	Target Name // a mode for Push and Switch, a token for Type
}

// An Op says what an Expr is.
type Op int

// The forms of an expression.
const (
	Bad        Op = iota // could not be read; the error is already reported
	Literal              // Text is the value
	Regexp               // Text is what stands between the slashes
	Reference            // Text is the name
	Sequence             // two or more Args
	Choice               // two or more Args
	Difference           // Args[0] without each of the others
	Optional             // one Arg
	Star                 // one Arg
	Plus                 // one Arg
	Until                // one Arg
	Nested               // two Args
)

// An Expr is a pattern or the body of a rule.
type Expr struct {
	Op   Op
	Span diag.Span
	Text string
	Fold bool // a Literal in any letter case
	Args []*Expr
}

// Walk calls visit for e and everything in it, in source order.
func (e *Expr) Walk(visit func(*Expr)) {
	visit(e)
	for _, arg := range e.Args {
		arg.Walk(visit)
	}
}
