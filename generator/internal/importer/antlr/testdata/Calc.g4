/* A calculator, with left recursion and labels. */

// $antlr-format columnLimit 120

grammar Calc;

program
    : (statement ';')* EOF
    ;

statement
    : 'let' name=NAME '=' expr # Let
    | 'print' args+=expr (',' args+=expr)* # Print
    | # Empty // nothing at all
    ;

expr
    : <assoc = right> expr '**' expr
    | expr op=('*' | '/') expr // these bind tighter
    | expr op=('+' | '-') expr
    | '(' expr ')'
    | NUMBER
    | NAME
    | 'Let'
    | 'true'
    ;

// The lexer.

PLUS
    : '+'
    ;

MINUS
    : ('-') // in parentheses, so the rules' '-' is another token
    ;

TRUTH: 'true' | 'false';
NAME: ('a' .. 'z' | 'A' .. 'Z' | '_') [a-zA-Z_0-9]*;
NUMBER: DIGIT+ ('.' DIGIT*)? EXPONENT?; // no sign

fragment EXPONENT: [eE] [+\-]? DIGIT+;
fragment DIGIT: '0'..'9';
fragment OCTAL: [0-7];

SPACE: [ \t\r\n]+ -> skip;
