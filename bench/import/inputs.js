// Finds a project's own inputs, and mutates them.

import { readFileSync } from 'node:fs';
import { globSync } from 'tinyglobby';
import ts from 'typescript';
import { seeded } from '../../tests/random.js';

const SPICE = [...'"\'\\(){}[]<>;,.:-+*/#$%=!|_ \n\t0aEé', '\r\n', '{{', '}}', '--', '/*'];

export const filesIn = (glob) => (folder) =>
  globSync(glob.replaceAll('+', '\\+'), { cwd: folder, absolute: true })
    .sort()
    .map((path) => readFileSync(path, 'utf8'));

/** The group `input` of each line that matches. */
export const linesIn = (glob, pattern) => (folder) =>
  filesIn(glob)(folder).flatMap((text) =>
    text.split('\n').flatMap((line) => pattern.exec(line)?.groups.input ?? []),
  );

/** The strings in JavaScript files that match, with `'a' + 'b'` as one. */
export const stringsIn = (glob, pattern) => (folder) => {
  const strings = [];
  const visit = (node) => {
    const text = valueOf(node);
    if (text === undefined) ts.forEachChild(node, visit);
    else if (pattern.test(text)) strings.push(text);
  };
  for (const code of filesIn(glob)(folder))
    visit(ts.createSourceFile('a.js', code, ts.ScriptTarget.Latest));
  return strings;
};

function valueOf(node) {
  if (ts.isStringLiteralLike(node)) return node.text;
  if (!ts.isBinaryExpression(node) || node.operatorToken.kind !== ts.SyntaxKind.PlusToken)
    return undefined;
  const [left, right] = [valueOf(node.left), valueOf(node.right)];
  return left === undefined || right === undefined ? undefined : left + right;
}

/** Each is an input with up to three edits, of characters or of words. */
export function mutationsOf(inputs, count) {
  const random = seeded(15);
  const wordsOf = (text) => text.match(/\w+|\s+|[^]/gu) ?? [];
  return Array.from({ length: count }, () => {
    const text = random.pick(inputs);
    const parts = random.percent(50) ? wordsOf(text) : [...text];
    const edits = random.percent(70) ? 1 : 2 + random.below(2);
    for (let edit = 0; edit < edits; edit++) {
      const at = random.below(parts.length + 1);
      const other = wordsOf(random.pick(inputs));
      const from = random.below(other.length);
      const piece = random.percent(50)
        ? random.pick(SPICE)
        : other.slice(from, from + 1 + random.below(3)).join('');
      random.pick([
        () => parts.splice(at, 1),
        () => parts.splice(at, 0, piece),
        () => parts.splice(at, 1, piece),
        () => parts.splice(at, 0, ...parts.splice(at, 2).reverse()),
        () => parts.splice(at),
      ])();
    }
    return parts.join('');
  });
}
