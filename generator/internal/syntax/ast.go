// Package syntax reads and formats .prattail files. It knows their shape, not what their names mean.
package syntax

import "github.com/prattail/rules_prattail/generator/internal/diag"

// A File is a parsed grammar. After a syntax error it holds what could be read.
type File struct {
	Source *diag.File
	Decls  []Decl
	// DeclaresUntilLine is set if the file has a fragment or a rule called until_line.
	DeclaresUntilLine bool

	lexemes []lexeme // with comments, for Format
}

// A Decl is an *Import, *Option, *Token, *Fragment, *Rule, *Kind, *Mode, *Include, *Otherwise or *Indentation.
type Decl interface{ isDecl() }

// A Name is an identifier and its place.
type Name struct {
	Text string
	Span diag.Span
}

// An Import is `import "path";`.
type Import struct {
	Path *Expr // a Literal
	File *File // set by whoever finds the file; nil if it could not be read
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
	Display     *Expr // the Literal after "as", or nil
	Pattern     *Expr // nil for a built-in
	Conditions  []Condition
	After       *Condition // its Pattern is a choice of kinds
	Priority    int
	HasPriority bool
	Actions     []Action
}

// A Fragment is inlined wherever a pattern or a rule names it.
type Fragment struct {
	Keyword diag.Span
	Name    Name
	Ordered bool
	Adds    bool // it has "|=", and so adds alternatives to an imported fragment
	Body    *Expr
}

// A Rule is a parser rule.
type Rule struct {
	Keyword diag.Span
	Name    Name
	Display *Expr // the Literal after "as", or nil
	Ordered bool
	Adds    bool // it has "|=", and so adds alternatives to an imported rule
	Body    *Expr
	// Alternatives are the Args of Body, or Body itself if no "|" stands outside parentheses.
	Alternatives []Alternative
}

// The marks of an Alternative.
const (
	Right    = "right"
	NonAssoc = "nonassoc"
	Same     = "same"
)

// An Alternative is `body -> Name, mark, mark`.
type Alternative struct {
	Body  *Expr
	Name  Name // no Text if it has none
	Marks []Name
	End   diag.Span // the empty span after all of it
}

// A Kind declares a token kind that has no pattern of its own.
type Kind struct {
	Name    Name
	Display *Expr // the Literal after "as", or nil
}

// A Mode holds *Token, *Include, *Fragment and *Otherwise declarations.
type Mode struct {
	Name  Name
	Decls []Decl
}

// An Include brings another mode's tokens into the mode around it.
type Include struct{ Mode Name }

// An Otherwise changes the mode where no token matches.
type Otherwise struct {
	Word    Name
	Actions []Action
}

// An Indentation is `indentation Newline except "(" ")";`. Its parts are each a Literal or a Reference.
type Indentation struct {
	Word    Name
	Newline *Expr
	Except  []*Expr
}

func (*Import) isDecl()      {}
func (*Otherwise) isDecl()   {}
func (*Indentation) isDecl() {}
func (*Option) isDecl()      {}
func (*Token) isDecl()       {}
func (*Fragment) isDecl()    {}
func (*Rule) isDecl()        {}
func (*Kind) isDecl()        {}
func (*Mode) isDecl()        {}
func (*Include) isDecl()     {}

// The words that start a Condition.
const (
	FollowedBy    = "followed_by"
	NotFollowedBy = "not_followed_by"
	AtLineStart   = "at_line_start"
	After         = "after"
	NotAfter      = "not_after"
)

// A Condition restricts where a token matches.
type Condition struct {
	Word    Name
	Pattern *Expr // nil for AtLineStart
}

// An Action follows "->".
type Action struct {
	Word    Name
	Target  Name  // a mode if the action takes one, a token for Type and Soft
	Message *Expr // a Literal, for Error
}

// An Op says what an Expr is.
type Op int

// The forms of an expression.
const (
	Bad        Op = iota // could not be read, as is already reported; its Arg, if any, is how it starts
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
	UntilLine            // one Arg
	Nested               // two Args
	Labelled             // Text is the label of one Arg
	Test                 // Text is "&" or "!", before one Arg
	AtLevel              // Text names an alternative of the rule that its one Arg, a Reference, names
)

// An Expr is a pattern or the body of a rule.
type Expr struct {
	Op   Op
	Span diag.Span
	Text string
	Fold bool // a Literal in any letter case
	Lazy bool // an Optional, Star or Plus with "?" after it
	Args []*Expr
}

// Label returns the label of a Labelled.
func (e *Expr) Label() Name {
	return Name{e.Text, e.Span.File.Span(e.Span.Start, e.Span.Start+len(e.Text))}
}

// Level returns the name after the "@" of an AtLevel.
func (e *Expr) Level() Name {
	return Name{e.Text, e.Span.File.Span(e.Span.End-len(e.Text), e.Span.End)}
}

// Walk calls visit for e and everything in it, in source order.
func (e *Expr) Walk(visit func(*Expr)) {
	visit(e)
	for _, arg := range e.Args {
		arg.Walk(visit)
	}
}
