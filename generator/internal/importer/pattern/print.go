package pattern

import (
	"strings"

	"github.com/prattail/rules_prattail/internal/ucd"
)

// A Comment is one from the source. Written is set once it is in the output.
type Comment struct {
	Text    string
	OwnLine bool
	Written bool
}

// Write returns c with the white space that keeps it in its place, and marks it as written.
func (c *Comment) Write() string {
	c.Written = true
	if c.OwnLine {
		return "\n" + c.Text
	}
	return " " + c.Text
}

// maxRegexpWidth keeps classes that are joined into one /pattern/ within a line.
const maxRegexpWidth = 80

// How tightly each operator binds.
const (
	choiceLevel = iota + 1
	minusLevel
	sequenceLevel
	postfixLevel
)

var postfixes = map[Op]string{Optional: "?", Star: "*", Plus: "+"}

type printer struct {
	strings.Builder
	comments bool
}

// String returns n in the grammar language, on one line.
func (n *Node) String() string {
	var p printer
	p.node(n, 0)
	return p.String()
}

// Commented is like String, with the comments of n's alternatives. Those of the last are left to the caller.
func (n *Node) Commented() string {
	p := printer{comments: true}
	p.node(n, 0)
	return p.String()
}

// node writes n as an operand of an operator of the level outer.
func (p *printer) node(n *Node, outer int) {
	if text, ok := n.regexp(); ok && (outer < postfixLevel || n.Op == Class) {
		p.WriteString("/" + text + "/")
		return
	}
	switch {
	case n.Op == Literal || n.IsEmpty():
		p.WriteString(ucd.Quote(n.Text))
		if n.Fold {
			p.WriteByte('i')
		}
	case n.IsNothing():
		p.WriteString(`/[^\x00-\x{10FFFF}]/`)
	case n.Op == Ref:
		p.WriteString(n.Def.Name)
	case n.Op == EOF:
		p.WriteString("EOF")
	case n.Op == Until:
		p.WriteString("until(")
		p.node(n.Args[0], 0)
		p.WriteByte(')')
	case n.Op == Nested && n.Text != "":
		p.WriteString(n.Text)
	case n.Op == Nested:
		p.WriteString("nested(" + n.Args[0].String() + ", " + n.Args[1].String() + ")")
	case n.Op == Labelled:
		// Before a ?, * or + it needs no parentheses either, since label:x* labels each x.
		p.WriteString(n.Text + ":")
		p.node(n.Args[0], max(outer, sequenceLevel))
	case n.Op == Marks:
		if p.node(n.Args[0], choiceLevel); n.Text != "" {
			p.WriteString(" -> " + n.Text)
		}
	case n.Op == Choice:
		p.choice(joinClasses(n.Args), outer)
	case n.Op == Minus:
		p.group(outer >= minusLevel, func() {
			p.node(n.Args[0], minusLevel)
			p.WriteString(" - ")
			p.node(n.Args[1], minusLevel)
		})
	case n.Op == Sequence:
		p.group(outer >= sequenceLevel, func() { p.sequence(n.Args) })
	default:
		p.repeat(n, outer)
	}
}

func (p *printer) group(parenthesize bool, write func()) {
	if parenthesize {
		p.WriteByte('(')
		defer p.WriteByte(')')
	}
	write()
}

func (p *printer) repeat(n *Node, outer int) {
	p.group(outer >= postfixLevel, func() {
		p.node(n.Args[0], postfixLevel)
		if p.WriteString(postfixes[n.Op]); n.Lazy {
			p.WriteByte('?')
		}
	})
}

func (p *printer) choice(args []*Node, outer int) {
	if len(args) == 1 {
		p.node(args[0], outer)
		return
	}
	p.group(outer >= choiceLevel, func() {
		for i, arg := range args {
			if i > 0 {
				p.WriteString(" | ")
			}
			p.node(arg, choiceLevel)
			if i < len(args)-1 || outer > 0 {
				p.commentsOf(arg)
			}
		}
	})
}

func (p *printer) commentsOf(n *Node) {
	for _, comment := range n.Comments {
		if p.comments && !comment.Written {
			p.WriteString(comment.Write())
			if strings.HasPrefix(comment.Text, "//") {
				p.WriteByte('\n')
			}
		}
	}
}

// sequence writes neighbouring classes as one /pattern/.
func (p *printer) sequence(args []*Node) {
	for i := 0; i < len(args); i++ {
		if i > 0 {
			p.WriteByte(' ')
		}
		text, ok := args[i].regexp()
		if !ok {
			p.node(args[i], sequenceLevel)
			continue
		}
		for ; i+1 < len(args); i++ {
			next, ok := args[i+1].regexp()
			if !ok || len(text)+len(next) > maxRegexpWidth {
				break
			}
			text += next
		}
		p.WriteString("/" + text + "/")
	}
}

// regexp returns the RE2 form of a class, or of a repeated one.
func (n *Node) regexp() (text string, ok bool) {
	suffix := postfixes[n.Op]
	if suffix != "" {
		n = n.Args[0]
	}
	if n.Op == Choice && len(n.Args) <= maxRegexpWidth {
		if joined := joinClasses(n.Args); len(joined) == 1 {
			n = joined[0]
		}
	}
	switch {
	case n.Op != Class:
		return "", false
	case n.Text == "^":
		return "(?s:.)" + suffix, true
	case strings.HasPrefix(n.Text, `\p{`) && strings.IndexByte(n.Text, '}') == len(n.Text)-1:
		return n.Text + suffix, true
	}
	return "[" + n.Text + "]" + suffix, true
}

// joinClasses makes one class of alternatives such as 'a'..'z' | '_'. The results serve only for printing.
func joinClasses(args []*Node) []*Node {
	var result []*Node
	for len(args) > 0 {
		text, count, hasClass := "", 0, false
		for _, arg := range args {
			member, ok := arg.memberText()
			if !ok || len(text)+len(member) > maxRegexpWidth {
				break
			}
			text, count, hasClass = text+member, count+1, hasClass || arg.Op == Class
			if len(arg.Comments) > 0 {
				break
			}
		}
		if !hasClass || len(args[count-1].Comments) > 0 {
			result, args = append(result, args[0]), args[1:]
			continue
		}
		result, args = append(result, &Node{Op: Class, Text: text}), args[count:]
	}
	return result
}

func (n *Node) memberText() (text string, ok bool) {
	if n.Op == Literal && !n.Fold && n.facts().oneCharacter {
		return spell([]rune(n.Text)[0], false), true
	}
	return n.Text, n.Op == Class && !strings.HasPrefix(n.Text, "^")
}
