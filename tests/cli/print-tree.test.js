import { jsonLine, treeLines } from '../../dist/generator/trace/print-tree.js';

const DEPTH = 100_000;
const childrenOf = (node) => node.children ?? [];

function deepTree() {
  let node = { type: 'leaf', text: '"\x9b', absent: undefined };
  for (let level = 0; level < DEPTH; level++) node = { type: 'n', children: [node] };
  return node;
}

test('prints a very deep tree as lines', () => {
  let last;
  for (last of treeLines({ root: deepTree(), childrenOf }));
  expect(last).toBe(`${' '.repeat(DEPTH)}leaf ("\\u009b)\n`);
});

test('prints a very deep tree as JSON', () => {
  const leaf = '{"type":"leaf","text":"\\"\\u009b"}';
  const expected = `${'{"type":"n","children":['.repeat(DEPTH)}${leaf}${']}'.repeat(DEPTH)}\n`;
  expect([...jsonLine(deepTree())].join('') === expected).toBe(true);
});

test('a long text is escaped in pieces, none of which ends within a character', () => {
  const root = { type: 'leaf', text: `a${'😀'.repeat(50_000)}${'\0\x7f'.repeat(50_000)}` };
  const lines = [...treeLines({ root, childrenOf })];
  const json = [...jsonLine(root)];
  expect(lines.join('')).toBe(`leaf (a${'😀'.repeat(50_000)}${'\\u0000\\u007f'.repeat(50_000)})\n`);
  expect(JSON.parse(json.join(''))).toEqual(root);
  for (const piece of [...lines, ...json]) expect(piece.length).toBeLessThan(400_000);
});

test('prints a token whose JSON is longer than any string', () => {
  let length = 0;
  for (const piece of jsonLine({ type: 'T', text: '\0'.repeat(95e6) })) length += piece.length;
  expect(length).toBe('{"type":"T","text":""}\n'.length + '\\u0000'.length * 95e6);
});
