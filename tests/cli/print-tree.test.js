import { jsonLine, treeLines } from '../../dist/generator/cli/print-tree.js';

const DEPTH = 100_000;

function deepTree() {
  let node = { type: 'leaf', text: '"\x9b', absent: undefined };
  for (let level = 0; level < DEPTH; level++) node = { type: 'n', children: [node] };
  return node;
}

test('prints a very deep tree as lines', () => {
  let last;
  for (last of treeLines(deepTree(), (node) => node.children ?? []));
  expect(last).toBe(`${' '.repeat(DEPTH)}leaf ("\\u009b)\n`);
});

test('prints a very deep tree as JSON', () => {
  const leaf = '{"type":"leaf","text":"\\"\\u009b"}';
  const expected = `${'{"type":"n","children":['.repeat(DEPTH)}${leaf}${']}'.repeat(DEPTH)}\n`;
  expect([...jsonLine(deepTree())].join('') === expected).toBe(true);
});
