/* Jison's scanner tries its rules in order, so the commonest come first. */

%lex
%%
\"[^"\\\x00-\x1f]*(?:\\(?:["\\/bfnrt]|[u][0-9a-fA-F]{4})[^"\\\x00-\x1f]*)*\"  return 'STRING';
","                                                 return ',';
":"                                                 return ':';
[ \t\n\r]+                                          /* skipped */
"-"?(?:[0]|[1-9][0-9]*)(?:"."[0-9]+)?(?:[eE][+-]?[0-9]+)?  return 'NUMBER';
"{"                                                 return '{';
"}"                                                 return '}';
"["                                                 return '[';
"]"                                                 return ']';
"true"                                              return 'TRUE';
"false"                                             return 'FALSE';
"null"                                              return 'NULL';
<<EOF>>                                             return 'END';
/lex

%%

document : value END { return $1; } ;

value
  : STRING { $$ = yy.unquote($1); }
  | NUMBER { $$ = Number($1); }
  | TRUE { $$ = true; }
  | FALSE { $$ = false; }
  | NULL { $$ = null; }
  | '{' '}' { $$ = {}; }
  | '{' members '}' { $$ = $2; }
  | '[' ']' { $$ = []; }
  | '[' items ']' { $$ = $2; }
  ;

members
  : STRING ':' value { $$ = {}; yy.setMember($$, yy.unquote($1), $3); }
  | members ',' STRING ':' value { yy.setMember($1, yy.unquote($3), $5); }
  ;

items
  : value { $$ = [$1]; }
  | items ',' value { $1.push($3); }
  ;
