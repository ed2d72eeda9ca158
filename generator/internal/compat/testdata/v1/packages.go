package main

import (
	goerrors "errors"
	"os"
	"regexp/syntax"

	"github.com/prattail/rules_prattail/automata"
	"github.com/prattail/rules_prattail/generator/grammar"
)

func must[T interface{}](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func useAutomata() {
	letter := automata.Runes(automata.Range{'a', 'z'}, automata.Range{Lo: 'é', Hi: 'é'})
	rules := []automata.Rule{
		{automata.Alt(automata.Folded("ok"), automata.FoldedASCII("if")), 0, 10, false},
		{Pattern: automata.Minus(automata.Repeat(letter, 1, automata.Unbounded), automata.Literal("no")), Label: 1},
		{Pattern: automata.Shortest(must(automata.Regexp(`<.*>`))), Label: 2, Tentative: true},
	}
	binary := []automata.Rule{{Pattern: automata.Concat(automata.Bytes(automata.Range{0, 1}), must(automata.ByteRegexp(`\xFF`))), Label: 3}}
	var d *automata.DFA = must(automata.Compile(automata.Limits{}, rules, binary))
	for _, input := range []string{"O\u212A", "IF", "café", "no", "<a>b>", "?"} {
		show(d.Match(d.Start(0), input))
	}
	show(d.NumStarts(), d.NumStates(), d.NumClasses(), d.MaxLength(d.Start(1)), len(d.Reachable(d.Start(1))))
	shortest, ok := d.ShortestInput(d.Start(1))
	show([]byte(shortest), ok, d.Accepts(d.Step(d.Step(d.Start(1), 1), 0xFF)), d.Step(d.Start(1), 'a') == automata.Dead)

	var n *automata.NFA = must(automata.NewNFA(automata.Limits{NFASize: 1e6, DFAStates: 1e6, Work: 1e6}, rules, binary))
	show(n.NumStates() > 0, must(n.Determinize()).Minimize().NumStates())

	flat, comb, bitmap, overlay := automata.NewFlat(d), automata.NewComb(d), automata.NewBitmap(d), automata.NewOverlay(d)
	_ = automata.Flat{flat.Classes, flat.Next}
	_ = automata.Comb{automata.Exceptions{comb.Base, comb.Next, comb.Check}, comb.Default}
	_ = automata.Bitmap{bitmap.Words, bitmap.Masks, bitmap.First, bitmap.Targets}
	_ = automata.Overlay{overlay.Exceptions, overlay.Row, overlay.Rows}
	var want automata.State = d.Row(d.Start(0))[d.Class('o')]
	for _, table := range []automata.Table{flat, comb, bitmap, overlay} {
		show(table.Step(d.Start(0), d.Class('o')) == want)
	}

	_, lazy := automata.Regexp(`a*?`)
	_, anchor := automata.Regexp(`^a`)
	_, unknown := automata.Regexp(`\p{Klingon}`)
	show(lazy == automata.ErrLazy, anchor == automata.ErrAnchor, unknown.(*syntax.Error).Code)
	_, err := automata.Compile(automata.Limits{DFAStates: 50}, []automata.Rule{{Pattern: must(automata.Regexp(`[ab]*a[ab]{9}`)), Label: 7}})
	var limit *automata.LimitError
	show(goerrors.As(err, &limit), limit.Label, limit.Limit, limit.Unit)
}

func useGrammar() {
	for _, name := range []string{"list", "words", "raw"} {
		var options grammar.Options = must(grammar.ReadOptions(must(os.ReadFile(name + ".prattail"))))
		show(options == grammar.Options{Parser: true}, options.Parser, options.Bytes, options.Prefix)
	}
	options, err := grammar.ReadOptions([]byte("option parser; token"))
	show(options.Parser, err != nil)
}
