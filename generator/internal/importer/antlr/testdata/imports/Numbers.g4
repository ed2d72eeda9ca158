lexer grammar Numbers;

NUMBER: [A-F]? [0-9]+;
