// What `dilgen playground` reads and writes. tests/package/ works the page itself.

import { existsSync } from 'node:fs';
import { LISTS, project } from '../cli/command.js';

const draftIn = (page) => JSON.parse(/id="draft-data">([^<]*)</.exec(page)[1]);

test('it writes a page, and replaces one of its own', () => {
  const { dilgen, read } = project({ 'a.pbnf': LISTS.replaceAll('\n', '\r\n'), 'a.txt': 'x;\r\n' });
  expect(dilgen('playground -o site/a.html')).toMatchObject({ stdout: 'Wrote site/a.html\n' });
  expect(draftIn(read('site/a.html'))).toBeNull();
  expect(dilgen('playground a.pbnf a.txt -o site/a.html')).toMatchObject({ status: 0, stderr: '' });
  expect(draftIn(read('site/a.html'))).toEqual({
    name: 'a.pbnf',
    grammar: LISTS,
    input: 'x;\r\n',
    imports: {},
  });
});

test('imports are named from the grammar, and each is held once', () => {
  const { dilgen, read } = project({
    'src/a.pbnf': "%import '../lib/b.pbnf';\n// %import './unused.pbnf';\n%import './gone.pbnf';",
    'src/unused.pbnf': "u := 'u';",
    'lib/b.pbnf': "%import '../src/a.pbnf';",
  });
  const { status, stderr } = dilgen('playground src/a.pbnf');
  expect([status, stderr]).toEqual([
    0,
    expect.stringContaining("warning: cannot import './gone.pbnf'"),
  ]);
  expect(draftIn(read('playground.html')).imports).toEqual({
    '../lib/b.pbnf': read('lib/b.pbnf'),
    '../src/a.pbnf': '',
  });
});

test.each([
  ['playground a.pbnf -o a.pbnf', 2, 'refusing to overwrite a.pbnf'],
  ['playground a.pbnf -o .', 2, 'cannot write .: it is a folder'],
  ['playground none.pbnf', 2, 'cannot read none.pbnf'],
  ['playground a.pbnf latin.txt', 1, 'latin.txt:1:4: error:'],
  ['playground a.pbnf b c', 2, 'one file too many: c'],
  ['lsp a.pbnf', 2, 'one file too many: a.pbnf'],
])('%s', (line, status, message) => {
  const { dilgen, read, path } = project({
    'a.pbnf': LISTS,
    'latin.txt': Buffer.from('café;', 'latin1'),
  });
  expect(dilgen(line)).toMatchObject({ status, stderr: expect.stringContaining(message) });
  expect([read('a.pbnf'), existsSync(path('playground.html'))]).toEqual([LISTS, false]);
});
