lexer grammar Letters;

fragment LOWER: [a-z];
fragment UPPER: [A-Z];
CODE: UPPER+ [0-9]?;
