// The named tokens. The benchmark puts the rules of our grammar before them.
Space: [ \t\r\n]+ -> skip;
Comment: ('--' ~'\n'* | '/*' .*? '*/') -> skip;
Ident options { caseInsensitive = false; }: [\p{L}_] [\p{L}\p{M}\p{Nd}_$]*;
QuotedIdent: '"' (~'"' | '""')+ '"';
String: '\'' (~'\'' | '\'\'')* '\'';
BinaryString: 'x\'' [0-9a-f]* '\'' | 'b\'' [01]* '\'';
Number: ([0-9]+ ('.' [0-9]*)? | '.' [0-9]+) ('e' [+-]? [0-9]+)?;
Parameter: '$' [0-9]+ | '?';
