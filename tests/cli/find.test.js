import { once } from 'node:events';
import { sourceOf } from '../engine/support.js';
import { seeded } from '../random.js';
import { project } from './command.js';

const LOG = 'at 9: {"a": [1, 2]} and {"b" ?} then {}\n';
const { dilgen, shell, start, write } = project({
  'json.pbnf': sourceOf('json'),
  'template.pbnf': sourceOf('template'),
  'tokens.pbnf': '%skip Comment : /#[a-z]*/; %token Outside; Tag : /<[a-z]+>/;',
  'expect.pbnf': `%expect 1; %skip ' '; N := /[0-9]/; s$ := 'if' s | 'if' s 'else' s | sum; sum := N '+' N;`,
  'outer.pbnf': "%import './json.pbnf'; pair$ := value '=' value;",
  'faulty.pbnf': 'a := b;',
});
const find = (line, input = LOG) => dilgen(`find ${line}`, { input });

test.each([
  ['json.pbnf', LOG, '9\n{"a": [1, 2]}\n"b"\n{}\n'],
  ['json.pbnf - --start object', LOG, '{"a": [1, 2]}\n{}\n'],
  ['json.pbnf --start Number', LOG, '9\n1\n2\n'],
  ['outer.pbnf --start array', LOG, '[1, 2]\n'],
  ['tokens.pbnf --start Comment', 'a #b <c> #d', '#b\n#d\n'],
  ['template.pbnf --start Escape', String.raw`a\nb`, '\\n\n'],
  ['expect.pbnf --start sum', 'if 1 + 2 else 3', '1 + 2\n'],
  [
    'json.pbnf --start member --replace $value<${value.items.1}$$$key>$&',
    '{"a": [1, 2], "b": 3}',
    '{[1, 2]<2$"a">"a": [1, 2], 3<$"b">"b": 3}',
  ],
  ['json.pbnf --start array --replace ($items)', '[ 1, [2] ] []', '(1, [2]) ()'],
  ['json.pbnf --start Number --replace=', '\ufeff1a2', '\ufeffa'],
  ['json.pbnf --start Number --split', '1a22 3b\n', '\na\n \nb\n'],
  [
    'json.pbnf --start Number --split --format json',
    'é\n1"2',
    '{"text":"é\\n","start":0,"end":3}\n{"text":"\\"","start":4,"end":5}\n{"text":"","start":6,"end":6}\n',
  ],
  [
    'tokens.pbnf --start Tag --format json',
    'é<a>',
    '{"text":"<a>","start":2,"end":5,"value":{"type":"Tag","start":2,"end":5,"text":"<a>"}}\n',
  ],
  ['json.pbnf', Buffer.from('\ufeffa "é" b', 'utf16le'), '"é"\n'],
])('find %s', (line, input, stdout) => {
  expect(find(line, input)).toEqual({ status: 0, stdout, stderr: '' });
});

test('with no match it exits 1, and --replace still copies the text', () => {
  expect(find('json.pbnf', '')).toEqual({ status: 1, stdout: '', stderr: '' });
  expect(find('json.pbnf --replace x', 'a\n')).toEqual({ status: 1, stdout: 'a\n', stderr: '' });
});

test.each([
  ['faulty.pbnf', "undefined rule 'b'"],
  ['json.pbnf missing.txt', 'cannot read missing.txt'],
  ['json.pbnf --start objet', "no rule or token 'objet'; did you mean 'object'?"],
  ['tokens.pbnf --start Outside', "token 'Outside' has no pattern"],
  ['json.pbnf --start member --replace $kee', "no match has 'kee' there"],
  ['json.pbnf --replace ${items.length}', 'there can be an index from 0'],
  ['json.pbnf --replace a$', 'a $ that names nothing'],
  ['json.pbnf --replace a --split', 'mutually exclusive'],
  ['json.pbnf --max-length 1k', 'needs a number of bytes'],
  ['json.pbnf --max-length 8', '<stdin>:1:7: error: a match may be longer than --max-length (8)'],
  ['json.pbnf --replace x', 'it is UTF-16', Buffer.from('\ufeff1', 'utf16le')],
])('find %s exits 2', (...[line, message, input]) => {
  expect(find(line, input)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});

test('--replace keeps every other byte of a long file, UTF-8 or not', () => {
  const random = seeded(1);
  const pieces = [
    '\xff',
    '\xe2\x82',
    '\xc3\xa9',
    '\r\n',
    '\0',
    '<',
    '>',
    'abc',
    '<x>',
    ' '.repeat(99),
  ];
  const text = `\xef\xbb\xbf${random.several(30_000, 30_000, () => random.pick(pieces)).join('')}\xe2`;
  write('long.txt', Buffer.from(text, 'latin1'));
  const { stdout } = dilgen('find tokens.pbnf long.txt --start Tag --replace [$&]', {
    encoding: 'latin1',
  });
  expect(stdout === text.replace(/<[a-z]+>/g, '[$&]')).toBe(true);
});

test('a match is printed while the input is still open', async () => {
  const { child, said } = start('find json.pbnf --replace <$&>');
  child.stdin.write('a [1');
  await said('a ');
  child.stdin.write(']\n');
  await said('<[1]>\n');
  child.stdin.end();
  expect(await once(child, 'close')).toEqual([0, null]);
});

test('a closed pipe ends it quietly', () => {
  expect(shell(`yes 'a 1' 2>&- | { dilgen find json.pbnf; echo $? >&2; } | head -n 1`)).toEqual({
    status: 0,
    stdout: '1\n',
    stderr: '0\n',
  });
});
