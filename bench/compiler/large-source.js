// Seeded DIL of any size, for timing compilers. Its functions mix loops, branches, calls, arrays and
// fields, and the program runs without error and prints a checksum.

import { Random } from '../inputs/random.js';

const VARIABLES = ['total', 'value', 'weight', 'limit'];

function createStatements(below) {
  const pick = (choices) => choices[below(choices.length)];
  const variable = () => pick(VARIABLES);
  const operand = () =>
    pick([
      variable,
      variable,
      () => 1 + below(99),
      () => 'state.count',
      () => `items[${below(16)}]`,
    ])();
  const term = () =>
    pick([
      operand,
      operand,
      () => `${operand()} * ${operand()}`,
      () => `${variable()} ${pick('/%')} ${2 + below(30)}`,
    ])();
  const sum = () => `${term()} ${pick('+-')} ${term()}`;
  const test = () => `${variable()} ${pick(['<', '>', '<=', '!=', '=='])} ${operand()}`;
  const assignment = () => `${variable()} = ${sum()};`;

  const forms = [
    assignment,
    assignment,
    () => `state.${pick(['count', 'last'])} = ${sum()};`,
    () => `items[${below(16)}] = ${sum()};`,
    () => `if (${test()} ${pick(['&&', '||'])} ${test()}) {\n        ${assignment()}\n    }`,
    () => `if (${test()}) {\n        ${assignment()}\n    } else {\n        ${assignment()}\n    }`,
    () =>
      `index = 0;\n    while (index < ${2 + below(14)}) {\n` +
      `        total = total + items[index] * ${operand()};\n` +
      `        if (${test()}) items[index] = ${sum()};\n        index = index + 1;\n    }`,
  ];
  return () => `    ${pick(forms)()}\n`;
}

/** About `bytes` of source, in functions of `statementsEach` statements or so. */
export function largeSource(bytes, statementsEach = 8) {
  const random = new Random(1);
  const below = (limit) => random.between(0, limit - 1);
  const statement = createStatements(below);
  let source = 'struct State { count, last : int; }\n';
  let count = 0;
  for (; source.length < bytes; count++) {
    source += `\nfunc step${count}(state : State, items : int[], value, limit : int) : int {\n`;
    source += `    int total = ${below(100)}, weight = value + ${below(100)}, index = 0;\n`;
    for (let i = statementsEach * (0.5 + below(100) / 100); i > 0 && source.length < bytes; i--) {
      source += statement();
    }
    if (count > 0) {
      const callee = `step${Math.max(0, count - 1 - below(20))}`;
      source += `    value = ${callee}(state, items, total, weight);\n`;
    }
    source += '    return total + value - weight + limit;\n}\n';
  }
  return `${source}\nfunc main() {\n    print(step${count - 1}(new State, new int[16], 1, 2));\n}\n`;
}
