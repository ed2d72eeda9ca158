package main

// The package is its author's, who may take any name that generated code had left free,
// also one of Go's own. These are the likeliest to be wanted later.
var (
	Candidate, Cause, CauseLimit, CauseSyntax, Complete, Completion, Cursor, ErrorCause, FlatNode   struct{}
	Index, ListCause, ListItemNode, ListTree, ListView, MaxErrors, NodeID, ParseCause, Record, Tree struct{}
	arena, builder, cursor, record, tree, atomic, binary, bits, bytes, cmp, errors, io, iter, maps  struct{}
	math, os, runtime, slices, sort, strconv, strings, sync, unicode, utf8, any, clear, max, min    struct{}
)

// Users add methods of their own to these three types.
func (k Kind) IsSoft() bool    { return false }
func (k Kind) Literal() string { return "" }
func (t Token) End() int       { return t.Offset + len(t.Text) }
func (r Rule) Name() string    { return r.String() }

// They implement the interfaces, which therefore cannot grow.
type ownView struct{}

func (ownView) Exists() bool       { return false }
func (ownView) Node() *Node        { return nil }
func (ownView) Text() string       { return "" }
func (ownView) Position() Position { return Position{} }
func (ownView) String() string     { return "" }

var (
	_ View = ownView{}
	_      = LexerCheckpoint{} == LexerCheckpoint{}
	_      = LexerFault{LexerLimit, Token{KindEOF, 0, ""}, KindError, nil} == LexerFault{}
	_      = LexerPositionStyle{false, false, 0, false} == LexerPositionStyle{}
	_      = Event{} == Event{}
)
