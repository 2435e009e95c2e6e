// Very long and very deep programs, through the command and under a small heap.

import { join } from 'node:path';
import { DILC, execute, scratchFolder, translate } from './support.js';
import { describeTargets } from './targets.js';

const LONG = 50_000;
const executable = join(scratchFolder(), 'program');
const each = (count, spell, glue = ' ') =>
  Array.from({ length: count }, (_, i) => spell(i)).join(glue);
const dilc = (args, input) =>
  execute(process.execPath, ['--max-old-space-size=512', DILC, '-', ...args], { input });

describeTargets('long programs', ({ platform, run }) => {
  test.each([
    ['a sum', `print(${each(LONG, () => 'n', ' + ')});`, 7 * LONG],
    ['a condition', `print(${each(LONG, (i) => `n != ${i + 8}`, ' && ')});`, true],
    [
      'an else-if chain',
      `${each(LONG, (i) => `if (n == ${LONG - i}) n = ${i}; else`)} {} print(n);`,
      LONG - 7,
    ],
    [
      'a chain in which each arm sets another variable',
      `int ${each(3000, (i) => `v${i}`, ', ')}; ${each(3000, (i) => `if (n * 100 == ${i}) v${i} = 2; else`)} {}
       print(${each(3000, (i) => `v${i} * ${i}`, ' + ')});`,
      1400,
    ],
    ['many arguments', `print(wide(${each(2000, (i) => `n + ${i}`, ', ')}));`, 1999],
    [
      'deep loops',
      `${each(300, () => 'while (n < 9) {')} n = n + 1; ${'}'.repeat(300)} print(n);`,
      9,
    ],
    ['nesting near the limit', `print(${'n + ('.repeat(990)}0${')'.repeat(990)});`, 7 * 990],
  ])('%s', (_, body, printed) => {
    const wide = `func wide(${each(2000, (i) => `p${i}`, ', ')} : int) : int { return p1999 - p0; }`;
    const source = `${wide} func main() { int n = read(); ${body} }`;
    expect(dilc(['--target', platform, '-o', executable], source)).toEqual({
      status: 0,
      stdout: '',
      stderr: '',
    });
    expect(run(executable, { input: '7' }).stdout).toBe(`${printed}\n`);
  });
});

test.each([
  ['blocks', `${'{'.repeat(5000)}${'}'.repeat(5000)}`],
  ['ifs', `${'if (true) '.repeat(5000)}return;`],
  ['operands', `print(${'1 + ('.repeat(5000)}1${')'.repeat(5000)});`],
  ['prefixes', `print(${'!'.repeat(5000)}true);`],
  ['fields', `Cell c; c${'.next'.repeat(5000)} = null;`],
])('%s nested too deep get one message', async (_, body) => {
  const { messages } = await translate(`struct Cell { next : Cell; } func main() { ${body} }`);
  expect(messages).toEqual([expect.stringContaining('nested more than 1000 levels deep')]);
});

test("nesting past the parser's own limit gets one message", () => {
  const { status, stderr } = dilc(['-S'], `func main() { print(${'('.repeat(2_000_000)}`);
  expect(status).toBe(1);
  expect(stderr.match(/error: .*/g)).toEqual([expect.stringMatching(/nest|deep/)]);
});
