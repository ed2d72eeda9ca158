package syntax

// maxNesting bounds parentheses within parentheses, and so the recursion of every later stage.
const maxNesting = 200

var postfixOps = map[string]Op{"?": Optional, "*": Star, "+": Plus}

// choice = difference ("|" difference)*
func (p *parser) choice() *Expr {
	if p.depth++; p.depth > maxNesting {
		p.fail(p.last().span, "parentheses are nested more than %d deep", maxNesting).Fixf("move a part into a fragment")
	}
	defer func() { p.depth-- }()
	return p.operands(Choice, p.difference, func() bool { return p.accept("|") })
}

// difference = sequence ("-" sequence)*
func (p *parser) difference() *Expr {
	return p.operands(Difference, p.sequence, func() bool { return p.accept("-") })
}

// sequence = postfix+
func (p *parser) sequence() *Expr { return p.operands(Sequence, p.postfix, p.atAtom) }

// operands reads one operand, and others for as long as more reports true.
func (p *parser) operands(op Op, operand func() *Expr, more func() bool) *Expr {
	start := p.peek(0).span
	args := []*Expr{operand()}
	for more() {
		args = append(args, operand())
	}
	if len(args) == 1 || p.failed {
		return args[0]
	}
	return &Expr{Op: op, Span: start.To(p.last().span), Args: args}
}

// postfix = atom ("?" | "*" | "+")?
func (p *parser) postfix() *Expr {
	start := p.peek(0).span
	e := p.atom()
	op, found := postfixOps[p.peek(0).span.Text()]
	if !found || p.failed {
		return e
	}
	first := p.advance().span
	if p.accept("?") {
		p.fail(first.To(p.last().span), "a repetition cannot be lazy: the longest match wins").
			Fixf(`for text up to a delimiter, use until, as in "/*" until("*/")`)
	}
	return &Expr{Op: op, Span: start.To(first), Args: []*Expr{e}}
}

func (p *parser) atAtom() bool {
	switch x := p.peek(0); {
	case p.failed:
		return false
	case x.kind == word:
		inToken := p.within == "token" || p.within == "skip"
		return !p.atDefinition() && !(inToken && p.atWord(clauseWords))
	default:
		return x.kind == literal || x.kind == regexp || x.is("(")
	}
}

// atom = literal | regexp | name | "(" choice ")" | "until" "(" choice ")" | "nested" "(" choice "," choice ")"
func (p *parser) atom() *Expr {
	if !p.atAtom() {
		m := p.expected("a literal, a /pattern/ or a name")
		if p.last().is("|") || p.peek(0).is("|") {
			m.Fixf("an alternative cannot be empty; make the others optional with (...)?")
		}
		return &Expr{Op: Bad, Span: p.peek(0).span}
	}
	// Rules have no patterns, so they are free to use these words as names.
	isCall := p.within != "rule" && p.peek(1).is("(")
	switch x := p.advance(); {
	case x.kind == literal:
		return &Expr{Op: Literal, Span: x.span, Text: x.value, Fold: x.fold}
	case x.kind == regexp:
		return &Expr{Op: Regexp, Span: x.span, Text: x.value}
	case x.is("("):
		e := p.choice()
		p.expect(")")
		return e
	case isCall && x.is("until"):
		return p.call(Until, 1)
	case isCall && x.is("nested"):
		return p.call(Nested, 2)
	default:
		return &Expr{Op: Reference, Span: x.span, Text: x.span.Text()}
	}
}

func (p *parser) call(op Op, arity int) *Expr {
	e := &Expr{Op: op, Span: p.last().span}
	p.openArguments()
	for i := range arity {
		if i > 0 {
			p.expect(",")
		}
		e.Args = append(e.Args, p.choice())
	}
	p.expect(")")
	e.Span = e.Span.To(p.last().span)
	return e
}
