/* The calculator for goyacc, over our lexer. It builds the AST of calc_ast.go.txt. */

%{
package lexer

var yaccCodes = [...]int{
	KindError: BAD, KindNumber: NUMBER,
	KindPlus: '+', KindMinus: '-', KindStar: '*', KindSlash: '/', KindCaret: '^', KindLParen: '(', KindRParen: ')',
}
%}

%union {
	token Token
	expr  *Expr
}

%token <token> BAD NUMBER
%type <expr> expr

%left '+' '-'
%left '*' '/'
%right NEGATE
%right '^'

%%

top: expr { yylex.(*Yacc).root = $1 }

expr: NUMBER              { $$ = &Expr{Kind: KindNumber, Number: $1.Text} }
  | '(' expr ')'          { $$ = &Expr{Kind: KindLParen, Left: $2} }
  | '-' expr %prec NEGATE { $$ = &Expr{Kind: KindMinus, Left: $2} }
  | expr '^' expr         { $$ = &Expr{Kind: KindCaret, Left: $1, Right: $3} }
  | expr '*' expr         { $$ = &Expr{Kind: KindStar, Left: $1, Right: $3} }
  | expr '/' expr         { $$ = &Expr{Kind: KindSlash, Left: $1, Right: $3} }
  | expr '+' expr         { $$ = &Expr{Kind: KindPlus, Left: $1, Right: $3} }
  | expr '-' expr         { $$ = &Expr{Kind: KindMinus, Left: $1, Right: $3} }
