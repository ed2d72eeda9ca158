package antlr

import (
	"slices"
	"strings"

	"github.com/prattail/rules_prattail/generator/internal/importer/g4"
	"github.com/prattail/rules_prattail/generator/internal/importer/pattern"
)

// maxListedTokens bounds the names that "." and "~" in parser rules are written out as, in all.
const maxListedTokens = 200_000

// A ruleBuilder builds the bodies of parser rules, one rule at a time.
type ruleBuilder struct {
	*converter
	rule *rule
	// lists has the fragment for each "." and "~", by the kinds that it leaves out.
	lists  map[string]*pattern.Def
	listed int
}

func (c *converter) buildRules() {
	if c.hasParser() {
		c.partSkippedKinds()
	}
	c.findKinds()
	b := &ruleBuilder{converter: c, lists: map[string]*pattern.Def{}}
	for _, r := range c.rules {
		if r.isLexical() {
			continue
		}
		b.rule = r
		r.source.Body = b.body()
	}
}

func (c *converter) hasParser() bool {
	return slices.ContainsFunc(c.rules, func(r *rule) bool { return !r.isLexical() })
}

func named(name string) *pattern.Node { return pattern.RefTo(&pattern.Def{Name: name}) }

// never returns a kind that no token has. It lets a rule be empty, or match nothing.
func (b *ruleBuilder) never() *pattern.Node {
	return named(b.standIn("Never", "No token has this kind. It fills in for a part of a rule that is empty or impossible."))
}

func (b *ruleBuilder) node(e *g4.Expr) *pattern.Node {
	n := b.unlabelled(e)
	if e.Label.Text == "" || e.Op == g4.Alternative || n.IsEmpty() {
		return n
	}
	return pattern.WithLabel(validName(e.Label.Text), n)
}

func (b *ruleBuilder) unlabelled(e *g4.Expr) *pattern.Node {
	switch e.Op {
	case g4.Literal:
		return b.literal(e)
	case g4.Reference:
		return b.reference(e)
	case g4.Wildcard:
		return b.anyTokenBut(e, nil)
	case g4.Not:
		return b.anyTokenBut(e, b.kindsIn(e.Args[0]))
	case g4.Embedded:
		return pattern.Empty()
	}
	var args []*pattern.Node
	for _, arg := range e.Args {
		args = append(args, b.node(arg))
	}
	switch e.Op {
	case g4.Block:
		return choice(args)
	case g4.Alternative:
		return pattern.Seq(args...).WithComments(b.keepComments(b.rule, e.Comments))
	}
	if e.Lazy {
		return lazy(repeatOps[e.Op], args[0])
	}
	return pattern.Repeat(repeatOps[e.Op], args[0])
}

func (b *ruleBuilder) reference(e *g4.Expr) *pattern.Node {
	switch name := e.Span.Text(); {
	case name == "EOF":
		return &pattern.Node{Op: pattern.EOF}
	case g4.IsTokenName(name):
		return b.terminal(name)
	case b.byName[name] == nil:
		b.reportUnknown(e)
	}
	return named(b.outputName(e.Span.Text()))
}

// literal keeps a literal as it is, if that means the same token in the output.
func (b *ruleBuilder) literal(e *g4.Expr) *pattern.Node {
	r := b.literals[e.Span.Text()]
	if t := r.tokens[0]; t.isLive() && t.kind == r.Name.Text && !t.skip && r.mode == b.modes[0] && t.pattern.Op == pattern.Literal {
		return &pattern.Node{Op: pattern.Literal, Text: t.pattern.Text, Fold: t.pattern.Fold}
	}
	return b.terminal(r.Name.Text)
}

func (b *ruleBuilder) terminal(kind string) *pattern.Node {
	if b.kinds.given[kind] && !b.kinds.visible[kind] {
		name := b.outputName(kind)
		return named(b.standIn(name+"_Unseen", name+" is skipped, so as in ANTLR a rule never sees it. Rules name this in its place."))
	}
	b.kinds.need(kind)
	return named(b.outputName(kind))
}

// kindsIn returns the kinds that follow a "~".
func (b *ruleBuilder) kindsIn(e *g4.Expr) []string {
	var result []string
	switch {
	case e.Op == g4.Literal:
		return []string{b.literals[e.Span.Text()].Name.Text}
	case e.Op == g4.Reference && g4.IsTokenName(e.Span.Text()):
		return []string{e.Span.Text()}
	case e.Op == g4.Block || e.Op == g4.Alternative && len(e.Args) == 1:
		b.keepComments(b.rule, e.Comments)
		for _, arg := range e.Args {
			result = append(result, b.kindsIn(arg)...)
		}
	default:
		b.list.Errorf(e.Span, "in a parser rule, ~ takes only tokens")
	}
	return result
}

// anyTokenBut returns a fragment that lists the other kinds.
func (b *ruleBuilder) anyTokenBut(e *g4.Expr, excluded []string) *pattern.Node {
	slices.Sort(excluded)
	key := strings.Join(excluded, " ")
	if b.lists[key] != nil {
		return pattern.RefTo(b.lists[key])
	}
	if b.listed += len(b.kinds.needed); b.listed > maxListedTokens {
		b.list.Errorf(e.Span, "the uses of . and ~ in parser rules stand for more than %d tokens", maxListedTokens)
		return pattern.Empty()
	}
	var others []*pattern.Node
	for _, kind := range b.kinds.needed {
		if _, found := slices.BinarySearch(excluded, kind); !found && b.kinds.visible[kind] {
			others = append(others, named(b.outputName(kind)))
		}
	}
	if len(others) == 0 {
		return b.never()
	}
	name := "any_token"
	if len(excluded) > 0 {
		name = "not_" + b.outputName(excluded[0])
	}
	b.lists[key] = &pattern.Def{Name: b.names.Unique(name), Body: pattern.Alt(others...)}
	b.rule.fragments = append(b.rule.fragments, b.lists[key])
	return pattern.RefTo(b.lists[key])
}
