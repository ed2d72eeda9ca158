lexer grammar Lines;

RETURN: 'return' -> mode(AFTER_VALUE);
NAME: [a-z]+ -> mode(AFTER_VALUE);
PLUS: '+';
SLASH: '/';
DASHES: '--' '-'*;
AT: '@' -> pushMode(VERSION);
SPACE: [ \n]+ -> skip;

// A line break after a value ends the statement.
mode AFTER_VALUE;

BLANK: ' '+ -> skip;
END: ('\n' | '-') -> mode(DEFAULT_MODE);
NO_END: -> skip, mode(DEFAULT_MODE);

mode VERSION;

PART: [0-9]+;
DOT: '.';
DONE: -> channel(HIDDEN), popMode;
