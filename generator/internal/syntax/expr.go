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

// sequence = (test | labelled)+
func (p *parser) sequence() *Expr {
	part := func() *Expr {
		if p.atTest() {
			return p.test()
		}
		return p.labelled()
	}
	return p.operands(Sequence, part, func() bool { return p.atAtom() || p.atTest() })
}

func (p *parser) atTest() bool { return !p.failed && (p.peek(0).is("&") || p.peek(0).is("!")) }

// test = ("&" | "!") atom
func (p *parser) test() *Expr {
	sign := p.advance().span
	switch {
	case p.inToken():
		p.fail(sign, TestInPattern).Fixf(TestInPatternFix)
	case p.atLabel():
		p.fail(p.peek(0).span, labelOnTest).Fixf("remove %s:", p.peek(0).span.Text())
	case !p.atAtom():
		p.expected("a token after "+sign.Text()).Fixf(`write a test as in %s"else", or put %[1]s in double quotes`, sign.Text())
	}
	e := &Expr{Op: Test, Text: sign.Text(), Args: []*Expr{p.levelled()}}
	e.Span = sign.To(p.last().span)
	if next := p.peek(0).span; postfixOps[next.Text()] != Bad {
		p.fail(next, "a test reads nothing, so it cannot take %s", next.Text()).Fixf("remove the %s", next.Text())
	}
	return e
}

const labelOnTest = "a test gives no node, so it takes no label"

// The message for a test in a pattern. For a fragment, only its use shows that it is one.
const (
	TestInPattern    = "a test with & or ! can stand only in a rule"
	TestInPatternFix = "end the token with followed_by(...) or not_followed_by(...)"
)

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

func (p *parser) atLabel() bool { return p.peek(0).kind == word && p.peek(1).is(":") }

// labelled = (name ":")? postfix
func (p *parser) labelled() *Expr {
	if p.failed || !p.atLabel() {
		return p.postfix()
	}
	label := p.newName(LabelName)
	if p.advance(); p.atLabel() {
		p.fail(p.peek(0).span, "a part can have only one label").Fixf("remove %s: or %s:", label.Text, p.peek(0).span.Text())
	}
	if p.atTest() {
		p.fail(label.Span, labelOnTest).Fixf("remove %s:", label.Text)
	}
	e := p.postfix()
	return &Expr{Op: Labelled, Span: label.Span.To(p.last().span), Text: label.Text, Args: []*Expr{e}}
}

// postfix = levelled (("?" | "*" | "+") "?"?)?
func (p *parser) postfix() *Expr {
	start := p.peek(0).span
	e := p.levelled()
	if !p.failed && p.peek(0).is("{") && p.peek(1).kind == number {
		p.fail(p.peek(0).span, "a count can stand only within a /pattern/, as in /[0-9]{1,3}/").Fixf("write the repetition out: X X? X? for X{1,3}")
	}
	op, found := postfixOps[p.peek(0).span.Text()]
	if !found || p.failed {
		return e
	}
	first := p.advance().span
	lazy := p.accept("?")
	if lazy && p.inToken() {
		p.fail(first.To(p.last().span), LazyPattern).Fixf(LazyPatternFix)
	}
	return &Expr{Op: op, Span: start.To(p.last().span), Lazy: lazy, Args: []*Expr{e}}
}

// levelled = name "@" name | atom
func (p *parser) levelled() *Expr {
	e := p.atom()
	if p.failed || !p.peek(0).is("@") {
		return e
	}
	if p.inToken() || e.Op != Reference || p.last().kind != word {
		p.fail(p.peek(0).span, MisplacedLevel).Fixf(MisplacedLevelFix)
		return e
	}
	if p.advance(); p.peek(0).kind != word || p.atDefinition() {
		p.expected("the name of an alternative after @").Fixf(MisplacedLevelFix)
		return e
	}
	level := p.name(AlternativeName)
	return &Expr{Op: AtLevel, Span: e.Span.To(level.Span), Text: level.Text, Args: []*Expr{e}}
}

// The message for an "@" in the wrong place.
const (
	MisplacedLevel    = "a level with @ can stand only in a rule, after the name of a rule"
	MisplacedLevelFix = "write it as in expr@Sum, where an alternative of expr has -> Sum"
)

// The message for a lazy repetition in a pattern. For a fragment, only its use shows that it is one.
const (
	LazyPattern    = "a repetition cannot be lazy: the longest match wins"
	LazyPatternFix = `for text up to a delimiter, use until, as in "/*" until("*/")`
)

func (p *parser) inToken() bool { return p.within == "token" || p.within == "skip" }

func (p *parser) atAtom() bool {
	switch x := p.peek(0); {
	case p.failed:
		return false
	case x.kind == word:
		endsPattern := p.inToken() && p.atClause() && !p.fragments[x.span.Text()]
		return !p.atDefinition() && !endsPattern
	default:
		return x.kind == literal || x.kind == regexp || x.is("(")
	}
}

// atom = literal | regexp | name | "(" choice ")" | ("until" | "until_line") "(" choice ")" | "nested" "(" choice "," choice ")"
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
	case x.is("("):
		e := p.choice()
		if p.peek(0).is("->") && p.within == "rule" {
			p.fail(p.peek(0).span, "only a whole alternative of a rule can have a name or marks").
				Fixf("close the parentheses before ->, or move them into a rule of their own")
		}
		p.expect(")")
		return e
	case isCall && x.is("until"):
		return p.call(Until, 1)
	case isCall && x.is(UntilLineWord) && !p.untilLineIsName:
		return p.call(UntilLine, 1)
	case isCall && x.is("nested"):
		return p.call(Nested, 2)
	default:
		return leaf(x)
	}
}

// leaf returns the expression that a literal, a regexp or a word is.
func leaf(x *lexeme) *Expr {
	switch x.kind {
	case literal:
		return &Expr{Op: Literal, Span: x.span, Text: x.value, Fold: x.fold}
	case regexp:
		return &Expr{Op: Regexp, Span: x.span, Text: x.value}
	}
	x.role = SymbolName
	return &Expr{Op: Reference, Span: x.span, Text: x.span.Text()}
}

// isWhole reports whether the declaration was read to its end without a fault.
func (p *parser) isWhole() bool { return !p.failed && (p.peek(0).is(";") || p.atDefinition()) }

// faulty returns a Bad for the declaration of name, which keeps the part that could be read.
func faulty(name Name, part *Expr) *Expr {
	e := &Expr{Op: Bad, Span: name.Span}
	if part != nil {
		e.Args = []*Expr{part}
	}
	return e
}

func (p *parser) call(op Op, arity int) *Expr {
	e := &Expr{Op: op, Span: p.last().span}
	p.peek(0).opensArg = true
	p.expect("(")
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
