package model

import (
	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/generator/internal/syntax"
)

// The kinds that an indentation declares.
const (
	indentName = "Indent"
	dedentName = "Dedent"
)

// An Indentation makes tokens of the changes in the indentation of lines. All its kinds differ.
type Indentation struct {
	Span                    diag.Span
	Newline, Indent, Dedent int
	Pairs                   [][2]int // an opener and its closer, between which Newline is skipped
}

func (c *checker) noteIndentation(d *syntax.Indentation) {
	if c.indentation != nil {
		c.reportTwice("indentation", d.Word.Span, c.indentation.Word.Span, "remove one")
		return
	}
	c.indentation, c.indentationPlace = d, c.place
}

// declareIndentation declares Indent and Dedent, unless the grammar has done so with kind, as it must to use "as".
func (c *checker) declareIndentation() {
	if c.indentation == nil {
		return
	}
	c.place = c.indentationPlace
	for _, name := range []string{indentName, dedentName} {
		if s := c.symbols[name]; s == nil {
			c.define(syntax.Name{Text: name, Span: c.indentation.Word.Span}, kindRole, nil, nil)
		} else if s.role != kindRole {
			c.list.Errorf(s.name.Span, "%s is the name of a kind that indentation declares", name).
				NoteAtf(c.indentation.Word.Span, "it is declared here").Fixf("choose another name")
		}
	}
}

func (c *checker) resolveIndentation() {
	d := c.indentation
	if d == nil {
		return
	}
	result := &Indentation{Span: d.Word.Span, Indent: c.symbols[indentName].kind, Dedent: c.symbols[dedentName].kind}
	sound := c.symbols[indentName].role == kindRole && c.symbols[dedentName].role == kindRole
	for _, kind := range []*Kind{c.Kinds[result.Indent], c.Kinds[result.Dedent]} {
		if sound && len(kind.Tokens) > 0 {
			c.list.Errorf(kind.Tokens[0].Span, "only indentation can give the kind %s", kind.Name).Fixf("remove type(%s)", kind.Name)
		}
	}
	seen := map[int]diag.Span{}
	kindOf := func(e *syntax.Expr) int {
		kind := c.layoutKind(e, seen)
		sound = sound && kind != KindError
		return kind
	}
	result.Newline = kindOf(d.Newline)
	for rest := d.Except; len(rest) > 0; rest = rest[2:] {
		if len(rest) == 1 {
			if rest[0].Op != syntax.Bad {
				c.list.Errorf(rest[0].Span, "%s has no closer: except takes pairs", rest[0]).Fixf(`write each opener and then its closer, as in except "(" ")"`)
			}
			return
		}
		result.Pairs = append(result.Pairs, [2]int{kindOf(rest[0]), kindOf(rest[1])})
	}
	if sound {
		c.Indentation = result
	}
}

// layoutKind returns the kind of one part of the indentation, or KindError after a fault. It adds it to those seen.
func (c *checker) layoutKind(e *syntax.Expr, seen map[int]diag.Span) int {
	kinds := c.declaredKinds(e, "indentation")
	if len(kinds) == 0 {
		return KindError
	}
	kind := kinds[0]
	if e.Op == syntax.Literal && len(kinds) > 1 {
		c.list.Errorf(e.Span, "%s is both %s and %s", e, c.Kinds[kinds[0]].Name, c.Kinds[kinds[1]].Name).Fixf("name the token that you mean")
	} else if first, found := seen[kind]; found {
		c.list.Errorf(e.Span, "%s stands twice in indentation", e).NoteAtf(first, "it first stands here").
			Fixf("give each bracket a token of its own, or remove the pair")
	} else if len(c.Kinds[kind].Tokens) == 0 {
		c.list.Errorf(e.Span, "no token gives the kind %s, so indentation never sees it", e.Text).Fixf("name a token")
	} else {
		seen[kind] = e.Span
		return kind
	}
	return KindError
}
