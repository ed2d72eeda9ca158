grammar Records;

tokens { INDENT }

file: record* EOF;
record: KEY ':' value nothing END;
value: list | TEXT | Error | INDENT | Ident;
list: '[' (value (',' value)* |) ']' | '<' ~('>' | END)*? '>' | '!' .;
nothing: ;
// These are named like words of the grammar language.
token: skip option;
skip: KEY BLANK?;
option: 'until' | kind;
kind: '=';

KEY: [a-z]+;
TEXT: '"' ~["\n]* '"';
END: '\r'? '\n';
Error: '?';
BLANK: ' ' -> channel(HIDDEN);
