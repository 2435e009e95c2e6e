// Preprocessed C, with or without typedef names. Its types are not checked.

import { capitalise, fill, Random, WORDS } from './random.js';

const BASIC_TYPES = ['int', 'int', 'int', 'char', 'unsigned', 'long', 'double', 'unsigned long'];
const OPERATORS = ['+', '+', '+', '-', '-', '*', '*', '/', '%', '&', '|', '^', '<<', '>>'];

function expressionMakers(random, type) {
  const name = () => random.identifier();
  const constant = () =>
    random.weighted(
      [10, () => random.between(0, 2)],
      [4, () => random.between(3, 1000)],
      [1.5, () => `0x${random.between(16, 65535).toString(16)}u`],
      [1, () => (random.fraction() * 10).toFixed(2)],
      [1, () => random.pick(["'a'", "'0'", "'\\n'", "'\\0'"])],
    );
  const argument = (depth) =>
    random.chance(0.1) ? `"${random.phrase(1, 4)}: %d\\n"` : value(depth);
  const call = (depth) =>
    `${random.pick(WORDS)}(${random.several(0, 3, () => argument(depth - 1)).join(', ')})`;
  const place = (depth) =>
    random.weighted(
      [7, name],
      [2, () => `${name()}->${random.several(1, 2, name).join('.')}`],
      [0.5, () => `*${name()}`],
      [depth > 0 ? 1.5 : 0, () => `${name()}[${value(depth - 1)}]`],
    );
  const comparison = () =>
    `${value(1)} ${random.pick(['<', '<', '<=', '>', '>=', '==', '!='])} ${value(1)}`;
  const condition = () =>
    random.weighted(
      [6, comparison],
      [2, () => `${comparison()} ${random.pick(['&&', '||'])} ${comparison()}`],
      [2, () => `!${place(1)}`],
    );

  function value(depth) {
    const nested = depth > 0 ? 1 : 0;
    const binary = () => `${value(depth - 1)} ${random.pick(OPERATORS)} ${value(depth - 1)}`;
    return random.weighted(
      [5, () => place(depth)],
      [2.5, constant],
      [3 * nested, binary],
      [0.7 * nested, () => `(${binary()})`],
      [nested, () => call(depth)],
      [0.3 * nested, () => `(${type()})${place(0)}`],
      [depth > 1 ? 0.3 : 0, () => `${comparison()} ? ${value(0)} : ${value(0)}`],
      [0.15, () => `sizeof(${type()})`],
      [0.3, () => `(${random.pick([...'-~&'])}${name()})`],
    );
  }

  return { name, constant, call, place, condition, value };
}

function blockMaker(random, type, { name, call, place, condition, value }) {
  const variable = () => name() + (random.chance(0.7) ? ` = ${value(2)}` : '');

  function braces(depth, lines) {
    const indent = '    '.repeat(depth);
    return `{\n${lines.map((line) => `${indent}    ${line}\n`).join('')}${indent}}`;
  }

  function block(depth, most) {
    const statements = random.several(1, most, () => statement(depth + 1));
    return braces(depth, statements);
  }

  function statement(depth) {
    const nested = depth < 4 ? 1 / depth : 0;
    const otherwise = () => (random.chance(0.35) ? ` else ${block(depth, 3)}` : '');
    const cases = () => random.several(2, 5, (at) => `case ${at}: ${call(1)}; break;`);
    return random.weighted(
      [5, () => `${place(2)} ${random.pick(['=', '=', '=', '+=', '-=', '|='])} ${value(2)};`],
      [3, () => `${type()} ${random.several(1, 2, variable).join(', ')};`],
      [2, () => `${call(2)};`],
      [0.5, () => `${name()}${random.pick(['++', '--'])};`],
      [1, () => `if (${condition()}) return ${value(1)};`],
      [2.5 * nested, () => `if (${condition()}) ${block(depth, 3)}${otherwise()}`],
      [1.2 * nested, () => `for (int i = 0; i < ${value(1)}; i++) ${block(depth, 4)}`],
      [0.6 * nested, () => `while (${condition()}) ${block(depth, 4)}`],
      [0.2 * nested, () => `do ${block(depth, 3)} while (${condition()});`],
      [
        0.3 * nested,
        () => `switch (${place(1)}) ${braces(depth, [...cases(), 'default: break;'])}`,
      ],
    );
  }

  return block;
}

export function cSource(size, { typedefs }) {
  const random = new Random(4);
  const typeNames = [];
  const tag = () => `struct ${random.pick(WORDS)}`;
  const type = () =>
    random.weighted(
      [6, () => random.pick(BASIC_TYPES)],
      [1, () => 'const char *'],
      [1.5, () => `${tag()} *`],
      [typeNames.length > 0 ? 4 : 0, () => random.pick(typeNames) + random.pick(['', ' *'])],
    );
  const expressions = expressionMakers(random, type);
  const block = blockMaker(random, type, expressions);
  const { name, constant } = expressions;

  const typed = () => `${type()} ${name()}`;
  const parameters = () => `(${random.several(0, 4, typed).join(', ') || 'void'})`;
  const signature = () => `${type()} ${random.pick(WORDS)}_${random.pick(WORDS)}${parameters()}`;
  const member = () =>
    random.weighted(
      [8, typed],
      [1, () => `${typed()}[${random.between(2, 64)}]`],
      [0.5, () => `unsigned ${name()} : ${random.between(1, 7)}`],
      [0.5, () => `${type()} (*${name()})${parameters()}`],
    );
  const constantName = () => random.phrase(2, 2).toUpperCase().replace(' ', '_');

  function struct(index) {
    const definition = `${tag()} {\n${random.several(1, 6, () => `    ${member()};\n`).join('')}}`;
    if (!typedefs) return `${definition};\n`;
    typeNames.push(`${capitalise(random.pick(WORDS))}${index}`);
    return `typedef ${definition} ${typeNames.at(-1)};\n`;
  }

  const definition = (index) =>
    random.weighted(
      [6, () => `${random.pick(['', 'static '])}${signature()}\n${block(0, 9)}\n`],
      [2, () => `extern ${signature()};\n`],
      [1.2, () => struct(index)],
      [0.4, () => `enum { ${random.several(2, 6, constantName).join(', ')} };\n`],
      [
        0.4,
        () => `static const int ${name()}[] = { ${random.several(2, 12, constant).join(', ')} };\n`,
      ],
    );
  return fill(size, definition).join('\n');
}
