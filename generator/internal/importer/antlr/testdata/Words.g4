grammar Words;

import Letters;

term: WORD | TITLE | '-' NUMBER;

WORD: LOWER+;
TITLE: UPPER LOWER*;
