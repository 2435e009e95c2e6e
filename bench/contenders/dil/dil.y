/* The rules of grammars/dil.pbnf, with no actions. */

%{
int yylex(void);
static void yyerror(const char *message) { (void)message; }
%}

%expect 0
%token NAME NUMBER BOOL FALSE FUNC IF INT NEW NIL RETURN STRUCT TRUE WHILE

%nonassoc NO_ELSE
%nonassoc ELSE
%left OR
%left AND
%left EQUAL NOT_EQUAL '<' LESS_OR_EQUAL '>' GREATER_OR_EQUAL
%left '+' '-'
%left '*' '/' '%'
%right PREFIX

%%

module : %empty | module struct | module func ;

struct : STRUCT NAME '{' fields '}' ;
fields : %empty | fields group ';' ;

func : FUNC NAME '(' ')' result block | FUNC NAME '(' params ')' result block ;
params : group | params ',' group ;
result : %empty | ':' type ;

group : names ':' type ;
names : NAME | names ',' NAME ;
type : INT | BOOL | INT '[' ']' | NAME ;

block : '{' statements '}' ;
statements : %empty | statements type variables ';' | statements statement ;
variables : variable | variables ',' variable ;
variable : NAME | NAME '=' expr ;

statement : block
          | place '=' expr ';'
          | call ';'
          | IF '(' expr ')' statement %prec NO_ELSE
          | IF '(' expr ')' statement ELSE statement
          | WHILE '(' expr ')' statement
          | RETURN ';'
          | RETURN expr ';' ;

expr : expr OR expr | expr AND expr
     | expr EQUAL expr | expr NOT_EQUAL expr
     | expr '<' expr | expr LESS_OR_EQUAL expr | expr '>' expr | expr GREATER_OR_EQUAL expr
     | expr '+' expr | expr '-' expr | expr '*' expr | expr '/' expr | expr '%' expr
     | '!' expr %prec PREFIX | '-' expr %prec PREFIX
     | primary ;

primary : place | call | NUMBER | TRUE | FALSE | NIL
        | NEW INT '[' expr ']' | NEW NAME | '(' expr ')' ;

place : NAME | primary '.' NAME | primary '[' expr ']' ;

call : NAME '(' ')' | NAME '(' args ')' ;
args : expr | args ',' expr ;
