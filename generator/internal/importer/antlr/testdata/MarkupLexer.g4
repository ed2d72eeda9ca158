lexer grammar MarkupLexer;

channels { NOTES }
tokens { VALUE }

OPEN: '<' -> pushMode(TAG);
NOTE: '<!' ~'>'* '>' -> channel(NOTES);
SHOWN: '<?' -> channel(DEFAULT_TOKEN_CHANNEL);
RAW_START: '<[' -> more, mode(RAW);
TEXT: ~[<}]+;
BACK: '}' -> popMode;

// Between < and >.
mode TAG;

CLOSE: '>' -> popMode;
NAME: [a-z]+;
EQUALS: '=';
NUMBER: [0-9]+ -> type(VALUE);
QUOTE: '"' -> more, pushMode(main);
TAG_TEXT: '\'' TEXT -> type(TEXT), popMode;
INNER: '{' -> pushMode(DEFAULT_MODE);
TWICE: '(' -> pushMode(TAG), pushMode(1);
SPACE: ' '+ -> skip;

mode main; // not the default mode

VALUE_END: '"' -> type(VALUE), popMode;
DROPPED: '!' -> skip, popMode;
VALUE_PART: . -> more;

mode RAW;

RAW_TEXT: .*? ']>' -> mode(DEFAULT_MODE);
