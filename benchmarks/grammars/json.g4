// The named tokens. The benchmark puts the rules of our grammar before them.
Space: [ \t\r\n]+ -> skip;
String: '"' (~["\\\u0000-\u001f] | '\\' (["\\/bfnrt] | 'u' Hex Hex Hex Hex))* '"';
Number: '-'? ('0' | [1-9] [0-9]*) ('.' [0-9]+)? ([eE] [+-]? [0-9]+)?;
fragment Hex: [0-9a-fA-F];
