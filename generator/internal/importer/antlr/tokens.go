package antlr

import (
	"slices"

	"github.com/prattail/rules_prattail/generator/internal/importer/pattern"
)

// A token is a declaration of the output. Most rules give one.
type token struct {
	rule *rule
	effect
	pattern *pattern.Node
	// suffix tells it from the other tokens of its rule.
	suffix   string
	name     string
	priority int // 0 for the default
	dead     bool
	// explained is set if a match of the empty string needs no warning.
	explained bool
}

func (c *converter) buildTokens() {
	for _, r := range c.rules {
		if r.isLexical() && !r.Fragment {
			c.addTokens(r)
			r.mode.tokens = append(r.mode.tokens, r.tokens...)
		}
	}
}

func (c *converter) requireTokens() {
	if !slices.ContainsFunc(c.modes, func(m *mode) bool { return slices.ContainsFunc(m.tokens, (*token).isLive) }) {
		c.list.Errorf(c.root.Name.Span, "grammar %s has no tokens", c.root.Name.Text).
			Notef("a grammar of fragments is imported along with one that uses it")
	}
}

func (c *converter) addTokens(r *rule) {
	e := c.effectOf(r)
	add := func(n *pattern.Node, suffix string) {
		r.tokens = append(r.tokens, &token{rule: r, effect: e, pattern: n, suffix: suffix})
	}
	var pairs []*pattern.Def
	rest := c.withoutPairs(pattern.RefTo(r.source), &pairs, map[*pattern.Def]bool{})
	for _, def := range pairs {
		c.addPair(r, def, add)
	}
	if len(pairs) > 0 && rest.IsNothing() {
		return
	}
	translated, exact := c.translator.Def(r.source)
	body := translated.Body
	if delimited := pattern.AsDelimited(pattern.RefTo(r.source), c.bounded, body); delimited != nil {
		add(delimited, "")
		return
	}
	if r.def = translated; len(pairs) > 0 {
		body, exact = c.translator.Translate(rest)
	}
	if add(body, "Other"); body.HasMisplacedEOF() {
		c.list.Errorf(r.Name.Span, "%s is too intricate to convert", r.Name.Text).Fixf("let EOF stand only at the end of the rule")
	} else if !exact {
		c.warn(r, r.Name.Span, "%s is too intricate to convert exactly: its non-greedy loops may stop elsewhere than in ANTLR", r.Name.Text)
	}
	if def := c.firstBounded(rest); c.bounded[def].Lenient {
		c.warn(r, r.Name.Span, "within a longer token, %s is matched only where it is balanced, and to a depth of %d", def.Name, c.bounded[def].Depth)
	} else if def != nil {
		c.warn(r, r.Name.Span, "%s refers to itself, which is matched here to a depth of %d only", def.Name, c.bounded[def].Depth)
	}
}

// addPair adds the tokens for a recursive rule that nested can match.
func (c *converter) addPair(r *rule, def *pattern.Def, add func(_ *pattern.Node, suffix string)) {
	pair := c.bounded[def]
	flat := pattern.Seq(pair.Open, pattern.UpTo(pair.Close))
	standIn := flat
	if !pair.Lenient {
		unrolled, _ := c.translator.Def(def)
		standIn = unrolled.Body
	}
	add(&pattern.Node{Op: pattern.Nested, Args: []*pattern.Node{pair.Open, pair.Close, standIn}}, "Nested")
	if pair.Lenient {
		add(flat, "Unbalanced")
		c.warn(r, r.Name.Span, "if a %s is never balanced, %s ends at the first %s, where ANTLR may go on to a later one",
			pair.Open, r.Name.Text, pair.Close)
	}
}

// withoutPairs takes the balanced pairs that are whole alternatives out of n, and adds them to pairs.
func (c *converter) withoutPairs(n *pattern.Node, pairs *[]*pattern.Def, done map[*pattern.Def]bool) *pattern.Node {
	switch {
	case n.Op == pattern.Choice:
		var rest []*pattern.Node
		for _, arg := range n.Args {
			rest = append(rest, c.withoutPairs(arg, pairs, done))
		}
		return pattern.Ordered(rest...)
	case n.Op != pattern.Ref || c.firstBounded(n) == nil:
		return n
	case done[n.Def]:
		return pattern.Nothing() // the same alternatives again
	}
	done[n.Def] = true
	if pair, isBounded := c.bounded[n.Def]; pair.Open != nil {
		*pairs = append(*pairs, n.Def)
		return pattern.Nothing()
	} else if isBounded {
		return n
	}
	before := len(*pairs)
	if rest := c.withoutPairs(n.Def.Body, pairs, done); len(*pairs) > before {
		return rest
	}
	return n
}

// firstBounded returns a rule within n whose recursion has been cut off, or nil.
func (c *converter) firstBounded(n *pattern.Node) (first *pattern.Def) {
	n.Refs(func(def *pattern.Def) {
		if _, isBounded := c.bounded[def]; isBounded {
			c.boundedIn[def] = def
		} else if _, known := c.boundedIn[def]; !known {
			c.boundedIn[def] = c.firstBounded(def.Body)
		}
		if first == nil {
			first = c.boundedIn[def]
		}
	})
	return first
}

// removeEmptyMatches comes after findOtherwise, which gives some of them their meaning.
func (c *converter) removeEmptyMatches() {
	for _, m := range c.modes {
		for _, t := range m.tokens {
			if !t.pattern.Nullable() {
				continue
			}
			if !t.explained {
				c.warn(t.rule, t.rule.Name.Span, "%s can match the empty string; that match is left out", t.rule.Name.Text)
			}
			t.pattern = pattern.NonEmpty(t.pattern)
		}
	}
}
