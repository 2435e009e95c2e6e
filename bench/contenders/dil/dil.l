/* The tokens of grammars/dil.pbnf. */

%option noyywrap nounput noinput never-interactive 8bit

%{
#include "dil.tab.h"
%}

%%

[ \t\r\n\f\v]+                    ;
"//"[^\r\n]*                      ;
"/*"([^*]|"*"+[^*/])*"*"+"/"      ;

"bool"                            return BOOL;
"else"                            return ELSE;
"false"                           return FALSE;
"func"                            return FUNC;
"if"                              return IF;
"int"                             return INT;
"new"                             return NEW;
"null"                            return NIL;
"return"                          return RETURN;
"struct"                          return STRUCT;
"true"                            return TRUE;
"while"                           return WHILE;

[A-Za-z_][A-Za-z0-9_]*            return NAME;
([0-9]+"."?|"."[0-9])[0-9]*([eE][+-][0-9])?[A-Za-z0-9_]*  return NUMBER;

"||"                              return OR;
"&&"                              return AND;
"=="                              return EQUAL;
"!="                              return NOT_EQUAL;
"<="                              return LESS_OR_EQUAL;
">="                              return GREATER_OR_EQUAL;
.                                 return (unsigned char)yytext[0];

%%

/* Scans the text where it lies. Two NULs must follow it. */
int recognize(char *text, size_t length) {
  YY_BUFFER_STATE buffer = yy_scan_buffer(text, length + 2);
  int valid = yyparse() == 0;
  yy_delete_buffer(buffer);
  return valid;
}
