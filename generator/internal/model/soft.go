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
