lexer grammar Pairs;

COMMENT: '/*' (COMMENT | .)*? '*/' -> channel(HIDDEN);
REMARK: LINE | NESTED;
BARS: '#|' .*? (BARS .*?)* '|#';
HINT: '?' NESTED;
BRACES: '{' (BRACES | ~[{}])* '}';
// The dot comes first, so this does not nest.
FLAT: '<!' (. | FLAT)*? '!>';
LONG: '[' LEVEL ']';
NUMBER: DIGITS;
TAGGED: '@' PARENS;
WORD: [a-z]+;
SPACE: [ \n] -> skip;

fragment LINE: ';' ~[\n]*;
fragment NESTED: '(*' (NESTED | .)*? '*)';
fragment LEVEL: '=' LEVEL '=' | '[' .*? ']';
fragment DIGITS: [0-9] DIGITS?;
fragment PARENS: '(' INSIDE* ')';
fragment INSIDE: PARENS | [a-z];
