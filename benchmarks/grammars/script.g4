// The named tokens. The benchmark puts the rules of our grammar before them.
Space: [ \t\r\n]+ -> skip;
Comment: '--' ~'\n'* -> skip;
Ident: [a-zA-Z_] [a-zA-Z0-9_]*;
Integer: [0-9]+;
StringLit: '"' (~["\\] | '\\' .)* '"';
