// Package fromyacc parses one small language twice, before and after a move from goyacc.
// docs/goyacc.md explains the move.
//
//   - ast.go and scanner.go are the AST and the hand-written lexer, which the move leaves as they are.
//   - script.y and before.go are the parser before the move.
//   - script.prattail, after.go and build.go are the parser after it.
package fromyacc

//go:generate go run ../../generator/cmd/prattail generate script.prattail
//go:generate go run golang.org/x/tools/cmd/goyacc@v0.51.0 -l -v "" -o yacc.go script.y

import "fmt"

// A Stmt is an *Assign, *Eval, *If or *Block.
type Stmt interface{ isStmt() }

// An Expr is a *Variable, *Literal, *Call, *Negate or *Binary.
type Expr interface{ isExpr() }

type (
	// Assign is "Name = Value;".
	Assign struct {
		Name  string
		Value Expr
	}
	// Eval is "Value;".
	Eval struct{ Value Expr }
	// If is "if (Cond) Then else Else". Else may be nil.
	If struct {
		Cond       Expr
		Then, Else Stmt
	}
	// Block is "{ Stmts }".
	Block struct{ Stmts []Stmt }

	// Variable is a name.
	Variable struct{ Name string }
	// Literal is a number or a string, as it was written.
	Literal struct{ Text string }
	// Call is "Callee(Args)".
	Call struct {
		Callee Expr
		Args   []Expr
	}
	// Negate is "-Operand".
	Negate struct{ Operand Expr }
	// Binary is "Left Op Right".
	Binary struct {
		Op          string
		Left, Right Expr
	}
)

func (*Assign) isStmt() {}
func (*Eval) isStmt()   {}
func (*If) isStmt()     {}
func (*Block) isStmt()  {}

func (*Variable) isExpr() {}
func (*Literal) isExpr()  {}
func (*Call) isExpr()     {}
func (*Negate) isExpr()   {}
func (*Binary) isExpr()   {}

// An Error is a mistake in a script.
type Error struct {
	Line, Column int
	Message      string
}

func (e Error) Error() string { return fmt.Sprintf("%d:%d: %s", e.Line, e.Column, e.Message) }
