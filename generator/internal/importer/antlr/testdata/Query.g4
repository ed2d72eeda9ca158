grammar Query;

import Words, Digits = Numbers;

query: 'find' term+ EOF;

// This overrides the one in Words.
WORD: [a-z] [a-z_]*;
SPACE: ' ' -> skip;
