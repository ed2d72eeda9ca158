package llk

import (
	"fmt"
	"slices"
	"strings"

	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/generator/internal/model"
	"github.com/prattail/rules_prattail/generator/internal/parser/ebnf"
	"github.com/prattail/rules_prattail/internal/ucd"
)

type cause int

const (
	configsMeet     cause = iota // so no number of tokens would do
	prefixTooLong                // MaxK tokens are not enough
	tooManyPrefixes              // the analysis gave up
)

// A conflict is a choice that two configurations make differently, on the same tokens.
type conflict struct {
	graph   *Graph
	at      State
	cause   cause
	prefix  []int
	configs [2]config
}

// findConflict returns a conflict if there is no use in reading on after prefix.
func findConflict(configs []config, prefix []int) *conflict {
	firstAt := map[place]config{}
	for _, t := range configs {
		if other, found := firstAt[t.place]; !found {
			firstAt[t.place] = t
		} else if other.alternative != t.alternative {
			return &conflict{cause: configsMeet, prefix: slices.Clone(prefix), configs: [2]config{other, t}}
		}
	}
	if len(prefix) < MaxK {
		return nil
	}
	return &conflict{cause: prefixTooLong, prefix: slices.Clone(prefix), configs: [2]config{configs[0], configs[len(configs)-1]}}
}

func (c *conflict) report(g *model.Grammar, list *diag.List, fixes *fixChecker) {
	rule, node := c.graph.Rules[c.at.Rule], c.at.Node
	word := "rule"
	if g.Rules[rule.Origin].Fragment {
		word = "fragment"
	}
	order := fmt.Sprintf("write ordered %s %s, to take the first alternative that fits", word, rule.Name)
	orderAt := g.Rules[rule.Origin].Keyword.Before()
	if c.cause == tooManyPrefixes {
		list.Errorf(node.Span, "rule %s: too many sequences of tokens fit more than one alternative of this choice", rule.Name).
			Fixf("move what the alternatives share in front of the choice; or %s", order).Replace(orderAt, "ordered ")
		return
	}
	var m *diag.Message
	tokens := describePrefix(g, c.prefixKinds())
	if node.Op == model.Choice {
		first, second := c.configs[0].alternative, c.configs[1].alternative
		m = list.Errorf(node.Args[second].Span, "conflict in rule %s: two alternatives both fit %s", rule.Name, tokens).
			NoteAtf(node.Args[first].Span, "this is the other one").Fixf("%s", c.choiceFix(first, second, order, fixes))
	} else {
		span, taking := c.describeTaking()
		m = list.Errorf(span, "conflict in rule %s: both %s and going on fit %s", rule.Name, taking, tokens).
			Fixf("%s; or end this part with a token of its own", order)
		c.noteFollower(g, m)
		c.offerLevel(g, m)
		c.offerLineBreakTest(m, order, fixes)
	}
	m.Detail = c // an Exampler
	if strings.HasPrefix(m.Fix, order) {
		m.Replace(orderAt, "ordered ")
	}
	if c.cause == configsMeet {
		m.Notef("whatever comes next fits both too, so no lookahead can tell them apart")
	} else {
		m.Notef("a rule that is not ordered looks at most %d tokens ahead", MaxK)
	}
}

// describeTaking returns the part that the choice can take, and the words for doing so.
func (c *conflict) describeTaking() (diag.Span, string) {
	switch n := c.at.Node; {
	case n.Op == model.Optional:
		return n.Span, "taking this part"
	case !c.graph.loopsOverOperators(n):
		return n.Span, "repeating this part"
	}
	operator := c.at.Node.Args[0]
	for _, call := range operator.Args {
		if c.graph.firstOf(call).Has(c.prefix[0]) {
			operator = call
		}
	}
	return operator.Span, "taking this operator"
}

// noteFollower points at what reads the first token if the part is left out.
func (c *conflict) noteFollower(g *model.Grammar, m *diag.Message) {
	origin := c.configs[1].origin
	if origin == EndOfInput {
		m.NoteAtf(c.graph.Rules[c.at.Rule].Span, "the input can end after this rule")
		return
	}
	at := c.graph.States[origin]
	m.NoteAtf(at.Node.Span, "going on reads %s here, in rule %s", KindName(g.Kinds[c.prefixKinds()[0]]), c.graph.Rules[at.Rule].Name)
}

