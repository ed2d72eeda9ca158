package gosyntax

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/parser"
	"go/scanner"
	"go/token"
	"slices"
	"strings"
)

// Kinds that stand for many texts. Every other kind has just one.
var classes = map[Kind]token.Token{
	KindEOF: token.EOF, KindSemi: token.SEMICOLON, KindIdent: token.IDENT,
	KindInt: token.INT, KindFloat: token.FLOAT, KindImag: token.IMAG, KindChar: token.CHAR, KindString: token.STRING,
}

// compareTokens reports the first place where the lexer and go/scanner differ.
func compareTokens(src string) error {
	var s scanner.Scanner
	file := token.NewFileSet().AddFile("", -1, len(src))
	s.Init(file, []byte(src), nil, 0)
	for lexer := NewLexer(src); ; {
		pos, kind, literal := s.Scan()
		got := lexer.Next()
		if got.Kind == KindSemi && strings.HasPrefix(got.Text, "/*") {
			// Our semicolon is the whole comment, and go/scanner's is the first newline in it.
			got.Offset, got.Text = got.Offset+strings.Index(got.Text, "\n"), "\n"
		}
		same := got.Text == kind.String()
		if class, ok := classes[got.Kind]; ok {
			// go/scanner drops carriage returns from raw strings, and spells a semicolon at the end of the input "\n".
			same = class == kind && (strings.ReplaceAll(got.Text, "\r", "") == literal || got.Offset == len(src))
		}
		if !same || got.Offset != file.Offset(pos) {
			return fmt.Errorf("%v: got %v %q, want %v %q at offset %d",
				lexer.Position(got.Offset), got.Kind, got.Text, kind, literal, file.Offset(pos))
		}
		if kind == token.EOF {
			return lexer.Err()
		}
	}
}

// A span is the place of a declaration, a statement or an expression. Its sort is a type of go/ast.
type span struct {
	start, end int
	sort       string
}

func (s span) compare(other span) int {
	return cmp.Or(s.start-other.start, other.end-s.end, strings.Compare(s.sort, other.sort))
}

// compareSpans reports the first span that only one of the parser and go/parser has.
func compareSpans(src string) error {
	want, err := theirSpans(src)
	if err != nil {
		return fmt.Errorf("go/parser: %w", err)
	}
	file, err := ParseFile(src)
	if err != nil {
		return err
	}
	got := ourSpans(file)
	end := span{len(src), len(src), "the end"}
	got, want = append(got, end), append(want, end)
	slices.SortFunc(got, span.compare)
	slices.SortFunc(want, span.compare)
	for i, g := range got {
		if w := want[i]; g != w {
			at := NewLexer(src).Position(min(g.start, w.start))
			return fmt.Errorf("%v: got %s %.80q, want %s %.80q", at, g.sort, src[g.start:g.end], w.sort, src[w.start:w.end])
		}
	}
	return nil
}

func theirSpans(src string) (spans []span, _ error) {
	file, err := parser.ParseFile(token.NewFileSet(), "", src, parser.SkipObjectResolution)
	if err != nil {
		return nil, err
	}
	ast.Inspect(file, func(n ast.Node) bool {
		switch n.(type) {
		case *ast.EmptyStmt: // we give it no node
		case ast.Decl, ast.Spec, ast.Stmt, *ast.BinaryExpr, *ast.CallExpr, *ast.CompositeLit, *ast.KeyValueExpr, *ast.FuncLit, *ast.SliceExpr:
			sort := strings.TrimPrefix(fmt.Sprintf("%T", n), "*ast.")
			spans = append(spans, span{int(n.Pos() - file.FileStart), int(theirEnd(n) - file.FileStart), sort})
		}
		return true
	})
	return spans, nil
}

// theirEnd leaves out the empty statements that n ends with.
func theirEnd(n ast.Node) token.Pos {
	endOf := func(colon token.Pos, body ...ast.Stmt) token.Pos {
		for _, stmt := range slices.Backward(body) {
			if _, empty := stmt.(*ast.EmptyStmt); !empty {
				return theirEnd(stmt)
			}
		}
		return colon + 1
	}
	switch n := n.(type) {
	case *ast.LabeledStmt:
		return endOf(n.Colon, n.Stmt)
	case *ast.CaseClause:
		return endOf(n.Colon, n.Body...)
	case *ast.CommClause:
		return endOf(n.Colon, n.Body...)
	}
	return n.End()
}

