// Holds javascript.pbnf against acorn: its verdicts and its trees.

import { parse } from 'acorn';

/** Acorn's tree, as a module or else as a script, or `undefined` if it is neither. */
export function acornTree(text, onToken) {
  for (const sourceType of ['module', 'script']) {
    const tokens = onToken && [];
    try {
      const tree = parse(text, { ecmaVersion: 2023, sourceType, onToken: tokens });
      tokens?.forEach((token) => onToken(token));
      return tree;
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
    }
  }
  return undefined;
}

/** What a pattern is read as where it could have been an expression. */
const COVERS = {
  ArrayPattern: 'ArrayExpression',
  ObjectPattern: 'ObjectExpression',
  AssignmentPattern: 'AssignmentExpression',
  RestElement: 'SpreadElement',
};

const isNode = (value) => typeof value?.type === 'string';

/** An acorn node's children, in the fields that the grammar has for them. */
function fieldsOf(node) {
  const fields = { ...node };
  if (node.type === 'MetaProperty') return {};
  if (node.type === 'TemplateLiteral') {
    const parts = [...node.quasis.filter(({ start, end }) => start < end), ...node.expressions];
    return { parts: parts.sort((a, b) => a.start - b.start) };
  }
  if (node.shorthand) delete fields.key;
  if (node.imported?.start === node.local?.start) delete fields.imported;
  if (node.local && node.exported?.start === node.local.start) delete fields.exported;
  return fields;
}

/** What acorn says with strings and flags, and the grammar with leaves. */
function marksOf(node, ours) {
  const theirs = node.type === 'Property' || node.type === 'MethodDefinition' ? node.value : node;
  const isMethod = ours.type === 'FunctionExpression' && ours.start === node.start && node.isMethod;
  return [
    [node.operator, (ours.operator ?? ours.prefix ?? ours.postfix)?.text, node.operator],
    [node.kind, ours.kind?.text, !['init', 'method', 'constructor'].includes(node.kind)],
    [node.prefix, 'prefix' in ours && !!ours.prefix, node.type === 'UpdateExpression'],
    [node.computed, (ours.key ?? ours.property)?.type === 'Computed', 'computed' in node],
    ...['optional', 'static', 'delegate', 'await'].map((flag) => [
      !!node[flag],
      !!ours[flag],
      true,
    ]),
    ...['async', 'generator'].map((flag) => [
      !!theirs[flag],
      !!ours[flag],
      !isMethod && (theirs === node || node.method || node.type === 'MethodDefinition'),
    ]),
  ];
}

/** The first place where two trees differ in a type, a span, a field or a mark, if there is one. */
export function firstDifference(acornRoot, root) {
  const pairs = [[acornRoot.body, root.body, acornRoot]];
  const show = (node) => (node ? `${node.type} at ${node.start}-${node.end}` : 'nothing');
  while (pairs.length > 0) {
    let [node, ours, parent] = pairs.pop();
    if (Array.isArray(node)) {
      if (node.length !== (ours ?? []).length) return `${show(parent)}: lists of different lengths`;
      node.forEach((each, index) => pairs.push([each, ours[index], parent]));
      continue;
    }
    if (node?.type === 'ChainExpression') node = node.expression;
    if (ours?.type === 'Computed') ours = ours.expression;
    if (node === null && (ours === undefined || ours.type === 'Hole')) continue;
    const isSame =
      node &&
      ours &&
      [node.type, COVERS[node.type]].includes(ours.type) &&
      node.start === ours.start &&
      node.end === ours.end;
    if (!isSame) return `${show(node)}, but ${show(ours)}`;
    if (node.method || node.type === 'MethodDefinition') node.value.isMethod = true;
    for (const [wanted, found, matters] of marksOf(node, ours)) {
      if (matters && wanted !== found) return `${show(node)}: ${wanted}, but ${found}`;
    }
    if ('text' in ours) continue;
    for (const [name, value] of Object.entries(fieldsOf(node))) {
      if (value === null || isNode(value) || Array.isArray(value))
        pairs.push([value, ours[name], node]);
    }
  }
  return undefined;
}

/** The spans of a text's tokens, or `undefined` if acorn refuses it. */
export function tokenSpans(text) {
  const spans = [];
  const tree = acornTree(text, ({ start, end }) => start < end && spans.push({ start, end }));
  return tree && spans;
}
