package main

import (
	"slices"

	"github.com/prattail/rules_prattail/benchmarks/internal/measure"
	"github.com/prattail/rules_prattail/benchmarks/internal/workspace"
)

// sections are the parts of the report, in order.
var sections = []struct {
	name string
	run  func(*bench) error
}{
	{"workloads", func(b *bench) error { return b.measure("Workloads", b.languages(), b.workloadLexers) }},
	{"speed", func(b *bench) error { return b.measure("Speed", b.languages(), b.oursAndPeers) }},
	{"strategies", func(b *bench) error { return b.measure("Strategies", b.languages(), b.eachStrategy) }},
	{"reader", func(b *bench) error { return b.measure("Reader", b.languages(), b.oursAlone) }},
	{"stream", func(b *bench) error { return b.measure("Stream", []string{"sql"}, b.oursAlone) }},
	{"parser", (*bench).parser},
	{"parse", (*bench).parse},
	{"growth", (*bench).growth},
	{"context", (*bench).context},
	{"linear", (*bench).linear},
	{"generate", (*bench).generate},
	{"agree", func(b *bench) error { return b.measure("Agree", b.languages(), b.oursAndPeers) }},
}

func sectionNames() []string {
	var names []string
	for _, s := range sections {
		names = append(names, s.name)
	}
	return names
}

// languages returns the languages of the chosen inputs.
func (b *bench) languages() []string {
	var names []string
	for _, source := range b.opts.Sources() {
		names = append(names, source.Language)
	}
	return slices.Compact(names)
}

// measure runs the function of package measure named section, on the lexers
// that pick makes for each language.
func (b *bench) measure(section string, languages []string, pick func(subject) ([]workspace.Entry, error)) error {
	var all []workspace.Entry
	for _, name := range languages {
		s, err := b.example(name)
		if err != nil {
			return err
		}
		entries, err := pick(s)
		if err != nil {
			return err
		}
		all = append(all, entries...)
	}
	return b.Run(section, all, b.opts, b.out)
}

func (b *bench) parser() error {
	s, err := b.example("json")
	if err != nil {
		return err
	}
	ours, err := b.AddOurJSONParser(s.ours(b.strategy))
	if err != nil {
		return err
	}
	entries := []workspace.Entry{ours}
	if b.baseline != "" {
		baseline := s.ours(b.strategy)
		baseline.Name, baseline.Prattail = "baseline", b.baseline
		e, err := b.AddOurJSONParser(baseline)
		if err != nil {
			return err
		}
		entries = append(entries, e)
	}
	if b.wants("participle") {
		entries = append(entries, workspace.ParticipleJSONParser())
	}
	return b.Run("Parser", entries, b.opts, b.out)
}

func (b *bench) linear() error {
	var entries []workspace.Entry
	for _, shape := range measure.Shapes {
		e, err := b.AddOurs(workspace.Ours{Name: b.strategy, Language: shape.Name, Grammar: shape.Grammar, Strategy: b.strategy})
		if err != nil {
			return err
		}
		entries = append(entries, e)
	}
	return b.Run("Linear", entries, b.opts, b.out)
}
