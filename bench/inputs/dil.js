// DIL source with every construct, laid out and commented as people write it. Its types are not checked.

import { capitalise, fill, Random, WORDS } from './random.js';

export function dilModule(size, seed = 1) {
  const random = new Random(seed);
  const name = () => random.identifier();
  const structName = () => capitalise(random.pick(WORDS));
  const type = () => random.pick(['int', 'int', 'int', 'bool', 'int[]', structName()]);
  const group = () => `${random.several(1, 2, name).join(', ')} : ${type()}`;
  const number = () =>
    random.weighted(
      [6, () => random.between(0, 2)],
      [3, () => random.between(3, 1000)],
      [1, () => `0x${random.between(16, 65535).toString(16)}`],
    );
  const call = (depth) =>
    `${random.pick(WORDS)}(${random.several(0, 3, () => value(depth - 1)).join(', ')})`;
  const place = (depth) =>
    random.weighted(
      [7, name],
      [1.5, () => `${name()}.${random.several(1, 2, name).join('.')}`],
      [depth > 0 ? 2 : 0, () => `${name()}[${value(depth - 1)}]`],
    );

  function value(depth) {
    const nested = depth > 0 ? 1 : 0;
    const binary = () => `${value(depth - 1)} ${random.pick([...'+++--**/%'])} ${value(depth - 1)}`;
    return random.weighted(
      [5, () => place(depth)],
      [2.5, number],
      [3.5 * nested, binary],
      [0.7 * nested, () => `(${binary()})`],
      [nested, () => call(depth)],
      [0.2, () => `-${name()}`],
    );
  }

  const comparison = () =>
    random.weighted(
      [8, () => `${value(1)} ${random.pick(['<', '<', '<=', '>', '>=', '==', '!='])} ${value(1)}`],
      [1, () => `${place(0)} != null`],
      [1, () => `!${call(1)}`],
    );
  const condition = () =>
    comparison() + (random.chance(0.25) ? ` ${random.pick(['&&', '||'])} ${comparison()}` : '');
  const initial = () =>
    random.weighted(
      [8, () => value(2)],
      [1, () => random.pick(['true', 'false', 'null'])],
      [1, () => (random.chance(0.5) ? `new int[${value(1)}]` : `new ${structName()}`)],
    );
  const variable = () => name() + (random.chance(0.8) ? ` = ${initial()}` : '');

  function block(depth, most) {
    const indent = '    '.repeat(depth);
    const lines = random.several(1, most, () => `${indent}    ${statement(depth + 1)}\n`);
    return `{\n${lines.join('')}${indent}}`;
  }

  function statement(depth) {
    const nested = depth < 4 ? 1 / depth : 0;
    const otherwise = () => (random.chance(0.35) ? ` else ${block(depth, 3)}` : '');
    return random.weighted(
      [5, () => `${place(2)} = ${initial()};`],
      [3, () => `${type()} ${random.several(1, 2, variable).join(', ')};`],
      [1.5, () => `${call(2)};`],
      [1, () => `if (${condition()}) return${random.chance(0.8) ? ` ${value(1)}` : ''};`],
      [2.5 * nested, () => `if (${condition()}) ${block(depth, 3)}${otherwise()}`],
      [2 * nested, () => `while (${condition()}) ${block(depth, 4)}`],
      [0.6, () => `// ${capitalise(random.phrase(2, 8))}.`],
    );
  }

  function func() {
    const comment = random.chance(0.3) ? `/* ${capitalise(random.phrase(4, 14))}. */\n` : '';
    const result = random.chance(0.7) ? ` : ${type()}` : '';
    const params = random.several(0, 3, group).join(', ');
    return `${comment}func ${random.pick(WORDS)}${structName()}(${params})${result} ${block(0, 9)}\n`;
  }

  const struct = () =>
    `struct ${structName()} {\n${random.several(1, 5, () => `    ${group()};\n`).join('')}}\n`;
  return fill(size, () => (random.chance(0.12) ? struct() : func())).join('\n');
}
