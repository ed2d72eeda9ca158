package pattern

import (
	"github.com/prattail/rules_prattail/automata"
	"github.com/prattail/rules_prattail/internal/ucd"
)

// EndByte stands for EOF in an [automata.Expr]. It is never part of UTF-8.
const EndByte = 0xFF

// A Compiler turns translated patterns into expressions of package automata. The zero value is ready to use.
type Compiler struct {
	// samples, if set, are the only characters that the expressions need to match.
	samples []rune
	exprs   map[*Node]*automata.Expr
}

// Expr returns the expression for n.
func (c *Compiler) Expr(n *Node) *automata.Expr {
	if c.exprs == nil {
		c.exprs = map[*Node]*automata.Expr{}
	}
	if c.exprs[n] == nil {
		c.exprs[n] = c.newExpr(n)
	}
	return c.exprs[n]
}

func (c *Compiler) newExpr(n *Node) *automata.Expr {
	if n.Op == Ref {
		return c.Expr(n.Def.Body)
	}
	if set, ok := n.AsSet(); ok && n.Op != Literal {
		return c.class(set)
	}
	var args []*automata.Expr
	for _, arg := range n.Args {
		args = append(args, c.Expr(arg))
	}
	switch n.Op {
	case Literal:
		return c.literal(n)
	case EOF:
		return automata.Bytes(automata.Range{Lo: EndByte, Hi: EndByte})
	case Sequence:
		return automata.Concat(args...)
	case Choice:
		return automata.Alt(args...)
	case Optional:
		return automata.Repeat(args[0], 0, 1)
	case Star:
		return automata.Repeat(args[0], 0, automata.Unbounded)
	case Plus:
		return automata.Repeat(args[0], 1, automata.Unbounded)
	case Minus:
		return automata.Minus(args[0], args[1])
	case Until:
		return automata.Shortest(automata.Concat(automata.Repeat(c.class(everything), 0, automata.Unbounded), args[0]))
	}
	return args[2]
}

func (c *Compiler) literal(n *Node) *automata.Expr {
	if !n.Fold {
		return automata.Literal(n.Text)
	} else if c.samples == nil {
		return automata.Folded(n.Text)
	}
	var letters []*automata.Expr
	for _, r := range n.Text {
		letters = append(letters, c.class(n.letter(r)))
	}
	return automata.Concat(letters...)
}

func (c *Compiler) class(s ucd.Set) *automata.Expr {
	var ranges []automata.Range
	if c.samples == nil {
		for _, r := range s {
			ranges = append(ranges, automata.Range(r))
		}
	}
	for _, r := range c.samples {
		if s.Contains(r) {
			ranges = append(ranges, automata.Range{Lo: r, Hi: r})
		}
	}
	return automata.Runes(ranges...)
}
