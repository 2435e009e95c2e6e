// Lists the nodes of python.pbnf as read.py lists those of `ast`.

import { childrenOf, parse } from '../../../dist/generated/python.js';
import { attempt } from './ask-python.js';

const constants = ['number', 'imaginary', 'string', 'bytes', 'None', 'True', 'False', '...'];

/** By node type: its class in `ast`, if that has a span. */
const CLASSES = {
  ...Object.fromEntries(constants.map((type) => [type, 'Constant'])),
  expressionStatement: 'Expr',
  assignment: 'Assign',
  augmentedAssignment: 'AugAssign',
  annotatedAssignment: 'AnnAssign',
  return: 'Return',
  raise: 'Raise',
  assert: 'Assert',
  delete: 'Delete',
  global: 'Global',
  nonlocal: 'Nonlocal',
  import: 'Import',
  importFrom: 'ImportFrom',
  pass: 'Pass',
  break: 'Break',
  continue: 'Continue',
  if: 'If',
  while: 'While',
  for: 'For',
  try: 'Try',
  except: 'ExceptHandler',
  exceptGroup: 'ExceptHandler',
  with: 'With',
  function: 'FunctionDef',
  class: 'ClassDef',
  match: 'Match',
  capturePattern: 'MatchAs',
  asPattern: 'MatchAs',
  orPattern: 'MatchOr',
  starPattern: 'MatchStar',
  valuePattern: 'MatchValue',
  sequencePattern: 'MatchSequence',
  mappingPattern: 'MatchMapping',
  classPattern: 'MatchClass',
  name: 'Name',
  fString: 'JoinedStr',
  conditional: 'IfExp',
  lambda: 'Lambda',
  logical: 'BoolOp',
  comparison: 'Compare',
  unary: 'UnaryOp',
  binary: 'BinOp',
  await: 'Await',
  namedExpression: 'NamedExpr',
  yield: 'Yield',
  yieldFrom: 'YieldFrom',
  starred: 'Starred',
  tuple: 'Tuple',
  list: 'List',
  set: 'Set',
  dictionary: 'Dict',
  generator: 'GeneratorExp',
  listComprehension: 'ListComp',
  setComprehension: 'SetComp',
  dictionaryComprehension: 'DictComp',
  attribute: 'Attribute',
  subscript: 'Subscript',
  slice: 'Slice',
  call: 'Call',
};

function classOf(node) {
  if (node.type === 'concatenation') {
    return node.parts.some(({ type }) => type === 'fString') ? 'JoinedStr' : 'Constant';
  }
  if (node.type === 'try' && node.handlers[0]?.type === 'exceptGroup') return 'TryStar';
  if (node.type === 'valuePattern' && /^(None|True|False)$/.test(node.value.type)) {
    return 'MatchSingleton';
  }
  const name = CLASSES[node.type];
  return name && node.async ? `Async${name}` : name;
}

/** Leaves out what `ast` keeps as plain strings or values. */
function operandsOf(node) {
  if (node.type === 'concatenation' || classOf(node) === 'MatchSingleton') return [];
  const plain = [node.name, node.module, node.rest, ...(node.names ?? [])];
  return childrenOf(node).filter((child) => !plain.includes(child));
}

function collect(node, parent, spans) {
  // `ast` has one node for all of `a or b or c`.
  const continues =
    node.type === 'logical' &&
    parent.type === 'logical' &&
    parent.start === node.start &&
    parent.operator.text === node.operator.text;
  const name = classOf(node);
  if (name !== undefined && !continues) spans.push(`${node.start}-${node.end} ${name}`);
  for (const child of operandsOf(node)) collect(child, node, spans);
  return spans;
}

export const readPython = (text) => attempt(() => collect(parse(Buffer.from(text)), undefined, []));

/** The spans that only one side has. */
export function differences(ours, theirs) {
  const counts = new Map();
  for (const span of ours) counts.set(span, (counts.get(span) ?? 0) + 1);
  for (const span of theirs) counts.set(span, (counts.get(span) ?? 0) - 1);
  return [...counts]
    .filter(([, count]) => count !== 0)
    .map(([span, count]) => `${count > 0 ? 'extra' : 'missing'} ${span}`);
}
