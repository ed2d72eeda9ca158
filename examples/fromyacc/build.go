package fromyacc

// These functions take the place of the actions in script.y. Each case is one named alternative of script.prattail.

// buildStmt returns nil for a statement that the tree lacks, such as an else that is left out.
func buildStmt(s StmtNode) Stmt {
	switch s := s.(type) {
	case AssignNode:
		return &Assign{s.Name().Text(), buildExpr(s.Value())}
	case EvalNode:
		return &Eval{buildExpr(s.Value())}
	case IfNode:
		return &If{buildExpr(s.Cond()), buildStmt(s.Then()), buildStmt(s.Else())}
	case BlockNode:
		return &Block{buildAll(s.Stmts(), buildStmt)}
	}
	return nil
}

func buildExpr(e ExprNode) Expr {
	switch e := e.(type) {
	case VariableNode:
		return &Variable{e.Text()}
	case LiteralNode:
		return &Literal{e.Text()}
	case ParenNode:
		return buildExpr(e.Inner())
	case CallNode:
		return &Call{buildExpr(e.Callee()), buildAll(e.Args(), buildExpr)}
	case NegateNode:
		return &Negate{buildExpr(e.Operand())}
	case BinaryNode:
		return &Binary{e.Op().Text(), buildExpr(e.Left()), buildExpr(e.Right())}
	}
	return nil
}

func buildAll[V View, T any](views []V, build func(V) T) (list []T) {
	for _, view := range views {
		list = append(list, build(view))
	}
	return list
}
