package oracle

import (
	"fmt"

	"go.starlark.net/syntax"
)

var options = &syntax.FileOptions{}

func theirShape(src string) (string, error) {
	file, err := options.Parse("", src, 0)
	if err != nil {
		return "", err
	}
	return theirList(file.Stmts), nil
}

func unquote(literal string) string {
	e, err := options.ParseExpr("", literal, 0)
	if err != nil {
		return literal
	}
	return e.(*syntax.Literal).Value.(string)
}

func theirList[N syntax.Node](nodes []N) string {
	return each(nodes, func(n N) string { return theirs(n) })
}

func theirs(n syntax.Node) string {
	switch n := n.(type) {
	case nil:
		return absent
	case *syntax.DefStmt:
		return form("def", n.Name.Name, theirList(n.Params), theirList(n.Body))
	case *syntax.IfStmt:
		rest := absent
		if n.False != nil {
			rest = theirList(n.False)
		}
		return form("if", theirs(n.Cond), theirList(n.True), rest)
	case *syntax.ForStmt:
		return form("for", theirs(n.Vars), theirs(n.X), theirList(n.Body))
	case *syntax.WhileStmt:
		return form("while", theirs(n.Cond), theirList(n.Body))
	case *syntax.ReturnStmt:
		return form("return", theirs(n.Result))
	case *syntax.BranchStmt:
		return n.Token.String()
	case *syntax.LoadStmt:
		var symbols []string
		for i, original := range n.From {
			local := ""
			if n.To[i] != original {
				local = n.To[i].Name
			}
			symbols = append(symbols, form("symbol", local, original.Name))
		}
		return form("load", n.Module.Raw, each(symbols, func(s string) string { return s }))
	case *syntax.AssignStmt:
		return form(n.Op.String(), theirs(n.LHS), theirs(n.RHS))
	case *syntax.ExprStmt:
		return theirs(n.X)
	}
	return theirExpression(n)
}

func theirExpression(n syntax.Node) string {
	switch n := n.(type) {
	case *syntax.Ident:
		return n.Name
	case *syntax.Literal:
		return n.Raw
	case *syntax.ParenExpr:
		return form("paren", theirs(n.X))
	case *syntax.TupleExpr:
		if len(n.List) == 0 {
			return form("paren", form("tuple", "[]"))
		}
		return form("tuple", theirList(n.List))
	case *syntax.ListExpr:
		return form("list", theirList(n.List), "[]")
	case *syntax.DictExpr:
		return form("dict", theirList(n.List), "[]")
	case *syntax.Comprehension:
		if n.Curly {
			return form("dict", "["+theirs(n.Body)+"]", theirList(n.Clauses))
		}
		return form("list", "["+theirs(n.Body)+"]", theirList(n.Clauses))
	case *syntax.DictEntry:
		return form(":", theirs(n.Key), theirs(n.Value))
	case *syntax.ForClause:
		return form("for", theirs(n.Vars), theirs(n.X))
	case *syntax.IfClause:
		return form("if", theirs(n.Cond))
	case *syntax.DotExpr:
		return form(".", theirs(n.X), n.Name.Name)
	case *syntax.CallExpr:
		return form("call", theirs(n.Fn), theirList(n.Args))
	case *syntax.IndexExpr:
		return form("index", theirs(n.X), theirs(n.Y))
	case *syntax.SliceExpr:
		return form("slice", theirs(n.X), theirs(n.Lo), theirs(n.Hi), theirs(n.Step))
	case *syntax.UnaryExpr:
		return form(n.Op.String(), theirs(n.X))
	case *syntax.BinaryExpr:
		return form(n.Op.String(), theirs(n.X), theirs(n.Y))
	case *syntax.CondExpr:
		return form("conditional", theirs(n.True), theirs(n.Cond), theirs(n.False))
	case *syntax.LambdaExpr:
		return form("lambda", theirList(n.Params), theirs(n.Body))
	}
	panic(fmt.Sprintf("no shape for %T", n))
}
