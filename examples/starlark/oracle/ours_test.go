package oracle

import (
	"fmt"
	"strings"

	"github.com/prattail/rules_prattail/examples/starlark"
)

// form returns a part of a shape: the S-expression in which the two parsers' trees are compared.
func form(head string, parts ...string) string {
	return "(" + head + " " + strings.Join(parts, " ") + ")"
}

const absent = "_"

func each[T any](items []T, shape func(T) string) string {
	var parts []string
	for _, item := range items {
		parts = append(parts, shape(item))
	}
	return "[" + strings.Join(parts, " ") + "]"
}

// leaf drops carriage returns, which go.starlark.net turns into line feeds within strings.
func leaf(text string) string {
	return strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text)
}

// ours gives the shapes of the example's trees for one source. It reads them only through their labels.
type ours struct{ src string }

func ourShape(src string) (string, error) {
	file, err := starlark.ParseFile(src)
	if err != nil {
		return "", err
	}
	return list(ours{src}, file.Statements()), nil
}

func list[V starlark.View](o ours, views []V) string {
	return each(views, func(v V) string { return o.shape(v) })
}

// tuple is for a list that has no brackets of its own.
func tuple[V starlark.View](o ours, views []V) string {
	switch len(views) {
	case 0:
		return absent
	case 1:
		return o.shape(views[0])
	}
	return form("tuple", list(o, views))
}

func (o ours) shape(v starlark.View) string {
	if !v.Exists() {
		return absent
	}
	switch v := v.(type) {
	case starlark.SuiteNode:
		return list(o, v.Statements())
	case starlark.DefStmtNode:
		return form("def", v.Name().Text(), list(o, v.Parameters()), o.shape(v.Body()))
	case starlark.IfStmtNode:
		rest := o.shape(v.Else())
		for elifs := v.Elifs(); len(elifs) > 0; elifs = elifs[:len(elifs)-1] {
			last := elifs[len(elifs)-1]
			rest = "[" + form("if", o.shape(last.Test()), o.shape(last.Body()), rest) + "]"
		}
		return form("if", o.shape(v.Test()), o.shape(v.Body()), rest)
	case starlark.ForStmtNode:
		return form("for", tuple(o, v.Variables()), tuple(o, v.Items()), o.shape(v.Body()))
	case starlark.WhileStmtNode:
		return form("while", o.shape(v.Test()), o.shape(v.Body()))
	case starlark.ReturnStmtNode:
		return form("return", tuple(o, v.Items()))
	case starlark.BreakStmtNode, starlark.ContinueStmtNode, starlark.PassStmtNode:
		return v.Text()
	case starlark.LoadStmtNode:
		return form("load", leaf(v.Module().Text()), list(o, v.Symbols()))
	case starlark.SymbolNode:
		return form("symbol", v.Local().Text(), unquote(v.Original().Text()))
	case starlark.ExprOrAssignStmtNode:
		if !v.Op().Exists() {
			return tuple(o, v.Left())
		}
		return form(v.Op().Text(), tuple(o, v.Left()), tuple(o, v.Right()))
	case starlark.ParameterNode:
		return o.marked(v.Star(), v.Name(), v.Default())
	case starlark.ArgumentNode:
		return o.marked(v.Star(), v.Name(), v.Value())
	}
	return o.expression(v)
}

// marked is for a parameter or an argument.
func (o ours) marked(star, name starlark.TokenView, value starlark.ExpressionNode) string {
	var only starlark.View = name
	if value.Exists() {
		only = value
	}
	switch {
	case star.Exists():
		return form(star.Text(), o.shape(only))
	case name.Exists() && value.Exists():
		return form("=", name.Text(), o.shape(value))
	}
	return o.shape(only)
}

func (o ours) expression(v starlark.View) string {
	switch v := v.(type) {
	case starlark.TokenView, starlark.NameNode, starlark.LiteralNode:
		return leaf(v.Text())
	case starlark.PrimaryExprNode:
		// A loop variable has no named alternatives, so it is read again as a statement.
		shape, _ := ourShape(o.src[v.Node().Start:v.Node().End])
		return strings.TrimSuffix(strings.TrimPrefix(shape, "["), "]")
	case starlark.ParenNode:
		return form("paren", o.shape(v.Inner()))
	case starlark.TupleNode:
		return form("paren", form("tuple", list(o, v.Items())))
	case starlark.ListNode:
		return form("list", list(o, v.Items()), list(o, v.Clauses()))
	case starlark.DictNode:
		return form("dict", list(o, v.Entries()), list(o, v.Clauses()))
	case starlark.EntryNode:
		return form(":", o.shape(v.Key()), o.shape(v.Value()))
	case starlark.ForClauseNode:
		return form("for", tuple(o, v.Variables()), o.shape(v.Over()))
	case starlark.IfClauseNode:
		return form("if", o.shape(v.Test()))
	case starlark.DotNode:
		return form(".", o.shape(v.Operand()), v.Name().Text())
	case starlark.CallNode:
		return form("call", o.shape(v.Callee()), list(o, v.Arguments()))
	case starlark.IndexNode:
		return form("index", o.shape(v.Operand()), tuple(o, v.Items()))
	case starlark.SliceNode:
		return form("slice", o.shape(v.Operand()), tuple(o, v.Low()), o.shape(v.High()), o.shape(v.Step()))
	case starlark.UnaryNode:
		return form(v.Op().Text(), o.shape(v.Operand()))
	case starlark.NotNode:
		return form("not", o.shape(v.Operand()))
	case starlark.BinaryNode:
		return form(v.Op().Text(), o.shape(v.Left()), o.shape(v.Right()))
	case starlark.LogicalNode:
		return form(v.Op().Text(), o.shape(v.Left()), o.shape(v.Right()))
	case starlark.NotInNode:
		return form("not in", o.shape(v.Left()), o.shape(v.Right()))
	case starlark.ConditionalNode:
		return form("conditional", o.shape(v.Yes()), o.shape(v.Test()), o.shape(v.No()))
	case starlark.LambdaNode:
		return form("lambda", list(o, v.Parameters()), o.shape(v.Body()))
	}
	panic(fmt.Sprintf("no shape for %T", v))
}
