package main

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/prattail/rules_prattail/benchmarks/internal/language"
	"github.com/prattail/rules_prattail/benchmarks/internal/peerspec"
	"github.com/prattail/rules_prattail/benchmarks/internal/workspace"
)

var (
	languageNames = []string{"go", "json", "sql"}
	strategyNames = []string{"auto", "direct", "table", "comb", "bitmap", "compact", "vector"}
	defaultPeers  = []string{"re2go", "ragel", "go/scanner", "participle"}
)

// rules matches all of an example that is for its parser, which an older generator may not take.
var rules = regexp.MustCompile(`(?m)^option (parser|flat_tree);|^(ordered )?rule (?s:.*)| -> soft\(\w+\)`)

// allRe2go lists every set-up of re2go that -peers can name.
func allRe2go() []peerspec.Re2go {
	return append(slices.Clone(peerspec.Re2goVariants), peerspec.Re2goUnsafe)
}

func peerNames() []string {
	names := slices.Clone(defaultPeers)
	for _, variant := range allRe2go() {
		names = append(names, variant.Name)
	}
	return names
}

// A subject is one language, as the peers see it and as our grammar.
type subject struct {
	language.Language
	grammar string
}

// example returns a language whose grammar is in examples/.
func (b *bench) example(name string) (subject, error) {
	folder := name
	if name == "go" {
		folder = "golang"
	}
	grammar, err := os.ReadFile(filepath.Join(b.Root, "examples", folder, folder+".prattail"))
	if err != nil {
		return subject{}, err
	}
	for _, lang := range []language.Language{language.Go(), language.JSON(), language.SQL(string(grammar))} {
		if lang.Name == name {
			return subject{lang, string(grammar)}, nil
		}
	}
	return subject{}, fmt.Errorf("no language %q", name)
}

// ours describes our lexer for s under a strategy, and is named after it.
func (s subject) ours(strategy string) workspace.Ours {
	return workspace.Ours{Name: strategy, Language: s.Name, Grammar: s.grammar, Strategy: strategy}
}

// A lineup collects entries, and the first error in making them.
type lineup struct {
	entries []workspace.Entry
	err     error
}

func (l *lineup) add(e workspace.Entry, err error) {
	l.entries = append(l.entries, e)
	if l.err == nil {
		l.err = err
	}
}

func (b *bench) oursAlone(s subject) ([]workspace.Entry, error) {
	e, err := b.AddOurs(s.ours(b.strategy))
	return []workspace.Entry{e}, err
}

func (b *bench) eachStrategy(s subject) ([]workspace.Entry, error) {
	var l lineup
	for _, strategy := range strategyNames {
		if slices.Contains(b.strategies, strategy) || strategy == b.strategy {
			l.add(b.AddOurs(s.ours(strategy)))
		}
	}
	return l.entries, l.err
}

func (b *bench) oursAndPeers(s subject) ([]workspace.Entry, error) {
	var l lineup
	l.add(b.AddOurs(s.ours(b.strategy)))
	if b.baseline != "" {
		baseline := s.ours(b.strategy)
		baseline.Name, baseline.Prattail, baseline.Grammar = "baseline", b.baseline, rules.ReplaceAllString(s.grammar, "")
		l.add(b.AddOurs(baseline))
	}
	for _, variant := range allRe2go() {
		if b.wants(variant.Name) || b.wants("re2go") && strings.HasPrefix(variant.Name, "re2go-") {
			l.add(b.AddRe2go(s.Language, variant))
		}
	}
	if b.wants("ragel") {
		l.add(b.AddRagel(s.Language))
	}
	if b.wants("go/scanner") && s.Name == "go" {
		l.add(workspace.GoScanner(), nil)
	}
	if b.wants("participle") {
		l.add(workspace.Participle(s.Language), nil)
	}
	return l.entries, l.err
}

// workloadLexers returns ours, with vector if that is asked for, and the first of the peers.
func (b *bench) workloadLexers(s subject) ([]workspace.Entry, error) {
	first := *b
	first.peers = b.peers[:min(1, len(b.peers))]
	var l lineup
	l.entries, l.err = first.oursAndPeers(s)
	if slices.Contains(b.strategies, "vector") && b.strategy != "vector" {
		l.add(b.AddOurs(s.ours("vector")))
	}
	return l.entries, l.err
}

func (b *bench) wants(peer string) bool { return slices.Contains(b.peers, peer) }
