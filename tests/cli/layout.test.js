// The commands, on tokens that the text alone doesn't give.

import { project } from './command.js';

const { dilgen } = project({
  'frames.pbnf': `Length : /(?<size>[0-9]+):/; %counted Data size 4; %end End;
    %mode data Data; %push data Length; %pop Data;
    frame := Length pieces:Data+ (',' | End); frames := frame*;`,
  'blocks.pbnf': `%skip ' '; Line : '\\n'; %indent Line In Out; block := 'x' Line (In block+ Out)?;`,
  'calls.pbnf': `%skip /\\s/; %insert Semi; %glr; %expect 0 1; a : 'n'; b : 'n';
    call := a '(' %nobreak ')' | b '(' ')' Semi;`,
});

const FRAME = Buffer.from('6:\xff\0,\0\0\x80', 'latin1');
const linesOf = (line, input) => dilgen(line, { input }).stdout.trimEnd().split('\n');
const tokensIn = (lines) => lines.filter((line) => /^\d/.test(line));

test('a counted body may hold any bytes', () => {
  const [json] = linesOf('parse frames.pbnf --format json', FRAME);
  const [{ pieces }] = JSON.parse(json).children;
  expect(pieces.flatMap(({ bytes }) => bytes)).toEqual([...FRAME.subarray(2)]);
  const names = (lines) => tokensIn(lines).map((line) => line.replace(/^\S+ | \(.*/g, ''));
  expect(names(linesOf('tokens frames.pbnf', FRAME))).toEqual(['Length', 'Data', 'Data', 'End']);
  expect(names(linesOf('parse frames.pbnf --trace', FRAME))).toEqual([
    '<default> Length',
    '<data> Data',
    '<data> Data',
    '<default> End',
    '<default> end of input',
  ]);
});

test('find takes a counted body as it is, even after what looks like a UTF-16 mark', () => {
  const [json] = linesOf('find frames.pbnf --format json', Buffer.from([255, 254, ...FRAME]));
  const [{ pieces }] = JSON.parse(json).value.children;
  expect(pieces.flatMap(({ bytes }) => bytes)).toEqual([...FRAME.subarray(2)]);
});

test("JSON with counted bodies shows the root's repairs", () => {
  const [json] = linesOf('parse frames.pbnf --format json', '?1:a,');
  expect(JSON.parse(json).repairs).toEqual([{ kind: 'skipped', start: 0, end: 1 }]);
});

test('outside a body, bytes must be UTF-8', () => {
  const { status, stderr } = dilgen('parse frames.pbnf', { input: Buffer.from([...FRAME, 255]) });
  expect([status, stderr]).toEqual([1, expect.stringContaining('0xFF at byte offset 8')]);
});

test('a trace shows the tokens of indentation', () => {
  expect(tokensIn(linesOf('parse blocks.pbnf --trace', 'x\n\n x'))).toEqual([
    '1:1 x (x)',
    '1:2 Line (\\n)',
    '3:2 In ()',
    '3:2 x (x)',
    '3:3 Line ()',
    '3:3 Out ()',
    '3:3 end of input',
  ]);
});

test('a trace shows the choice that a line break leaves', () => {
  const lines = linesOf('parse calls.pbnf --trace', 'n(\n)');
  expect(lines.filter((line) => line.includes('reduce'))).toEqual([
    "  reduce  b : 'n'",
    "  reduce  call : b '(' ')' Semi",
  ]);
});
