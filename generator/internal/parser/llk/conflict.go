package llk

import (
	"slices"
	"strconv"
	"strings"

	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/generator/internal/model"
)

type cause int

const (
	threadsMeet     cause = iota // so no number of tokens would do
	prefixTooLong                // MaxK tokens are not enough
	tooManyPrefixes              // the analysis gave up
)

// A conflict is a choice that two threads both make, in different ways, on the same tokens.
type conflict struct {
	graph   *graph
	at      point
	cause   cause
	prefix  []int
	threads [2]thread
}

// findConflict returns a conflict if there is no use in reading on after prefix.
func findConflict(threads []thread, prefix []int) *conflict {
	firstAt := map[place]thread{}
	for _, t := range threads {
		if other, found := firstAt[t.place]; found {
			return &conflict{cause: threadsMeet, prefix: slices.Clone(prefix), threads: [2]thread{other, t}}
		}
		firstAt[t.place] = t
	}
	if len(prefix) < MaxK {
		return nil
	}
	return &conflict{cause: prefixTooLong, prefix: slices.Clone(prefix), threads: [2]thread{threads[0], threads[len(threads)-1]}}
}

func (c *conflict) report(a *Analysis, list *diag.List) {
	rule, node := a.Rules[c.at.rule].Name, c.at.node
	if c.cause == tooManyPrefixes {
		list.Errorf(node.Span, "rule %s: too many sequences of tokens fit more than one way through this choice", rule).
			Fixf("move what the alternatives share in front of the choice, so that fewer tokens tell them apart")
		return
	}
	var m *diag.Message
	tokens := describePrefix(a.Grammar, c.prefix)
	if node.Op == model.Choice {
		first, second := node.Args[c.threads[0].alternative], node.Args[c.threads[1].alternative]
		m = list.Errorf(second.Span, "conflict in rule %s: two alternatives both fit %s", rule, tokens).
			NoteAtf(first.Span, "this is the other one").Fixf("%s", choiceFix(first, second))
	} else {
		m = list.Errorf(node.Span, "conflict in rule %s: both %s and going on fit %s", rule, takingName(node), tokens).
			Fixf("end this part with a token of its own, or rewrite it so that what follows it starts differently")
		c.noteFollower(a, m)
	}
	if c.cause == threadsMeet {
		m.Notef("whatever comes next fits both too, so no lookahead can tell them apart")
	} else {
		m.Notef("a parser looks at most %d tokens ahead", MaxK)
	}
}

func takingName(n *model.Node) string {
	if n.Op == model.Optional {
		return "taking this part"
	}
	return "repeating this part"
}

// noteFollower points at what reads the first token if the part is left out.
func (c *conflict) noteFollower(a *Analysis, m *diag.Message) {
	origin := c.threads[1].origin
	if origin == endOfInput {
		m.NoteAtf(a.Rules[c.at.rule].Span, "the input can end after this rule")
		return
	}
	at := c.graph.points[origin]
	m.NoteAtf(at.node.Span, "going on reads %s here, in rule %s", KindName(a.Grammar.Kinds[c.prefix[0]]), a.Rules[at.rule].Name)
}

// choiceFix factors out the start of two alternatives, if it is written the same way in both.
func choiceFix(first, second *model.Node) string {
	a, b := partsOf(first), partsOf(second)
	n := 0
	for n < min(len(a), len(b)) && format(a[n]) == format(b[n]) {
		n++
	}
	switch {
	case n == len(a) && n == len(b):
		return "remove one of them"
	case n == 0:
		return "make them start differently, or move what they share in front of the choice"
	}
	return "write what they share once: " + format(sequence(sequence(a[:n]...), choice(sequence(a[n:]...), sequence(b[n:]...))))
}

func describePrefix(g *model.Grammar, prefix []int) string {
	var names []string
	for _, kind := range prefix {
		if names = append(names, KindName(g.Kinds[kind])); kind == model.KindEOF {
			break
		}
	}
	return strings.Join(names, " ")
}

// KindName returns what a message calls a kind: its text in quotes, if it has only one, or else its name.
func KindName(kind *model.Kind) string {
	name := kind.Name
	for i, token := range kind.Tokens {
		if token.Literal == nil || i > 0 && name != strconv.Quote(token.Literal.Text) {
			return kind.Name
		}
		name = strconv.Quote(token.Literal.Text)
	}
	return name
}
