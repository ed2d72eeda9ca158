%{
package goyacc
%}

%union {
	text    string
	operand operand
	filter  Filter
}

%token <text> IDENT NUMBER COMPARE
%type <operand> operand
%type <filter> filter

%left OR
%left AND
%right NOT

%%

top:
	filter { yylex.(*adapter).result = $1 }

filter:
	filter OR filter { $$ = or($1, $3) }
|	filter AND filter { $$ = and($1, $3) }
|	NOT filter { $$ = not($2) }
|	'(' filter ')' { $$ = $2 }
|	operand COMPARE operand { $$ = compare($1, $2, $3) }

operand:
	IDENT { $$ = field($1) }
|	NUMBER { $$ = number($1) }
