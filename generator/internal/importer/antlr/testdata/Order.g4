lexer grammar Order;

IF: 'if';
SHORT: [a-z] [a-z]?;
// SHORT takes the first of these, and leaves the second.
WORDS: 'do' | 'done';
AGAIN: 'done' | 'while';
NEVER: 'in';
INTEGER: [0-9]+;
// This never wins, but REAL is made of it.
DIGITS: [0-9] [0-9]*;
REAL: DIGITS '.' DIGITS;
ZERO_POINT: '0.0' | '0.';
SELECT: S E L;
SIGNS: [+\-]*;
PAIR: '<'? '>'?;
SUFFIXED: '#' SIGNS ('x' | 'y' |) '#';
SPACE: ' ' -> skip;

fragment S: 'S' | 's';
fragment E: 'E' | 'e';
fragment L: 'L' | 'l';
