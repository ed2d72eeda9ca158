lexer grammar Ends;

WORD: [a-z]+;
// At the end of the input this beats WORD, although it comes later.
LAST: [a-c]+ ('.' | EOF);
LINE: '#' ~[\n]* ('\n' | EOF);
REMARK: '--' .*? END -> channel(HIDDEN);
BLOCK: '/*' .*? ('*/' | EOF);
OPEN: '"' ~["]* EOF;
STRING: '"' ~["]* '"';
MIDDLE: '!' (EOF | '!') '?'*;
SPACE: [ \n] -> skip;
OTHER: .;

fragment END: '\n' | EOF;
