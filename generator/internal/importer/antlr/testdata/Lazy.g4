lexer grammar Lazy;

DOC: '/**' .*? '*/';
BLOCK: '/*' .*? '*/' -> channel(HIDDEN);
LINE: '//' .*? '\r'? '\n' -> skip;
STRING: '"' (ESC | .)*? '"';
PLAIN: '\'' ('\\' . | ~['\\])*? '\'';
TICKS: '`' ('\\`' | ~[\\])*? '`';
NONEMPTY: '%' .+? '%';
ANGLES: '<' .*? '>'+;
TWO: '(' .*? ',' .*? ')';
MAYBE: '?' 'a'?? 'b'?;
SHORT: '@' [a-z]+?;
// The fragment's loop stops at what follows it here.
BRACES: '{' BODY '}}';
EITHER: ('[' .*? | '=' 'a'*?) ']';
LONG: '$$' (~'\\' | '\\' .)*? '$$';
TAGS: '#' (TAG | ~[<>#])* '#';

fragment ESC: '\\"' | '\\\\';
fragment BODY: .*?;
fragment TAG: '<' .*? '>';

OTHER: .;
