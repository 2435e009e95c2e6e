// Modules of grammars/template.pbnf. Most lines change mode or have a contextual token.

import { capitalise, fill, Random, WORDS } from './random.js';

export function templateModule(size, seed = 1) {
  const random = new Random(seed);
  const name = () => random.identifier();
  const list = (low, high, make) => random.several(low, high, make).join(', ');
  const type = (depth = 0) =>
    depth < 2 && random.chance(0.4)
      ? `${random.pick(['List', 'Set'])}<${type(depth + 1)}>`
      : capitalise(random.pick(WORDS));
  const part = (depth) =>
    random.weighted(
      [5, () => `${random.phrase(1, 4)} `],
      [depth < 2 ? 3 : 0, () => `\${${expression(depth + 1)}}`],
      [1, () => random.pick(['\\n', '\\"'])],
    );
  const string = (depth) => `"${random.several(1, 4, () => part(depth)).join('')}"`;
  const operand = (depth) =>
    random.weighted(
      [8, name],
      [3, () => String(random.between(0, 999))],
      [2, () => string(depth)],
      [depth < 2 ? 2 : 0, () => `${name()}(${list(0, 2, () => expression(depth + 1))})`],
      [depth < 1 ? 1 : 0, () => `{ ${list(1, 3, () => `${name()}: ${operand(depth + 1)}`)} }`],
    );
  const operator = () => random.pick(['+', '-', '*', '/', '>>']);
  const expression = (depth) =>
    random.weighted(
      [6, () => operand(depth)],
      [3, () => `${operand(depth)} ${operator()} ${operand(depth)}`],
      [1, () => `${name()} ~ /^${name()}/i ? ${operand(depth)} : ${operand(depth)}`],
      [1, () => `${name()} in ${operand(depth)}`],
    );
  const definition = () =>
    random.weighted(
      [4, () => `let ${name()} = ${expression(0)};`],
      [2, () => `let ${name()} : ${type()} = ${expression(0)};`],
      [3, () => `template ${name()}(${list(0, 2, () => `${name()} : ${type()}`)}) = ${string(0)};`],
      [1, () => `/* ${random.phrase(3, 9)} */`],
    );
  return `${fill(size, definition).join('\n')}\n`;
}
