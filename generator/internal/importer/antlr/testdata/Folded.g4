grammar Folded;

options { caseInsensitive = true; }

statement: 'from' NAME (SELECT | 'FROM')?;

SELECT: 'select';
EXACT options { caseInsensitive = false; }: 'Exact' | '#' [a-f]+;
GREEK: 'ας';
HEX: '0x' [0-9A-F]+;
NOT_X: '~' ~[x];
KILO: [0-9]+ 'k';
RAW: 'r<' .*? 'end';
NAME: [a-z_à-ö]+;
SPACE: ' ' -> skip;
