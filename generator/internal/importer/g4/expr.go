package g4

import (
	"slices"
	"strings"

	"github.com/prattail/rules_prattail/generator/internal/diag"
)

// maxNesting bounds parentheses within parentheses, and so the recursion of every later stage.
const maxNesting = 50

var postfixOps = map[byte]Op{'?': Optional, '*': Star, '+': Plus}

// alternatives = alternative ("|" alternative)*
func (p *parser) alternatives() *Expr {
	start := p.pos
	if p.depth++; p.depth > maxNesting {
		p.fail(p.file.Span(p.end-1, p.end), "parentheses are nested more than %d deep", maxNesting)
	}
	p.rule.Comments = append(p.rule.Comments, p.takeComments()...)
	block := &Expr{Op: Block}
	for more := true; more; more = p.accept("|") {
		block.Args = append(block.Args, p.alternative())
	}
	if commands := p.rule.Commands; commands != nil && (p.depth > 1 || len(block.Args) > 1) {
		p.fail(commands[0].Span, "a command must end the rule's only alternative").
			Fixf("put the alternatives in parentheses, and the command after them")
	}
	p.depth--
	block.Span = p.since(start)
	return block
}

// alternative = elementOptions? element* ("->" command ("," command)* | "#" name)?
func (p *parser) alternative() *Expr {
	start := p.pos
	e := &Expr{Op: Alternative, Right: slices.Contains(p.elementOptions(), "assoc=right")}
	for !p.failed && p.atElement() {
		e.Comments = append(e.Comments, p.takeComments()...)
		e.Args = append(e.Args, p.element())
	}
	for more := p.inLexer && p.accept("->"); more; more = p.accept(",") {
		p.rule.Commands = append(p.rule.Commands, p.command())
	}
	if !p.inLexer && p.accept("#") {
		e.Label = p.name()
	}
	e.Span, e.Comments = p.since(start), append(e.Comments, p.takeComments()...)
	return e
}

// command = name ("(" word ")")?
func (p *parser) command() Command {
	c := Command{Name: p.name()}
	if p.accept("(") {
		c.Argument = p.word()
		p.expect(")")
	}
	c.Span = p.since(c.Name.Span.Start)
	return c
}

// elementOptions = ("<" value ("=" value)? ("," value ("=" value)?)* ">")?
func (p *parser) elementOptions() []string {
	if !p.accept("<") {
		return nil
	}
	var options []string
	for more := true; more; more = p.accept(",") {
		option := p.value().Text
		if p.accept("=") {
			option += "=" + p.value().Text
		}
		options = append(options, option)
	}
	p.expect(">")
	return options
}

// atElement stops at a word before a colon: that starts a rule, so a semicolon is missing.
func (p *parser) atElement() bool {
	if p.peekWord() != "" {
		return !strings.HasPrefix(p.afterWord(), ":")
	}
	return p.rest() != "" && strings.IndexByte("'[.~({", p.rest()[0]) >= 0
}

// element = action "?"? elementOptions | (name ("=" | "+="))? atom (("?" | "*" | "+") "?"?)?
func (p *parser) element() *Expr {
	start := p.pos
	if p.at("{") {
		p.code('{', '}')
		if p.accept("?") {
			p.addCode(start, "predicate")
		} else {
			p.addCode(start, "action")
		}
		p.elementOptions()
		return &Expr{Op: Embedded, Span: p.since(start)}
	}
	var label Name
	if after := p.afterWord(); p.peekWord() != "" && (strings.HasPrefix(after, "=") || strings.HasPrefix(after, "+=")) {
		label = p.name()
		p.accept("+")
		p.expect("=")
	}
	e := p.atom()
	if e.Label = label; p.rest() == "" {
		return e
	}
	op, found := postfixOps[p.rest()[0]]
	if !found {
		return e
	}
	p.take(1)
	lazy := p.accept("?")
	return &Expr{Op: op, Span: p.since(start), Lazy: lazy, Args: []*Expr{e}}
}

// atom = "~"? operand
func (p *parser) atom() *Expr {
	start := p.pos
	if !p.accept("~") {
		return p.operand()
	}
	operand := p.operand()
	return &Expr{Op: Not, Span: p.since(start), Args: []*Expr{operand}}
}

// operand = block | set | (literal (".." literal)? | "." | name arguments?) elementOptions
func (p *parser) operand() *Expr {
	var e *Expr
	switch {
	case p.accept("("):
		return p.block()
	case p.at("[") && p.inLexer:
		return p.set()
	case p.at("'"):
		if e = p.literal(); p.inLexer && p.accept("..") {
			e = p.rangeFrom(e)
		}
	case p.at("."):
		e = &Expr{Op: Wildcard, Span: p.take(1)}
	case p.peekWord() == "":
		p.expected("a literal, a name or a group")
		return &Expr{Op: Embedded}
	default:
		e = &Expr{Op: Reference, Span: p.name().Span}
		if start := p.pos; !p.inLexer && p.at("[") {
			p.code('[', ']')
			p.addCode(start, "argument")
		}
	}
	p.elementOptions()
	return e
}

// block = "(" (prelude ":")? alternatives ")"
func (p *parser) block() *Expr {
	open := p.file.Span(p.end-1, p.end)
	if p.acceptSection("options") {
		p.rule.Options = append(p.rule.Options, p.options()...)
	}
	for p.at("@") {
		p.rule.Code = append(p.rule.Code, p.namedAction())
	}
	p.accept(":")
	e := p.alternatives()
	if !p.accept(")") {
		p.expected(`")"`).NoteAtf(open, "the group starts here")
	}
	return e
}

func (p *parser) rangeFrom(first *Expr) *Expr {
	if !p.at("'") {
		p.expected("a literal")
		return first
	}
	last := p.literal()
	span := first.Span.To(last.Span)
	m := Member{Span: span, Lo: p.rangeEnd(first.Runes, span), Hi: p.rangeEnd(last.Runes, span)}
	p.checkRange(m)
	return &Expr{Op: Set, Span: span, Members: []Member{m}}
}

func (p *parser) rangeEnd(runes []rune, span diag.Span) rune {
	if len(runes) != 1 {
		p.fail(span, "each end of a range must be one character")
		return 0
	}
	return runes[0]
}
