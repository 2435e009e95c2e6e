// Any text is a file of cases, and `--update` changes nothing in it but what is expected.

import { CaseFile } from '../../dist/generator/cli/cases/case-file.js';
import { diffLines } from '../../dist/generator/cli/cases/diff.js';
import { runsOr } from '../mutate.js';
import { seeded } from '../random.js';
import { LISTS, project } from './command.js';

const PIECES = [
  '\n=== a\n',
  '\n==== b --start list\n',
  '=== ',
  '---',
  '\n---\n',
  '\n----\n',
  '\n',
  '\r\n',
  '\r',
  ' ',
  'a;',
  '(b)',
  '"',
  '\0',
  '\x1b',
  '😀',
  '--start __proto__',
];
const textOf = (random, most) => random.several(0, most, () => random.pick(PIECES)).join('');

test('rewriting keeps every name and input', () => {
  const random = seeded(6);
  let cases = 0;
  for (let run = 0; run < runsOr(2000); run++) {
    const text = textOf(random, 20);
    const file = new CaseFile(text);
    const expected = ['tree', '  leaf'];
    const after = new CaseFile(file.rewrite(new Map(file.cases.map((one) => [one, expected]))));
    // A lone CR at the very end of a file becomes part of a line end.
    const read = ({ name, input, expected }) => ({
      text,
      name,
      input: input.replace(/\r+$/, ''),
      expected,
    });
    expect(after.cases.map(read)).toEqual(file.cases.map((one) => read({ ...one, expected })));
    for (const one of file.cases) expect(diffLines(one.expected ?? [], expected)).not.toEqual([]);
    cases += file.cases.length;
  }
  expect(cases).toBeGreaterThan(1000);
});

test('dilgen test has messages for any files, and nothing is left to update after --update', () => {
  const random = seeded(7);
  const files = random.several(200, 200, (_, n) => [`cases/${n}.txt`, textOf(random, 30)]);
  const { dilgen } = project({ 'lists.pbnf': LISTS, ...Object.fromEntries(files) });
  const runs = [1, 2].map(() => dilgen('test lists.pbnf cases --update --coverage'));
  for (const { status, stderr } of runs) {
    expect(status).toBe(1);
    expect(stderr).not.toMatch(/internal error|\n +at /i);
  }
  expect(runs.map(({ stdout }) => /\d+ updated/.test(stdout))).toEqual([true, false]);
});
