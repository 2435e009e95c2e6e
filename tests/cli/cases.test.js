import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { diffLines } from '../../dist/generator/cli/cases/diff.js';
import { CaseFile } from '../../dist/generator/cli/cases/case-file.js';
import { LISTS, project } from './command.js';

test('--update changes only what is wrong or missing, and keeps CRLF', () => {
  const crlf = (text) => text.replaceAll('\n', '\r\n');
  const right = 'A comment.\n\n=== right\na;\n---\nfile\n entry  \n  Word (a)\n\n\n';
  const { dilgen, read } = project({
    'g.pbnf': LISTS,
    'cases/deep/a.txt': crlf(`${right}=== new\nb;\nc?\n\n=== wrong\n---\nold\n=== last`),
    'cases/notes.md': '',
  });
  const before = dilgen('test g.pbnf cases');
  expect(before).toMatchObject({ status: 1, stdout: '1 passed, 3 failed\n' });
  expect(before.stderr).toContain("cases/deep/a.txt:11:1: error: 'new' expects nothing yet");

  expect(dilgen('test g.pbnf cases -u')).toMatchObject({ status: 0, stderr: '' });
  expect(read('cases/deep/a.txt').replace(/error: [^\r]*/, 'error')).toBe(
    crlf(`${right}=== new\nb;\nc?\n---\n2:2: error\n\n=== wrong\n---\nfile\n=== last\n---\nfile\n`),
  );
  expect(dilgen('test g.pbnf cases/*/*.txt')).toEqual({
    status: 0,
    stdout: '4 passed\n',
    stderr: '',
  });
});

test('--update keeps the encoding, the byte-order mark and the line ends', () => {
  const savers = Object.entries({
    'marked.txt': (text) => Buffer.from(`\ufeff${text}`),
    'little.txt': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
    'big.txt': (text) => Buffer.from(text, 'utf16le').swap16(),
    'folder.txt/cr.txt': (text) => Buffer.from(text.replaceAll('\n', '\r')),
  });
  const { dilgen, path, write } = project({ 'g.pbnf': LISTS });
  for (const [name, save] of savers) write(name, save('=== é😀\n=== b\n'));
  expect(dilgen('test g.pbnf . -u')).toMatchObject({ status: 0, stderr: '' });
  for (const [name, save] of savers) {
    expect(readFileSync(path(name))).toEqual(save('=== é😀\n---\nfile\n=== b\n---\nfile\n'));
  }
});

test('--update does not wipe out a mistyped case or a comment', () => {
  const text = ['===b\nb;', '==== b\nb;', '# On the next']
    .map((stray) => `=== a\n---\nfile\n\n${stray}\n`)
    .join('');
  const { dilgen, read } = project({ 'g.pbnf': LISTS, 'a.txt': text });
  const { status, stderr } = dilgen('test g.pbnf a.txt -u');
  expect(stderr.match(/\d+(?=:1: error: 'a' expects this line)/g)).toEqual(['5', '11', '17']);
  expect([status, read('a.txt')]).toEqual([1, text]);
});

test.each([
  ['=== a\nx\n---\nt', ['x']],
  ['=== a\n x \n\n---\nt', [' x \n']],
  ['=== a\r\nx\r\ny\r\n---\r\nt', ['x\ny']],
  ['===== a\n=== b\n---\n-----\nt\n===== c\ny', ['=== b\n---', 'y']],
])('%j holds the inputs %j', (text, inputs) => {
  expect(new CaseFile(text).cases.map(({ input }) => input)).toEqual(inputs);
});

test('a faulty file is reported and left alone, and the others still run', () => {
  const files = {
    'g.pbnf': LISTS,
    'none.txt': 'a;',
    'legacy.txt': Buffer.from('=== café\n', 'latin1'),
    'deep.txt': `=== deep\n${'('.repeat(10_000)}${')'.repeat(10_000)};`,
    'fine.txt': '=== empty\n---\nfile\n',
  };
  const { dilgen, read } = project(files);
  const { status, stdout, stderr } = dilgen('test g.pbnf none.txt legacy.txt deep.txt fine.txt -u');
  expect({ status, stdout }).toEqual({ status: 1, stdout: '1 passed, 1 failed\n' });
  expect(stderr).toMatch(/holds no case[^]*Windows-1252[^]*too large for a case/);
  expect(read('deep.txt')).toBe(files['deep.txt']);
});

test('--coverage marks what no case reaches, in the text as it was written', () => {
  const { dilgen } = project({
    'g.pbnf': `%skip ' '; N := /[0-9]/;
      list<X> : X (',' X)*;
      goal$ := item*;
      item : 'a' x:N (':' y:N)? ('+' | '-') = a
           | 'b' list<N> ';' = b
           | 'c' list<'c'> ';'
           | 'd' unit
           | error '!';
      unit : 'u';`,
    'a.txt': '=== one\na 1 + b 2 ;',
  });
  const { status, stdout, stderr } = dilgen('test g.pbnf a.txt --update --coverage');
  const marked = [...stderr.matchAll(/this (\w+)\n(.*)\n([ |]*)(\^~*)/g)].map(
    ([, kind, line, indent, mark]) => `${kind} ${line.substr(indent.length, mark.length)}`,
  );
  expect(marked).toEqual([
    "part (',' X)*",
    "part ':' y:N",
    "part '-'",
    "alternative 'c' list<'c'> ';'",
    "alternative 'd' unit",
    "alternative 'u'",
  ]);
  expect([status, stdout.split('\n').at(-2)]).toEqual([
    0,
    '0 passed, 1 updated; 6 places not reached',
  ]);
});

test.each(['test', 'find'])('a grammar in a file named %s is still generated', (name) => {
  const { stderr } = project({ [name]: 'goal := missing;' }).dilgen(`${name} -o out`);
  expect(stderr).toMatch(`${name}:1:9: `);
});

test('a diff removes and adds the fewest lines', () => {
  const common = (a, b) =>
    a.length * b.length === 0
      ? 0
      : a[0] === b[0]
        ? 1 + common(a.slice(1), b.slice(1))
        : Math.max(common(a.slice(1), b), common(a, b.slice(1)));
  const lines = fc.array(fc.constantFrom('a', 'b', 'c'), { maxLength: 7 });
  const property = fc.property(lines, lines, (old, now) => {
    const diff = diffLines(old, now);
    const side = (sign) => diff.filter((line) => line[0] !== sign).map((line) => line.slice(2));
    expect(diff.filter((line) => /^[-+]/.test(line))).toHaveLength(
      old.length + now.length - 2 * common(old, now),
    );
    if (!diff.includes('...')) expect([side('+'), side('-')]).toEqual([old, now]);
  });
  fc.assert(property, { seed: 1 });
});

test('a goal that the grammar lacks is an error, in a heading or on the command line', () => {
  const { dilgen } = project({
    'g.pbnf': `${LISTS} %start list;`,
    'a.txt': '=== an entry --start entry\na;\n=== a file --start file\n---\nfile',
  });
  const fault = "the grammar has no goal 'entry'; it has file, list";
  expect(dilgen('test g.pbnf a.txt -u')).toEqual({
    status: 1,
    stdout: '1 passed, 1 failed\n',
    stderr: `a.txt:1:1: error: 'an entry --start entry' can't be run: ${fault}\n`,
  });
  for (const command of ['test', 'parse', 'parse --trace', 'tokens']) {
    const { status, stderr } = dilgen(`${command} g.pbnf a.txt --start entry`);
    expect([status, stderr.split('\n')[0]]).toEqual([2, `dilgen: error: ${fault}`]);
  }
});
