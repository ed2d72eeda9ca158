/* The calculator for goyacc, over our lexer. It builds a node for each operation, and none for tokens. */

%{
package lexer

// An Expr is a number or an operation.
type Expr struct {
	Token       Token
	Left, Right *Expr
}

type adapter struct {
	lexer *Lexer
	root  *Expr
}

var codes = [...]int{
	KindNumber: NUMBER, KindPlus: '+', KindMinus: '-', KindStar: '*', KindSlash: '/', KindCaret: '^', KindLParen: '(', KindRParen: ')',
}

func (a *adapter) Lex(value *yySymType) int {
	value.token = a.lexer.Next()
	return codes[value.token.Kind]
}

func (a *adapter) Error(string) {}

// ParseExpr returns the tree of src, or nil.
func ParseExpr(src string) *Expr {
	a := &adapter{lexer: NewLexer(src)}
	yyParse(a)
	return a.root
}
%}

%union {
	token Token
	expr  *Expr
}

%token <token> NUMBER '('
%type <expr> expr

%left <token> '+' '-'
%left <token> '*' '/'
%right NEGATE
%right <token> '^'

%%

top: expr { yylex.(*adapter).root = $1 }

expr: NUMBER              { $$ = &Expr{Token: $1} }
  | '(' expr ')'          { $$ = &Expr{Token: $1, Left: $2} }
  | '-' expr %prec NEGATE { $$ = &Expr{Token: $1, Left: $2} }
  | expr '^' expr         { $$ = &Expr{$2, $1, $3} }
  | expr '*' expr         { $$ = &Expr{$2, $1, $3} }
  | expr '/' expr         { $$ = &Expr{$2, $1, $3} }
  | expr '+' expr         { $$ = &Expr{$2, $1, $3} }
  | expr '-' expr         { $$ = &Expr{$2, $1, $3} }
