package lower

import (
	"unicode"

	"github.com/prattail/rules_prattail/automata"
	"github.com/prattail/rules_prattail/generator/internal/model"
	"github.com/prattail/rules_prattail/generator/internal/syntax"
	"github.com/prattail/rules_prattail/internal/ucd"
)

// A pattern is a lowered expression.
type pattern struct {
	expr        *automata.Expr // nil after an error; only the opener of a nested token
	atEnd       *automata.Expr // what it matches by way of EOF, or nil
	open, close string         // if it is nested
}

// pattern lowers e once, however many times it is named.
func (l *lowerer) pattern(e *syntax.Expr) *pattern {
	if l.patterns[e] == nil {
		p := l.newPattern(e)
		l.patterns[e] = &p
	}
	return l.patterns[e]
}

const mayEndInEOF = true

// part lowers an expression that is less than a whole token.
func (l *lowerer) part(e *syntax.Expr, isLast bool) pattern {
	switch p := l.pattern(e); {
	case p.open != "":
		l.list.Errorf(e.Span, "nested must be the whole pattern of a token").
			Fixf("give it a token of its own; -> type(Name) lets two tokens share a kind")
	case p.atEnd != nil && !isLast:
		l.list.Errorf(e.Span, "EOF can stand only at the end of a pattern").Fixf("move it to the end, or use followed_by(EOF)")
	default:
		return *p
	}
	return pattern{}
}

func (l *lowerer) newPattern(e *syntax.Expr) pattern {
	switch e.Op {
	case syntax.Bad:
		return pattern{}
	case syntax.Literal:
		return pattern{expr: l.literal(e)}
	case syntax.Regexp:
		return pattern{expr: l.regexp(e)}
	case syntax.Nested:
		return l.nested(e)
	case syntax.Reference:
		if e.Text == model.EOF {
			return pattern{expr: automata.Alt(), atEnd: automata.Concat()}
		}
		return *l.pattern(l.grammar.Definitions[e.Text])
	}

	var args, atEnds []*automata.Expr
	ok := true
	for i, arg := range e.Args {
		p := l.part(arg, e.Op == syntax.Choice || e.Op == syntax.Optional || e.Op == syntax.Sequence && i == len(e.Args)-1)
		args, ok = append(args, p.expr), ok && p.expr != nil
		if p.atEnd != nil {
			atEnds = append(atEnds, p.atEnd)
		}
	}
	if !ok {
		return pattern{}
	}
	result := pattern{expr: l.combine(e.Op, args)}
	if len(atEnds) > 0 {
		result.atEnd = automata.Alt(atEnds...)
		if e.Op == syntax.Sequence {
			result.atEnd = automata.Concat(automata.Concat(args[:len(args)-1]...), result.atEnd)
		}
	}
	return result
}

func (l *lowerer) combine(op syntax.Op, args []*automata.Expr) *automata.Expr {
	switch op {
	case syntax.Sequence:
		return automata.Concat(args...)
	case syntax.Choice:
		return automata.Alt(args...)
	case syntax.Difference:
		return automata.Minus(args[0], automata.Alt(args[1:]...))
	case syntax.Optional:
		return automata.Repeat(args[0], 0, 1)
	case syntax.Star:
		return automata.Repeat(args[0], 0, automata.Unbounded)
	case syntax.Plus:
		return automata.Repeat(args[0], 1, automata.Unbounded)
	}
	return automata.Shortest(automata.Concat(l.anyText(), args[0]))
}

func (l *lowerer) anyCharacter() *automata.Expr {
	if l.grammar.Options.Bytes {
		return automata.Bytes(automata.Range{Hi: 0xFF})
	}
	return automata.Runes(automata.Range{Hi: unicode.MaxRune})
}

func (l *lowerer) anyText() *automata.Expr {
	return automata.Repeat(l.anyCharacter(), 0, automata.Unbounded)
}

func (l *lowerer) nested(e *syntax.Expr) pattern {
	var delimiters []string
	for _, arg := range e.Args {
		if l.pattern(arg).expr == nil {
			continue
		}
		literal := arg
		for literal.Op == syntax.Reference && literal.Text != model.EOF {
			literal = l.grammar.Definitions[literal.Text]
		}
		if literal.Op != syntax.Literal || literal.Fold || literal.Text == "" {
			l.list.Errorf(arg.Span, "a delimiter of nested must be a plain literal that is not empty").
				Fixf("for other delimiters, use a mode with push and pop")
			continue
		}
		delimiters = append(delimiters, literal.Text)
	}
	if len(delimiters) < 2 {
		return pattern{}
	}
	open, close := delimiters[0], delimiters[1]
	if open == close {
		l.list.Errorf(e.Span, "nested needs two different delimiters").Fixf("write %s until(%[1]s)", ucd.Quote(open))
		return pattern{}
	}
	return pattern{expr: automata.Literal(open), open: open, close: close}
}
