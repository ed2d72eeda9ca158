/* The rules of query.prattail for goyacc, over our lexer. They build the AST of query_ast.go.txt. */

%{
package lexer

var yaccCodes = [...]int{
	KindError: BAD, KindNumber: NUMBER, KindDuration: DURATION, KindIdent: IDENT, KindStringLit: STRING,
	KindKwSum: AGGREGATE, KindKwAvg: AGGREGATE, KindKwMax: AGGREGATE, KindKwBy: BY, KindKwAnd: AND, KindKwOr: OR,
	KindEq: MATCH, KindBangEq: MATCH, KindEqTilde: MATCH, KindLt: COMPARE, KindGt: COMPARE, KindEqEq: COMPARE,
	KindPlus: '+', KindMinus: '-', KindStar: '*', KindSlash: '/', KindComma: ',',
	KindLParen: '(', KindRParen: ')', KindLBrace: '{', KindRBrace: '}', KindLBracket: '[', KindRBracket: ']',
}
%}

%union {
	token    Token
	expr     AST
	exprs    []AST
	labels   []string
	matcher  Matcher
	matchers []Matcher
}

%token <token> BAD NUMBER DURATION IDENT STRING AGGREGATE BY MATCH
%type <token> window
%type <expr> expr
%type <exprs> arguments
%type <labels> grouping labels
%type <matcher> matcher
%type <matchers> filter matchers

%left <token> OR
%left <token> AND
%left <token> COMPARE
%left <token> '+' '-'
%left <token> '*' '/'
%right NEGATE

%%

top: expr { yylex.(*Yacc).root = $1 }

expr: NUMBER                        { $$ = &Number{$1.Text} }
  | IDENT filter window             { $$ = &Selector{$1.Text, $2, $3.Text} }
  | IDENT '(' ')'                   { $$ = &Call{$1.Text, nil} }
  | IDENT '(' arguments ')'         { $$ = &Call{$1.Text, $3} }
  | AGGREGATE grouping '(' expr ')' { $$ = &Aggregate{$1.Kind, $2, $4} }
  | '(' expr ')'                    { $$ = $2 }
  | '-' expr %prec NEGATE           { $$ = &Negate{$2} }
  | expr '*' expr                   { $$ = &Binary{$2.Kind, $1, $3} }
  | expr '/' expr                   { $$ = &Binary{$2.Kind, $1, $3} }
  | expr '+' expr                   { $$ = &Binary{$2.Kind, $1, $3} }
  | expr '-' expr                   { $$ = &Binary{$2.Kind, $1, $3} }
  | expr COMPARE expr               { $$ = &Binary{$2.Kind, $1, $3} }
  | expr AND expr                   { $$ = &Binary{$2.Kind, $1, $3} }
  | expr OR expr                    { $$ = &Binary{$2.Kind, $1, $3} }

arguments: expr        { $$ = []AST{$1} }
  | arguments ',' expr { $$ = append($1, $3) }

grouping:             { $$ = nil }
  | BY '(' labels ')' { $$ = $3 }

labels: IDENT        { $$ = []string{$1.Text} }
  | labels ',' IDENT { $$ = append($1, $3.Text) }

filter:              { $$ = nil }
  | '{' '}'          { $$ = nil }
  | '{' matchers '}' { $$ = $2 }

matchers: matcher        { $$ = []Matcher{$1} }
  | matchers ',' matcher { $$ = append($1, $3) }

matcher: IDENT MATCH STRING { $$ = Matcher{$1.Text, $2.Kind, $3.Text} }

window:              { $$ = Token{} }
  | '[' DURATION ']' { $$ = $2 }
