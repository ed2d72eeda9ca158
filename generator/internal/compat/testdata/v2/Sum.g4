grammar Sum;
e : left=e '*' right=e # Product | e '+' e # Add | INT # Number ;
INT : [0-9]+ ;
WS : [ \n]+ -> skip ;
