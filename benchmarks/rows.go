package main

import (
	"slices"

	"github.com/prattail/rules_prattail/benchmarks/internal/inputs"
	"github.com/prattail/rules_prattail/benchmarks/internal/measure"
)

// A row is a workload of the parse section.
type row struct {
	name, language string
	task           measure.Task
	peer           string
	short          bool // texts of 100 bytes, in place of files
	mistakes       bool // one in each text
	first          bool // each text is the first work of a process
	outside        *outsideGrammar
}

var builtInRows = []row{
	{name: "go", language: "go", peer: goParser},
	{name: "go-walk", language: "go", peer: goParser, task: measure.WalkTree},
	{name: "go-mistake", language: "go", peer: goParser, mistakes: true},
	{name: "starlark", language: "starlark", peer: starlarkParser},
	{name: "ecmascript", language: "ecmascript", peer: tdewolffParser},
	{name: "python", language: "python", peer: baseline},
	{name: "javascript", language: "javascript", peer: baseline},

	{name: "query", language: "query", peer: goyacc, task: measure.BuildAST, short: true},
	{name: "query-mistake", language: "query", peer: goyacc, task: measure.BuildAST, short: true, mistakes: true},
	{name: "calc", language: "calc", peer: goyacc, task: measure.BuildAST, short: true},
	{name: "calc-mistake", language: "calc", peer: goyacc, task: measure.BuildAST, short: true, mistakes: true},

	{name: "sql", language: "sql", peer: antlr},
	{name: "sql-short", language: "sql", peer: antlr, short: true},
	{name: "sql-first", language: "sql", peer: antlr, short: true, first: true},
	{name: "json", language: "json", peer: antlr},
	{name: "json-short", language: "json", peer: antlr, short: true},
	{name: "json-first", language: "json", peer: antlr, short: true, first: true},
	{name: "script", language: "script", peer: antlr},
	{name: "script-short", language: "script", peer: antlr, short: true},
	{name: "script-first", language: "script", peer: antlr, short: true, first: true},

	{name: "json-events", language: "json", peer: baseline, task: measure.ReadEvents},
	{name: "go-events", language: "go", peer: baseline, task: measure.ReadEvents},
	{name: "starlark-events", language: "starlark", peer: baseline, task: measure.ReadEvents},
	{name: "python-events", language: "python", peer: baseline, task: measure.ReadEvents},
}

func (b *bench) wantsRow(name string) bool { return b.rows == nil || b.rows.MatchString(name) }

// chosenRows returns the rows that the flags pick.
func (b *bench) chosenRows() []row {
	rows := slices.Clone(builtInRows)
	for _, g := range b.imports {
		rows = append(rows, row{name: g.language, language: g.language, peer: antlr, outside: &g})
	}
	return slices.DeleteFunc(rows, func(r row) bool { return !b.wantsRow(r.name) })
}

// texts returns the row's texts, given the size of an input.
func (r row) texts(size int) (texts []string, err error) {
	if r.peer == antlr {
		size /= 4 // ANTLR is slow
	}
	switch {
	case r.outside != nil:
		texts, err = inputs.Examples(r.outside.examples, size)
	case r.short:
		texts, err = inputs.Short(r.language, size/10)
	default:
		texts, err = inputs.Files(r.language, size)
	}
	if r.mistakes {
		texts = inputs.WithMistakes(r.language, texts)
	}
	return texts, err
}

// contests returns the contest with the row's peer. If there is a baseline, the contest of the *Node tree with that follows.
func (r row) contests(hasBaseline bool) []measure.Contest {
	first := measure.Contest{Task: r.task, Ours: flat, Peer: r.peer}
	// An import does not carry over all of a grammar, tdewolff/parse refuses some valid files, and go/parser refuses more than the syntax of Go does.
	first.MayDiffer = r.outside != nil || r.peer == tdewolffParser || r.mistakes && r.peer == goParser
	if r.peer == baseline && !hasBaseline {
		first.Peer = ""
	}
	// The grammar of ECMAScript has tests in its rules, and that of SQL has soft keywords. Version 2 can read neither.
	if !hasBaseline || r.task == measure.ReadEvents || r.language == "ecmascript" || r.language == "sql" {
		return []measure.Contest{first}
	}
	second := measure.Contest{Task: r.task, Ours: nodes, Peer: baseline}
	if r.task == measure.BuildAST {
		second.Task = measure.BuildTree // only a flat tree's memory can be used again
	}
	return []measure.Contest{first, second}
}

func (r row) timing() measure.Timing {
	switch {
	case r.first:
		return measure.FirstWork
	case r.peer == antlr:
		return measure.OwnProcess
	}
	return measure.SharedProcess
}
