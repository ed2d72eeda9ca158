lexer grammar Sum;
PLUS: '+';
INT: [0-9]+;
