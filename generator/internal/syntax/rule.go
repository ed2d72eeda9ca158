package syntax

import "slices"

var markWords = []string{Right, NonAssoc, Same}

// equals reads the "=" of a definition.
func (p *parser) equals() {
	if p.peek(0).is(":") {
		p.expected(`"="`).Fixf("a definition is written with =")
	}
	p.expect("=")
}

// fragment = "fragment" name "=" choice
func (p *parser) fragment(ordered bool) []Decl {
	d := &Fragment{Name: p.name(), Ordered: ordered}
	if p.peek(0).is("as") {
		p.fail(p.peek(0).span, "no message names a fragment, so it takes no as").Fixf("remove it, or declare a token or a rule")
	}
	start := p.pos
	p.equals()
	if d.Body = p.choice(); p.peek(0).is("->") {
		p.fail(p.peek(0).span, "a fragment has no token and no node, so it takes no ->").Fixf("declare it with token or rule")
	}
	if d.Name.Text == "" {
		return nil
	}
	if !p.isWhole() {
		d.Body = p.salvage(start, d.Name.Span)
	}
	return []Decl{d}
}

// rule = "rule" name display "=" alternative ("|" alternative)*
func (p *parser) rule(ordered bool) []Decl {
	d := &Rule{Name: p.name(), Display: p.display(), Ordered: ordered}
	start := p.pos
	p.equals()
	p.depth++
	var end *lexeme // of the last alternative, before its "->"
	d.Body = p.operands(Choice, func() *Expr {
		a := Alternative{Body: p.difference()}
		end = p.last()
		for more := p.accept("->"); more; more = p.accept(",") {
			p.nameOrMark(&a)
		}
		d.Alternatives = append(d.Alternatives, a)
		return a.Body
	}, func() bool { return p.accept("|") })
	p.depth--
	switch {
	case d.Name.Text == "":
		return nil
	case !p.isWhole():
		d.Body = p.salvage(start, d.Name.Span)
		d.Alternatives = []Alternative{{Body: d.Body}}
	case len(d.Alternatives) > 1:
		d.Body.Span.End = end.span.End
	}
	return []Decl{d}
}

// nameOrMark reads one of the words in `-> Name, right`.
func (p *parser) nameOrMark(a *Alternative) {
	if p.peek(0).kind != word || p.atDefinition() {
		p.expected("a name, right, nonassoc or same")
		return
	}
	switch name := p.name(); {
	case slices.Contains(markWords, name.Text):
		a.Marks = append(a.Marks, name)
	case name.Text == "left":
		p.fail(name.Span, "left is no mark: operators group to the left unless they are marked").Fixf("remove it")
	case slices.Contains(actionWords, name.Text):
		p.fail(name.Span, "%s is an action, and belongs on a token", name.Text).Fixf("declare a token with it, and name that here")
	case !IsTokenName(name.Text):
		p.fail(name.Span, "an alternative's name starts with an upper-case letter").
			Notef("the marks are right, nonassoc and same").Fixf("start it with one").Suggest(name.Text, markWords)
	case a.Name.Text != "":
		p.fail(name.Span, "an alternative can have only one name").Fixf("remove one").Suggest(name.Text, markWords)
	default:
		a.Name = name
	}
}
