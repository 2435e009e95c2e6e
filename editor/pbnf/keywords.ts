// A line of help for each of PBNF's keywords.

export interface Keyword {
  readonly sample: string;
  readonly help: string;
}

const entries = (...rows: [sample: string, help: string][]): Map<string, Keyword> =>
  new Map(rows.map(([sample, help]) => [/^[^ ;]+/.exec(sample)![0], { sample, help }]));

/** Those that start a statement. */
export const DIRECTIVES = entries(
  ['%skip /\\s+/;', 'These tokens may stand between any two others.'],
  ['%ignore /\\s+/;', 'The same as %skip.'],
  ['%token Name;', 'Declares tokens that have no pattern.'],
  ['%fragment Digit : /[0-9]/;', 'Names a part of patterns, which use it as {Digit}.'],
  ["%contextual 'get';", 'These tokens match only where the parser can take them.'],
  ["%label Name 'identifier';", "What a parser's messages call a token."],
  ['%mode string Text Close;', 'These tokens match in that mode of the scanner.'],
  ['%push string Open;', 'After one of these tokens, enter that mode.'],
  ['%pop Close;', 'After one of these tokens, return to the mode before.'],
  ["%switch value '=';", 'After one of these tokens, replace the top mode with that one.'],
  ['%counted Body size;', 'Declares a token whose length an earlier named group gave.'],
  ['%end End;', 'Declares a token that is given once, at the end of the input.'],
  ['%indent Newline Indent Dedent;', "Makes tokens of indentation, by Python's rules."],
  ["%brackets '(' ')';", 'Between these pairs, line ends and indentation are skipped.'],
  ["%insert Semi before '}';", 'Declares a token that is inserted at line breaks.'],
  ['%start statement;', 'Names further goals.'],
  ['%expect 2 1;', 'Accepts exactly this many shift/reduce, and reduce/reduce, conflicts.'],
  ['%lr ielr;', "How the parser's states are built: lalr or ielr."],
  ['%glr;', 'Where a conflict is left, read on until one choice survives.'],
  ["%import './other.pbnf';", "Takes in another file's statements."],
  ['%replace name : other;', 'Replaces an imported rule, token or fragment.'],
);

/** Those that stand in a rule. */
export const RULE_KEYWORDS = entries(
  ['%prec Token', "Gives the alternative that token's precedence."],
  ['%nobreak', 'No line break may lie here.'],
  ["error ';'", 'Stands for the input that is skipped after a syntax error.'],
);

const PRECEDENCES = entries(
  ["<< '+' '-';", 'Left-associative tokens. A later line binds tighter.'],
  [">> '^';", 'Right-associative tokens. A later line binds tighter.'],
  ["^^ '<';", "Tokens that don't associate. A later line binds tighter."],
);

export const KEYWORDS = new Map([...DIRECTIVES, ...RULE_KEYWORDS, ...PRECEDENCES]);
