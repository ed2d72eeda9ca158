/* The grammar before the move. script.prattail is the same language after it. */

%{
package fromyacc
%}

%union {
	text  string
	expr  Expr
	exprs []Expr
	stmt  Stmt
	stmts []Stmt
}

%token <text> NAME NUMBER STRING
%token IF ELSE EQ ILLEGAL
%type <expr> expr call
%type <exprs> args opt_args
%type <stmt> stmt
%type <stmts> stmts

%nonassoc THEN
%nonassoc ELSE
%nonassoc '<' EQ
%left '+' '-'
%left '*' '/'
%right NEGATE
%right '^'
%left '('

%%

script:
	stmts { yylex.(*yaccLexer).script = $1 }

stmts:
	/* empty */ { $$ = nil }
|	stmts stmt { $$ = append($1, $2) }

stmt:
	NAME '=' expr ';' { $$ = &Assign{$1, $3} }
|	expr ';' { $$ = &Eval{$1} }
|	IF '(' expr ')' stmt %prec THEN { $$ = &If{$3, $5, nil} }
|	IF '(' expr ')' stmt ELSE stmt { $$ = &If{$3, $5, $7} }
|	'{' stmts '}' { $$ = &Block{$2} }
|	error ';' { $$ = nil }

expr:
	NAME { $$ = &Variable{$1} }
|	NUMBER { $$ = &Literal{$1} }
|	STRING { $$ = &Literal{$1} }
|	'(' expr ')' { $$ = $2 }
|	call
|	expr '^' expr { $$ = &Binary{"^", $1, $3} }
|	'-' expr %prec NEGATE { $$ = &Negate{$2} }
|	expr '*' expr { $$ = &Binary{"*", $1, $3} }
|	expr '/' expr { $$ = &Binary{"/", $1, $3} }
|	expr '+' expr { $$ = &Binary{"+", $1, $3} }
|	expr '-' expr { $$ = &Binary{"-", $1, $3} }
|	expr '<' expr { $$ = &Binary{"<", $1, $3} }
|	expr EQ expr { $$ = &Binary{"==", $1, $3} }

call:
	expr '(' opt_args ')' { $$ = &Call{$1, $3} }

opt_args:
	/* empty */ { $$ = nil }
|	args

args:
	expr { $$ = []Expr{$1} }
|	args ',' expr { $$ = append($1, $3) }
