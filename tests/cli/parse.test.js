import { once } from 'node:events';
import { LISTS, project } from './command.js';

const { dilgen, shell, start, write } = project({ 'g.pbnf': LISTS });

test('prints a tree, with each node on one line', () => {
  expect(dilgen('parse g.pbnf', { input: '(a ("\n\x1b"));' })).toEqual({
    status: 0,
    stdout: 'file\n entry\n  list\n   Word (a)\n   list\n    Text ("\\n\\u001b")\n',
    stderr: '',
  });
});

test.each(['utf8', 'utf16le'])(
  'prints JSON whose offsets count UTF-8 bytes, for %s',
  (encoding) => {
    write('input', Buffer.from('é; b;', encoding));
    const [, { children }] = JSON.parse(dilgen('parse g.pbnf input --format json').stdout).children;
    expect(children).toEqual([{ type: 'Word', start: 4, end: 5, text: 'b' }]);
  },
);

test('reports every error with its line, marks the repairs and exits 1', () => {
  const { status, stdout, stderr } = dilgen('parse g.pbnf', { input: '(a;\nb; c; d;\né);\n' });
  expect(status).toBe(1);
  expect(stderr.replace(/error: .*/g, 'error').split('\n')).toEqual([
    '<stdin>:1:3: error',
    '   1 | (a;',
    '     |   ^',
    '<stdin>:3:2: error',
    '   3 | é);',
    '     |  ^',
    '',
  ]);
  expect(stdout).toMatch(/!inserted \(\)\)\n[^]*!skipped \(\)\)\n/);
});

test('shows the line of an error far into a stream', () => {
  const input = `${`${'a'.repeat(98)};\n`.repeat(100_000)}last);`;
  const { status, stdout, stderr } = dilgen('parse g.pbnf --format none', { input });
  expect({ status, stdout }).toEqual({ status: 1, stdout: '' });
  expect(stderr).toMatch(/^<stdin>:100001:5: error: .*\n100001 \| last\);\n/);
});

test('names a legacy code page, after printing what came before it', () => {
  const input = Buffer.from('a;\ncafé;', 'latin1');
  const { status, stdout, stderr } = dilgen('parse g.pbnf --each entry --format tree', { input });
  expect({ status, stdout }).toEqual({ status: 1, stdout: 'entry\n Word (a)\n' });
  expect(stderr).toMatch(/^<stdin>:2:4: error: .*Windows-1252/);
});

test('--each prints a node while its input is still open', async () => {
  const { child, said } = start('parse g.pbnf --each entry');
  child.stdin.write('a;');
  await said('{"type":"entry","start":0,"end":2,');
  child.stdin.end();
  expect(await once(child, 'close')).toEqual([0, null]);
});

test.each(['parse g.pbnf --each entry', 'tokens g.pbnf'])(
  'a closed pipe ends %s quietly',
  (call) => {
    const { stdout, stderr } = shell(
      `yes 'a;' 2>&- | { dilgen ${call}; echo $? >&2; } | head -n 1`,
    );
    expect(stdout).toContain('Word');
    expect(stderr).toBe('0\n');
  },
);

test('prints tokens up to a fault', () => {
  const { status, stdout, stderr } = dilgen('tokens g.pbnf', { input: 'é (\r\n"a\tb" ?' });
  expect(stdout).toBe('1:1 Word (é)\n1:3 ( (()\n2:1 Text ("a\\tb")\n');
  expect(stderr).toMatch(/^<stdin>:2:7: error: /);
  expect(status).toBe(1);
});

test('a report explains the conflicts that %expect accepts', () => {
  write('if.pbnf', "%expect 1; s := 'if' s | 'if' s 'else' s | 'x';");
  const { status, stdout, stderr } = dilgen('report if.pbnf');
  expect([status, stderr]).toEqual([0, '']);
  expect(stdout).toContain("conflict on 'else': the grammar is ambiguous");
});

test('reports on a grammar that has conflicts', () => {
  write('sum.pbnf', "sum := sum '+' sum | 'n';");
  const { status, stdout, stderr } = dilgen('report sum.pbnf --format json');
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({ shiftReduce: 1, reduceReduce: 0 });
  expect(stderr).toMatch(/^sum.pbnf:1:\d+: warning: .*conflict/);
});

test('a tree and a graph show a field named text as any other', () => {
  const { dilgen } = project({ 'g.pbnf': 'A := /a/; line := text:A;' });
  expect(dilgen('parse g.pbnf', { input: 'a' }).stdout).toBe('line\n A (a)\n');
  const { stdout } = dilgen('parse g.pbnf --format dot', { input: 'a' });
  expect(stdout).toContain('0 [label="line"];');
  expect(stdout).toContain('0 -> 1 [label="text"];');
});
