lexer grammar Sets;

ESCAPES: '\n\r\t\b\f\\\'' | '\u00e9' '\u{1F600}' | '\uD83D\uDE01';
BRACKETS: [\][\-^\\/]+;
EDGES: '#' [-a] [a-] [+--];
RANGE: '\u0370' .. '\u03FF'+;
ASTRAL: [\u{10000}-\u{1FFFF}];
HALVES: [\uD800-\uDBFF] [\uDC00-\uDFFF] | '\uD800' | '&';
UPPER: [\p{Lu}] [\p{Lowercase_Letter}\p{General_Category=Other_Letter}]*;
CYRILLIC: [\p{Script=Cyrillic}]+;
DIGITS: [\p{nd}]+;
NAME: '$' [\p{XID_Start}] [\p{ID_Continue}]* | '%' [\p{Alpha}]+;
NOT_LETTER: '@' [\P{L}] | '=' ~[\p{L}\p{N}] | '*' [\P{Alphabetic}];
NEGATED: '~' ~'a' ~('b' | 'c' .. 'e' | [x-z]);
PLAIN: [à-ÿ→]+;
SPACE: [\p{White_Space}]+ -> skip;
OTHER: .;