// offerLevel gives m a better fix if an operator of a rule is also the token that ends one of its operands,
// as "and" is in `e "between" e "and" e`. An ordered rule would take that operator into the operand where it can.
func (c *conflict) offerLevel(g *model.Grammar, m *diag.Message) {
	if !c.graph.loopsOverOperators(c.at.Node) || c.configs[1].origin == EndOfInput {
		return
	}
	rule, follower := c.graph.Rules[c.at.Rule].Origin, c.graph.States[c.configs[1].origin]
	operand := callBefore(g.Rules[c.graph.Rules[follower.Rule].Origin].Body, follower.Node.Span)
	if operand == nil || operand.Rule != rule {
		return
	}
	tightest := 0 // of the operators that start with the token
	for i, part := range c.graph.Rules {
		if part.Origin == rule && part.Operator != nil && c.graph.First[c.graph.Starts[i]].Has(c.prefix[0]) {
			tightest = max(tightest, part.Operator.Level)
		}
	}
	g.OfferLevel(m, "keep the operator out of the operand before "+KindName(g.Kinds[c.prefixKinds()[0]]), operand, tightest+1)
}

// offerLineBreakTest gives m a better fix if going on fits only after a line break, as it does with optional semicolons.
func (c *conflict) offerLineBreakTest(m *diag.Message, order string, fixes *fixChecker) {
	variants, node, origin := c.graph.Alphabet, c.at.Node, c.graph.Rules[c.at.Rule].Origin
	if testsLineBreak := variants.LineBreak > variants.Gap; !testsLineBreak || c.prefix[0] < variants.LineBreak || node.Op == model.Plus {
		return
	}
	guard := func(n *ebnf.Node) *ebnf.Node {
		test := &ebnf.Node{Op: model.Test, Span: n.Span, Kinds: variants.Passing(&model.Lookahead{Negated: true, LineBreak: true})}
		return &ebnf.Node{Op: model.Sequence, Span: n.Span, Args: []*ebnf.Node{test, n}}
	}
	isOperator := c.graph.loopsOverOperators(node)
	var guardPart func(n *ebnf.Node)
	guardPart = func(n *ebnf.Node) {
		for _, arg := range n.Args {
			guardPart(arg)
		}
		if n.Op == node.Op && n.Span == node.Span {
			n.Args[0] = guard(n.Args[0])
		}
	}
	settles := fixes.passesAfter(origin, func(rules []*ebnf.Rule) {
		for _, rule := range rules {
			if rule.Origin == origin && !isOperator {
				guardPart(rule.Body)
			} else if rule.Origin == origin && rule.Operator != nil {
				// Every operator is guarded, since others may have the same conflict. Those are reported in their turn.
				rule.Body = guard(rule.Body)
			}
		}
	})
	if settles && isOperator {
		m.Fixf("write !line_break before the operator, to keep it on the line of its left operand; or %s", order)
	} else if settles {
		m.Fixf("keep this part on the same line, as in (!line_break ...)%s; or %s", postfixes[node.Op], order)
	}
}

// callBefore returns the Call in n that stands right before the part that holds span, or nil.
func callBefore(n *model.Node, span diag.Span) (call *model.Node) {
	n.Walk(func(n *model.Node) {
		for i := 1; n.Op == model.Sequence && i < len(n.Args); i++ {
			at := n.Args[i].Span
			if n.Args[i-1].Op == model.Call && at.File == span.File && at.Start <= span.Start && span.End <= at.End {
				call = n.Args[i-1]
			}
		}
	})
	return call
}

// choiceFix factors out the start of two alternatives, if it is written the same way in both and that is enough.
func (c *conflict) choiceFix(first, second int, order string, fixes *fixChecker) string {
	node := c.at.Node
	a, b := partsOf(node.Args[first]), partsOf(node.Args[second])
	n := 0
	for n < min(len(a), len(b)) && format(a[n]) == format(b[n]) {
		n++
	}
	if n == len(a) && n == len(b) {
		return "remove one of them"
	}
	if n > 0 {
		factored := sequence(sequence(a[:n]...), choice(sequence(a[n:]...), sequence(b[n:]...)))
		alternatives := slices.Delete(slices.Clone(node.Args), second, second+1)
		alternatives[first] = factored
		if fixes.passes(c.at.Rule, node, choice(alternatives...)) {
			return fmt.Sprintf("write what they share once: %s; or %s", format(factored), order)
		}
	}
	return order + "; or make the alternatives start differently"
}

// prefixKinds returns the kinds of the grammar that the variants of the prefix stand for.
func (c *conflict) prefixKinds() (kinds []int) {
	for _, variant := range c.prefix {
		kinds = append(kinds, c.graph.Alphabet.KindOf(variant))
	}
	return kinds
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
		if token.Literal == nil || i > 0 && name != ucd.Quote(token.Literal.Text) {
			return kind.Name
		}
		name = ucd.Quote(token.Literal.Text)
	}
	return name
}