func ourSpans(file SourceFileNode) (spans []span) {
	add := func(sort string, first, last *Node) { spans = append(spans, span{first.Start, last.End, sort}) }
	// go/ast has a block for the clauses of a switch or a select.
	addBody := func(n *Node) {
		add("BlockStmt", n.Children[slices.IndexFunc(n.Children, func(c *Node) bool { return c.Token.Kind == KindLBrace })], n)
	}
	file.Node().Inspect(func(v View) bool {
		n := v.Node()
		if sort := sortOf(v); sort != "" {
			// A clause holds the semicolon after its last statement.
			last := len(n.Children) - 1
			for n.Children[last].Token.Kind == KindSemi {
				last--
			}
			add(sort, n, n.Children[last])
		}
		switch v := v.(type) {
		case ConstDeclNode, TypeDeclNode, VarDeclNode:
			if n.Label() != "decls" {
				add("DeclStmt", n, n)
			}
		case SelectStmtNode:
			addBody(n)
		case SwitchStmtNode:
			addBody(n)
			if v.Name().Exists() {
				add("AssignStmt", v.Name().Node(), v.Tag().Node())
			} else if isTypeSwitch(v) {
				add("ExprStmt", v.Tag().Node(), v.Tag().Node())
			}
		case TypeElemNode:
			terms := v.Terms()
			for _, term := range terms[1:] {
				add("BinaryExpr", terms[0].Node(), term.Node())
			}
		}
		return true
	})
	return spans
}

func isTypeSwitch(v SwitchStmtNode) bool {
	assertion, ok := v.Tag().(TypeAssertionNode)
	return ok && assertion.Type().Text() == "type"
}

var (
	ruleSorts = map[Rule]string{
		RuleImportDecl: "GenDecl", RuleConstDecl: "GenDecl", RuleTypeDecl: "GenDecl", RuleVarDecl: "GenDecl",
		RuleFunctionDecl: "FuncDecl", RuleMethodDecl: "FuncDecl",
		RuleImportSpec: "ImportSpec", RuleConstSpec: "ValueSpec", RuleTypeSpec: "TypeSpec", RuleVarSpec: "ValueSpec",
		RuleBlock: "BlockStmt", RuleLabeledStmt: "LabeledStmt", RuleIfStmt: "IfStmt", RuleSwitchStmt: "SwitchStmt",
		RuleSelectStmt: "SelectStmt", RuleForStmt: "ForStmt", RuleCaseClause: "CaseClause", RuleCommClause: "CommClause",
	}
	altSorts = map[string]string{
		"GoStmt": "GoStmt", "DeferStmt": "DeferStmt", "ReturnStmt": "ReturnStmt",
		"BreakStmt": "BranchStmt", "ContinueStmt": "BranchStmt", "GotoStmt": "BranchStmt", "FallthroughStmt": "BranchStmt",
		"Binary": "BinaryExpr", "Call": "CallExpr", "KeyedElement": "KeyValueExpr", "Slice": "SliceExpr",
		"CompositeLit": "CompositeLit",
	}
	operatorSorts = map[string]string{"": "ExprStmt", "++": "IncDecStmt", "--": "IncDecStmt", "<-": "SendStmt"}
)

// sortOf returns the type that v has in go/ast, or "" if its span is not compared.
func sortOf(v View) string {
	switch v := v.(type) {
	case SimpleStmtNode:
		return cmp.Or(operatorSorts[v.Op().Text()], "AssignStmt")
	case SwitchStmtNode:
		if isTypeSwitch(v) {
			return "TypeSwitchStmt"
		}
	case ForStmtNode:
		if _, ok := v.Header().(RangeClauseNode); ok {
			return "RangeStmt"
		}
	case FunctionNode:
		if v.Body().Exists() {
			return "FuncLit"
		}
	case PlainElementNode:
		if _, ok := v.Value().(LiteralValueNode); ok {
			return "CompositeLit"
		}
	}
	return cmp.Or(ruleSorts[v.Node().Rule], altSorts[v.Node().Alt()])
}
