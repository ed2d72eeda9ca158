grammar Embedded;

@lexer::members {
  // A stray } in a comment, and one in a string.
  String brace = "}";
  boolean allowed() { return '}' != 0; }
}

list[int limit] returns [int count] locals [int[] seen]
@init { $count = 0; }
    : (options { greedy = true; }: {$count < $limit}?<fail='too many'> item[1] { $count++; })* EOF
    ;
    catch [RecognitionException e] { throw e; }
    finally { }

item[int weight]: NAME | '+';

NAME: {allowed()}? [a-z]+ { brace = "{"; };
PLUS: '+' { brace = ""; };
SPACE: ' ' -> skip;
