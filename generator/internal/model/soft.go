package model

import "github.com/prattail/rules_prattail/generator/internal/syntax"

// resolveSoftKeywords sets the SoftHost of each kind that has a token with the action soft.
func (c *checker) resolveSoftKeywords() {
	var accepted []*Token
	for _, token := range c.Tokens {
		for _, action := range token.decl.Actions {
			if action.Word.Text == syntax.Soft && c.setSoftHost(token, action) {
				accepted = append(accepted, token)
			}
		}
	}
	for _, token := range accepted {
		kind := c.Kinds[token.Kind]
		if host := c.Kinds[kind.SoftHost]; host.SoftHost != 0 {
			c.list.Errorf(token.action(syntax.Soft).Target.Span, "%s is a soft keyword itself, so no other can stand for it", host.Name).
				Fixf("write soft(%s)", c.Kinds[host.SoftHost].Name)
			kind.SoftHost = 0
		}
	}
}

// setSoftHost carries out one action soft, and reports whether it was sound.
func (c *checker) setSoftHost(token *Token, action syntax.Action) bool {
	host, kind := c.kindNamed(action.Target), c.Kinds[token.Kind]
	switch {
	case host == KindError:
	case !token.hasOwnKind():
		c.list.Errorf(action.Word.Span, "a soft keyword keeps its own kind, so it cannot have type, more or error").Fixf("remove one")
	case token.Skip:
		c.list.Errorf(action.Word.Span, "a rule never sees a skipped token, so it cannot be soft").Fixf("declare it with token")
	case host == token.Kind:
		c.list.Errorf(action.Target.Span, "%s cannot be a soft keyword for itself", kind.Name).
			Fixf("name the token in whose place it fits, as in soft(Ident)")
	case c.Kinds[host].Skipped():
		c.list.Errorf(action.Target.Span, "%s is skipped, so a rule never sees it", action.Target.Text).
			NoteAtf(c.Kinds[host].Span, "it is declared here").Fixf("declare it with token")
	case kind.SoftHost != 0 && kind.SoftHost != host:
		c.list.Errorf(action.Target.Span, "%s cannot be a soft keyword for both %s and %s", kind.Name, c.Kinds[kind.SoftHost].Name, action.Target.Text).
			Fixf("keep one, and name the keyword beside the other in the rules")
	default:
		kind.SoftHost = host
		return true
	}
	return false
}

// labelSoftHosts gives a label without a name to each host of soft keywords that stands in a rule and has none. In a flat tree, a child
// without a label is found by its kind. But in `"match" Ident`, both children can be of the kind "match", and only a label tells them apart.
func (c *checker) labelSoftHosts() {
	if !c.Options.FlatTree {
		return
	}
	labels := map[int]int{}
	for _, kind := range c.Kinds {
		if kind.SoftHost != 0 && labels[kind.SoftHost] == 0 {
			labels[kind.SoftHost], c.Labels = len(c.Labels), append(c.Labels, "")
		}
	}
	for _, rule := range c.Rules {
		rule.Body.Walk(func(n *Node) {
			if n.Op == Terminal && n.Label == 0 {
				n.Label = labels[n.Kind]
			}
		})
	}
}
