// What people bring from C that DIL lacks or spells otherwise, and what to write instead.

export interface Habit {
  /** Tried on the statement around a syntax error, with a line break at the error. */
  readonly pattern: RegExp;
  readonly advice: string;
  /** Whether it may garble the rest of its definition, and not just its statement. */
  readonly spreads: boolean;
}

const local = (pattern: RegExp, advice: string): Habit => ({ pattern, advice, spreads: false });
const spreading = (pattern: RegExp, advice: string): Habit => ({ pattern, advice, spreads: true });

const NO_BITS = 'no bitwise operators';
const TYPE_FOLLOWS = "a parameter's type follows its name, as in 'func f(a : int)'";
const ONLY_INT_ARRAYS = "the only array type is 'int[]'";

/** Habits that are told apart only by standing outside every definition. */
export const TOP_LEVEL_HABITS: readonly Habit[] = [
  spreading(/^\s*#/, 'DIL has no preprocessor, and its built-in functions need no header'),
  spreading(/^\s*typedef\b/, "DIL has no 'typedef': a struct's name is already a type"),
  local(/^\s*\n;/, "no ';' follows a definition's closing brace"),
  spreading(
    /^\s*(?!func\b)\w[\s\w*[\]]*[\s*\]]\w+\s*\(/,
    "a function is written 'func name(a : int) : int { ... }'; without a result, 'func name() { ... }'",
  ),
  spreading(/^\s*(int|bool)\b[^(]*[=;]/, 'DIL has no global variables: pass a struct instead'),
];

/** The first that matches wins. */
export const HABITS: readonly Habit[] = [
  local(/\n&(?!&)/, `DIL has '&&', but ${NO_BITS}`),
  local(/\n\|(?!\|)/, `DIL has '||', but ${NO_BITS}`),
  local(/\n[~^]|<\n<|>\n>/, `DIL has ${NO_BITS} or shifts`),
  local(/\n"/, 'DIL has no strings: write each byte with putchar'),
  local(/\n'/, "DIL has no character literals: use the character's code"),
  local(/\n\?/, "DIL has no '?:': use 'if'"),
  local(/\bfor\s*\(/, "DIL has no 'for': use 'while'"),
  spreading(/\bdo\s*\n\{/, "DIL has no 'do': use 'while'"),
  spreading(/\bswitch\s*\(/, "DIL has no 'switch': use 'if' and 'else if'"),
  local(/\b(break|continue)\s*\n;/, "DIL has no 'break' or 'continue': use a bool, or 'return'"),
  local(/\n(\+\+|--|[-+*/%]=)|-\n-\s*;/, "DIL has only plain assignment, as in 'i = i + 1;'"),

  spreading(/\bfunc\s+\w+\s*\(\s*void\s*\n\)/, "a function without parameters has just '()'"),
  spreading(
    /\bfunc\s+\w+\s*\((.*,)?\s*(\n(int|bool)\b|\w+ *\n(?!int\b|bool\b)[\w *]+[,)])/,
    TYPE_FOLLOWS,
  ),
  spreading(/\bfunc\b.*\)\s*\n->/, "a result's type follows a colon, as in 'func f() : int'"),
  spreading(/\bfunc\b.*\n;/, 'DIL has no prototypes: a function may be called from anywhere'),

  local(/\bnew\s+\w+\s*\n\(/, "'new' takes no parentheses, as in 'new Name'; fields start as zero"),
  spreading(/\]\s*\n\[\s*\]|\bbool\s*\n\[|^\s*\w+\s*\[\s*\n\]\s*\w/, ONLY_INT_ARRAYS),
  spreading(
    /^\s*int\s+(.*,\s*)?\w+\s*\n\[|^\s*int\s*\[\s*\n\w/,
    "an array is made with 'new', as in 'int[] a = new int[10];'",
  ),
  spreading(/=\s*\n\{/, "DIL has no lists in braces: use 'new', then assign each part"),
  local(/\n->|-\n>/, "a field is reached with '.', as in 'node.next'"),
  spreading(
    /^\s*\w+\s*\n\*+\s*\w+\s*[=;,]/,
    'DIL has no pointers: a struct or an array is a reference',
  ),
  spreading(/^\s*\nstruct\s+\w+[\s*]+\w/, "a struct's type is its name alone, without 'struct'"),
  local(/^\s*(const|static|unsigned|signed|long|short)\s+\n/, "a type is one word, such as 'int'"),
  local(/\(\s*\n(int|bool)\s*\)/, 'DIL has no casts: no type turns into another'),
];

/** Tried only where the parser wants a field. */
export const FIELD_HABIT = spreading(
  /^\s*(int|bool|(struct\s+)?\w+[\s*])[^:]*;/,
  "a field's type follows its name, as in 'x : int;'",
);

const advise = (what: string, names: string, advice: string): [string, string][] =>
  names.split(' ').map((name) => [`${what} ${name}`, advice]);

/** By what is unknown and its name, as in `type void`. */
export const ADVICE_ON_NAMES: ReadonlyMap<string, string> = new Map([
  ...advise('type', 'void', "a function without a result leaves out ': void'"),
  ...advise(
    'type',
    'char short long unsigned float double size_t',
    "the only number type is 'int'",
  ),
  ...advise('function', 'printf puts', "write with 'print' or 'putchar'"),
  ...advise('function', 'scanf gets', "read with 'read' or 'getchar'"),
  ...advise('function', 'malloc calloc', "allocate with 'new Name' or 'new int[n]'"),
  ...advise('function', 'free', 'memory is never freed'),
  ...advise('function', 'sizeof', "an array's size is 'a.length'"),
]);
