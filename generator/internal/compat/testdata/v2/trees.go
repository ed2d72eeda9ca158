package main

import (
	"fmt"
	gostrings "strings"
)

const program = `# A comment.
if f(a, 2) < 3:
  x = -a^2^b * (3 - 4 + 5) /* why */
  for i in 1..9
else:
  größe: long long int
"a${b}c"
[=[ ]] ]=]
`

func spell(e ExprNode) string {
	switch e := e.(type) {
	case ParenNode:
		return spell(e.Inner())
	case CallNode:
		return fmt.Sprint(spell(e.Callee()), e.Args())
	case PowerNode:
		return "(^ " + spell(e.Left()) + " " + spell(e.Right()) + ")"
	case NegateNode:
		return "(- " + spell(e.Operand()) + ")"
	case ProductNode:
		return "(" + e.Op().Token().Text + " " + spell(e.Left()) + " " + spell(e.Right()) + ")"
	case SumNode:
		return "(" + e.Op().Kind().String() + " " + spell(e.Left()) + " " + spell(e.Right()) + ")"
	case LessNode:
		return "(< " + spell(e.Left()) + " " + spell(e.Right()) + ")"
	case OtherExprNode:
		return "other"
	}
	return e.Text()
}

func useViews() {
	root := must(Parse(RuleFile, program))
	seen := map[View]bool{}
	root.Inspect(func(v View) bool {
		seen[v] = true
		switch v := v.(type) {
		case IfNode:
			show(spell(v.Test()), len(v.Body().Stmts()), v.Rest().Exists(), v.Rest().Position())
		case AssignNode:
			show(v.Target(), spell(v.Value()), v.Text(), program[v.Node().Start:v.Node().End])
		case ForNode:
			show(v.Name().Text(), v.Start().Text(), v.End().Position())
		case DeclareNode:
			show(v.Text_(), v.Parent().Token(), v.Parent().Position())
		case OtherStmtNode:
			fmt.Printf("%T\n", v.Choice())
		case StringNode:
			fmt.Printf("%q\n", v.Parts())
		}
		_, isCall := v.(CallNode)
		return !isCall
	})
	first := root.AsFile().Stmts()[0]
	show(len(seen), seen[first], first.Node() == root.Children[0], first.Node().View() == View(first))

	missing := must(Parse(RuleStmt, "if a:\n  b\n")).AsStmt().(IfNode).Rest()
	show(missing.Exists(), missing.Node() == nil, missing, missing.Text(), missing.Position().Line, len(missing.Stmts()))
	show(root.AsExpr().Exists(), spell(root.AsExpr()), (*Node)(nil).AsFile().Exists(), (*Node)(nil).View().Exists())
}

func useNodes() {
	l := NewLexer("é = 1+\"b\" # c\n")
	l.KeepSkipped(true)
	l.SetPositionStyle(LexerPositionStyle{Bytes: true})
	root := must(NewParser(l, RuleStmt).Tree())
	l.Reset("the tree outlives\nthe lexer's input")
	for n := range root.All() {
		fmt.Printf("%d %v %q %d-%d %v-%v %d %q %q", n.Rule, n.Token.Kind, n.Token.Text, n.Start, n.End, n.Position(), n.EndPosition(), len(n.Children), n.Alt(), n.Label())
		show("", n.Skipped, n.Discarded, n.Err == nil)
	}
	show(root, root.Child(RuleExpr), root.Child(RuleBlock).Child(RuleStmt) == nil)
	fmt.Printf("%q\n", root.View().Text())
	visited := 0
	root.Walk(func(n *Node) bool {
		visited++
		return n.Rule != RuleExpr
	})
	show(visited)

	// The fields are the tree: a program may rewrite them, and views and methods follow.
	sum := must(Parse(RuleExpr, "1 + 2"))
	sum.Children[0].Children[0].Token.Text = "7"
	sum.Children = append(sum.Children, &Node{Token: Token{KindName, 6, "more"}})
	show(sum, sum.AsExpr().(SumNode).Left().Text(), sum.Children[1].Token.Text)

	// A tree stays as it is when its parser is used again.
	l = NewLexer("f(1)")
	p := NewParser(l, RuleExpr)
	earlier := must(p.Tree())
	l.Reset("2 * 3")
	p.Reset(RuleExpr)
	show(must(p.Tree()), earlier, must(ListParse(ListRuleList, "[a, b: 1, []]")))

	chain := must(Parse(RuleExpr, "1"+gostrings.Repeat("+1", 5000)))
	show(len(chain.String()), chain.End)
}
