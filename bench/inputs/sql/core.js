// The part of the synthetic grammar that is plain SQL: expressions and queries.
//
// An alternative is its symbols with spaces between, then perhaps `= nodeType`. A symbol may have a
// `field:`. Keywords are in capitals, and punctuation is quoted.

/** Every operator associates, so that whatever the rules derive is a sentence. */
export const PRECEDENCE = [
  ['left', 'UNION EXCEPT'],
  ['left', 'INTERSECT'],
  ['left', 'OR'],
  ['left', 'AND'],
  ['right', 'NOT'],
  ['left', 'IS'],
  ['left', "'=' '<>' '<' '<=' '>' '>='"],
  ['left', 'LIKE IN'],
  ['left', "'||'"],
  ['left', "'+' '-'"],
  ['left', "'*' '/' '%'"],
  ['left', "'::'"],
];

/** Each token's pattern, its node type, and some of its texts. */
export const TOKENS = {
  Name: ['[A-Za-z_]\\w*', 'name', ['t_1', 'order_id', 'x', 'unit_price', 'Users']],
  Number: ['\\d+(\\.\\d+)?', 'number', ['0', '42', '3.25']],
  Text: ["'([^']|'')*'", 'text', ["'open'", "''", "'it''s'"]],
};

const OPERATORS = {
  OR: 'or',
  AND: 'and',
  LIKE: 'like',
  "'='": 'equal',
  "'<>'": 'notEqual',
  "'<'": 'less',
  "'<='": 'lessOrEqual',
  "'>'": 'greater',
  "'>='": 'greaterOrEqual',
  "'||'": 'concatenate',
  "'+'": 'add',
  "'-'": 'subtract',
  "'*'": 'multiply',
  "'/'": 'divide',
  "'%'": 'remainder',
};

export const listOf = (item) => [item, `${item}List ',' ${item}`];

/** `statement`, `builtIn`, `unreserved` and `anyKeyword` are left to the synthetic part. */
export const CORE_RULES = {
  script: ['statements:statementList = script'],
  statementList: ["statement ';'", "statementList statement ';'"],
  identifier: ['Name', 'unreserved'],
  label: ['Name', 'anyKeyword'],
  path: ['identifier', "owner:path '.' member:label = qualified"],
  typeName: ['name:identifier = typeName', "name:identifier '(' size:Number ')' = typeName"],
  identifierList: listOf('identifier'),
  pathList: listOf('path'),
  exprList: listOf('expr'),
  expr: [
    'primary',
    ...Object.entries(OPERATORS).map(([sign, type]) => `left:expr ${sign} right:expr = ${type}`),
    'NOT operand:expr = not',
    "'-' operand:expr = negate",
    'operand:expr IS NULL = isNull',
    "operand:expr IN '(' choices:exprList ')' = in",
    "operand:expr '::' target:typeName = cast",
  ],
  primary: [
    'path',
    'Number',
    'Text',
    'NULL = null',
    'builtIn',
    "'(' expr ')'",
    "'(' query ')'",
    "callee:path '(' args:exprList ')' = call",
    "EXISTS '(' query:query ')' = exists",
    'CASE branches:branches ELSE otherwise:expr END = case',
  ],
  branches: ['branch', 'branches branch'],
  branch: ['WHEN condition:expr THEN result:expr = branch'],
  query: [
    'SELECT columns:columnList from:from where:where groups:groups order:order = select',
    ...['UNION', 'EXCEPT', 'INTERSECT'].map(
      (word) => `left:query ${word} right:query = ${word.toLowerCase()}`,
    ),
  ],
  column: ['value:expr = column', 'value:expr AS alias:label = column', "'*' = everything"],
  columnList: listOf('column'),
  table: ['name:path = table', 'name:path AS alias:identifier = table'],
  source: ['table', "left:source JOIN right:table ON '(' condition:expr ')' = join"],
  sourceList: listOf('source'),
  from: ['', 'FROM sourceList'],
  where: ['', 'WHERE expr'],
  groups: ['', 'GROUP BY exprList'],
  order: ['', 'ORDER BY sortKeyList'],
  sortKey: ['key:expr = ascending', 'key:expr ASC = ascending', 'key:expr DESC = descending'],
  sortKeyList: listOf('sortKey'),
};
