package syntax

import (
	"slices"
	"strings"
)

// equals reads the "=" of a definition.
func (p *parser) equals() {
	if p.peek(0).is(":") {
		p.expected(`"="`).Fixf("a definition is written with =").Replace(p.peek(0).span, "=")
	}
	p.expect("=")
}

// definedName reads the name of a rule or a fragment. Before "|=" it is a use of the imported one, and declares nothing.
func (p *parser) definedName() Name {
	if p.peek(1).is("|=") {
		return p.name(SymbolName)
	}
	return p.newName(SymbolName)
}

// fragment = "fragment" name ("=" | "|=") choice
func (p *parser) fragment(ordered bool) []Decl {
	keyword := p.last().span
	d := &Fragment{Keyword: keyword, Name: p.definedName(), Ordered: ordered}
	if p.peek(0).is("as") {
		p.fail(p.peek(0).span, "no message names a fragment, so it takes no as").Fixf("remove it, or declare a token or a rule")
	}
	if d.Adds = p.accept("|="); !d.Adds {
		p.equals()
	}
	if d.Body = p.choice(); p.peek(0).is("->") {
		p.fail(p.peek(0).span, "a fragment has no token and no node, so it takes no ->").Fixf("declare it with token or rule")
	}
	if d.Name.Text == "" {
		return nil
	}
	if !p.isWhole() {
		d.Body = faulty(d.Name, d.Body)
	}
	return []Decl{d}
}

// rule = "rule" name (display "=" | "|=") alternative ("|" alternative)*
func (p *parser) rule(ordered bool) []Decl {
	keyword := p.last().span
	d := &Rule{Keyword: keyword, Name: p.definedName(), Display: p.display(), Ordered: ordered}
	if d.Adds = p.accept("|="); !d.Adds {
		p.equals()
	} else if d.Display != nil {
		p.fail(d.Display.Span, "|= only adds alternatives, so it takes no as").Fixf("remove it, or replace the whole rule with =")
	}
	p.depth++
	var end *lexeme // of the last alternative, before its "->"
	d.Body = p.operands(Choice, func() *Expr {
		a := Alternative{Body: p.difference()}
		end = p.last()
		for more := p.accept("->"); more; more = p.accept(",") {
			p.nameOrMark(&a)
		}
		a.End = p.last().span.After()
		d.Alternatives = append(d.Alternatives, a)
		return a.Body
	}, func() bool { return p.accept("|") })
	p.depth--
	switch {
	case d.Name.Text == "":
		return nil
	case !p.isWhole():
		d.keepSoundAlternatives()
	case len(d.Alternatives) > 1:
		d.Body.Span.End = end.span.End
	}
	return []Decl{d}
}

// keepSoundAlternatives makes a Bad of the last alternative that was read, which holds a fault.
// It drops the marks of the others, since they may depend on what is lost.
func (d *Rule) keepSoundAlternatives() {
	last := &d.Alternatives[len(d.Alternatives)-1]
	last.Body = faulty(d.Name, last.Body)
	d.Body = &Expr{Op: Choice, Span: d.Name.Span}
	for i, a := range d.Alternatives {
		d.Body.Args, d.Alternatives[i].Marks = append(d.Body.Args, a.Body), nil
	}
	if len(d.Alternatives) == 1 {
		d.Body = last.Body
	}
}

// nameOrMark reads one of the words in `-> Name, right`.
func (p *parser) nameOrMark(a *Alternative) {
	if p.peek(0).kind != word || p.atDefinition() {
		p.expected("a name, right, nonassoc or same")
		return
	}
	switch name := p.name(Keyword); {
	case slices.Contains(MarkWords, name.Text):
		a.Marks = append(a.Marks, name)
	case name.Text == "left":
		p.fail(name.Span, "left is no mark: operators group to the left unless they are marked").Fixf("remove it")
	case slices.Contains(ActionWords, name.Text):
		p.fail(name.Span, "%s is an action, and belongs on a token", name.Text).Fixf("declare a token with it, and name that here")
	case !IsTokenName(name.Text):
		p.fail(name.Span, "an alternative's name starts with an upper-case letter").
			Notef("the marks are right, nonassoc and same").Rewrite(Capitalize(name.Text)).Suggest(name.Text, marksLike(name.Text))
	case a.Name.Text != "":
		p.fail(name.Span, "an alternative can have only one name").Fixf("remove one").Suggest(name.Text, marksLike(name.Text))
	default:
		a.Name, p.last().role, p.last().declares = name, AlternativeName, true
	}
}

// marksLike returns the marks that word may be a slip for. Marks are so short that many ordinary
// words are near one, as name and shape are near same. So a slip must keep the first two letters.
func marksLike(word string) []string {
	word = strings.ToLower(word)
	return slices.DeleteFunc(slices.Clone(MarkWords), func(mark string) bool {
		return !strings.HasPrefix(word, mark[:2])
	})
}
