package main

// The package is its author's, who may take any name that generated code had left free,
// also one of Go's own. These are the likeliest to be wanted later.
var (
	Alt, AltName, Assoc, Cause, Checkpoint, Child, Cursor, Diagnostic, Error, ErrorList, Fault, Indent struct{}
	Inspect, Item, ItemNode, Label, Leaf, Limit, List, ListNode, Mark, NewNode, Operator, Option       struct{}
	Options, ParseList, Range, Scanner, Snapshot, Source, Span, State, Stream, Tokens, Tree, View      struct{}
	Visit, Visitor, Walk, Walker, ErrLimit, ErrSyntax, EventWrap, KindDedent, KindIndent, KindNewline  struct{}
	MaxDepth, RuleNone, TextCheckpoint, TextFault, WordsImport, WordsOrdered, WordsView, checkpoint    struct{}
	event, fault, kind, kindNames, lexer, node, parser, rule, state, tables, token, atomic, binary     struct{}
	bits, bufio, bytes, cmp, errors, io, iter, math, slices, sort, strconv, strings, sync, unicode     struct{}
	utf8, any, clear, max, min                                                                         struct{}
)
