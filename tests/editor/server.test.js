import { once } from 'node:events';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { MAIN, project } from '../cli/command.js';
import { startClient } from './client.js';

const BASE = `%skip /\\s+/;
%fragment Digit : /[0-9]/;
Int := /{Digit}+/;
<< '+';
// A sum or a number.
expr$ : left:expr '+' right:expr = add | Int;
`;

const files = project({
  'base.pbnf': BASE,
  'dialects/one.pbnf': "%import '../base.pbnf';\nexpr |= extra;\nextra := '1' '!';\n",
  'dialects/two.pbnf': "%import '../base.pbnf';\nexpr |= extra;\nextra := '(' expr ')';\n",
  'unrelated.pbnf': "expr := 'x';\n",
  'part.pbnf': "pair := Word '=' Word;\n",
  'whole.pbnf': "%import './part.pbnf';\nWord := /[a-z]+/;\npairs$ := pair (',' pair)*;\n",
  'lists.pbnf': "list<Item> : '['Item ']';\nother<Item> : Item;\nall$ := list<'x'>;\n",
  'more-lists.pbnf': "%import './lists.pbnf';\nlist<Item> |= '(' Item all ')';\n",
  'node_modules/lib/lib.pbnf': "item := 'x';\n",
});

let client;
beforeAll(async () => {
  client = await startClient([MAIN, 'lsp', '--stdio'], files.path(''));
});
afterEach(() => client.closeAll());
afterAll(() => client.child.kill());

function diagnose(name, text) {
  client.type(name, text);
  return client.diagnostics(name);
}

describe('diagnostics', () => {
  test('come and go with the text, and count columns in UTF-16 after CRLF', async () => {
    expect(await diagnose('a.pbnf', "x := 'a';\r\ny := '😀' x z;")).toMatchObject([
      {
        severity: 1,
        message: expect.stringContaining("'z'"),
        range: { start: { line: 1, character: 12 }, end: { line: 1, character: 13 } },
      },
    ]);
    expect(await diagnose('a.pbnf', "x := 'a';\r\ny := '😀' x;")).toEqual([]);
  });

  test('a conflict has its example, and points at the other side', async () => {
    const [conflict] = await diagnose('a.pbnf', "s : 'if' s\n | 'if' s 'else' s | 'x';");
    expect(conflict.message).toContain("'if' 'if' 'x' • 'else' 'x'");
    expect(client.spell(conflict.relatedInformation[0].location)).toBe('a.pbnf:2:11');
  });

  test("an import's unsaved error shows on the %import", async () => {
    expect(await diagnose('a.pbnf', "\n%import './base.pbnf';")).toEqual([]);
    client.type('base.pbnf', BASE.replace('| Int', '| Itn'));
    const [{ message, range, relatedInformation }] = await client.diagnostics('a.pbnf');
    expect(message).toMatch(/^base\.pbnf:6:42: .*'Itn'/);
    expect(range.start).toEqual({ line: 1, character: 8 });
    expect(client.spell(relatedInformation[0].location)).toBe('base.pbnf:6:42');
  });

  test('a file that leans on its importer is checked through it', async () => {
    expect(await diagnose('part.pbnf', files.read('part.pbnf'))).toEqual([]);
    expect(await diagnose('part.pbnf', "pair := Word '=' Wrod;")).toHaveLength(1);
  });

  test.each([
    ['a.pbnf', "%import './none.pbnf';", 'no such file'],
    ['a.pbnf', "%import './dialects';", 'not a plain file'],
    ['untitled:1', "%import './base.pbnf';", 'save this grammar first'],
  ])('%s: %s', async (name, text, reason) => {
    expect((await diagnose(name, text))[0].message).toContain(reason);
  });

  test('a slow grammar holds up neither requests nor the next text', async () => {
    const ask = client.type('a.pbnf', 'A := /(a|b)*a(a|b){24}/;\nx := ‸');
    expect((await ask('completion')).map(({ label }) => label)).toContain('A');
    expect(await diagnose('a.pbnf', "x := 'a';")).toEqual([]);
  });
});

describe('navigation', () => {
  test.each([
    ["%import './base.pbnf';\nx := I‸nt;", ['base.pbnf:3:1']],
    ["%import './base.pbnf';\nX := /-{Digit‸}/;", ['base.pbnf:2:11']],
    ["%import './base.pbnf';\nexpr |= '(' ‸expr", ['a.pbnf:2:1', 'base.pbnf:6:1']],
    ["%import './ba‸se.pbnf';", ['base.pbnf:1:1']],
    ["item := 'x';\nlist<item> : ‸item+;", ['a.pbnf:2:6']],
    ["x := '('‸item;\nitem := 'x';", ['a.pbnf:2:1']],
    [">> Sign;\nx := '-' x %prec ‸Sign;", ['a.pbnf:1:4']],
    ["%mode text 'a';\n%pop 'a' in ‸text;", ['a.pbnf:1:7']],
    ["x := ‸y ( 'unclosed\ny := 'y';", ['a.pbnf:2:1']],
    ["y := 'y';\nx := ‸y:y;", []],
  ])('the definition in %j', async (text, places) => {
    expect((await client.type('a.pbnf', text)('definition')).map(client.spell)).toEqual(places);
  });

  test('references reach the closed files that import this one', async () => {
    const ask = client.type('base.pbnf', BASE.replace('expr$', '‸expr$'));
    const found = await ask('references', { context: { includeDeclaration: false } });
    expect(found.map(client.spell).sort()).toEqual([
      'base.pbnf:6:14',
      'base.pbnf:6:29',
      'dialects/one.pbnf:2:1',
      'dialects/two.pbnf:2:1',
      'dialects/two.pbnf:3:14',
    ]);
  });

  async function renamed(name, from, newName) {
    const ask = client.type(name, files.read(name).replace(from, `‸${from}`));
    const { changes } = await ask('rename', { newName });
    return Object.fromEntries(
      Object.entries(changes).map(([uri, edits]) => {
        const path = uri.slice(client.uriOf('').length);
        const document = TextDocument.create(uri, '', 0, files.read(path));
        return [path, TextDocument.applyEdits(document, edits)];
      }),
    );
  }

  test("renaming a base's name reaches every dialect", async () => {
    const names = ['base.pbnf', 'dialects/one.pbnf', 'dialects/two.pbnf'];
    expect(await renamed('dialects/one.pbnf', 'expr', 'term')).toEqual(
      Object.fromEntries(names.map((name) => [name, files.read(name).replaceAll('expr', 'term')])),
    );
  });

  test("renaming a dialect's own name spares its sibling", async () => {
    expect(Object.keys(await renamed('dialects/one.pbnf', 'extra', 'more'))).toEqual([
      'dialects/one.pbnf',
    ]);
  });

  test('renaming a parameter reaches each |= of its rule, and makes no flag', async () => {
    expect(await renamed('lists.pbnf', 'Item', 'i')).toEqual({
      'lists.pbnf': "list<i> : '[' i ']';\nother<Item> : Item;\nall$ := list<'x'>;\n",
      'more-lists.pbnf': "%import './lists.pbnf';\nlist<i> |= '(' i all ')';\n",
    });
    await expect(renamed('lists.pbnf', 'Item', 'all')).rejects.toThrow("already a rule 'all'");
  });

  test.each([
    ["‸a := b; b := 'x';", 'b', "already a rule 'b'"],
    ["‸a := 'x';", 'A', 'starts in lower case'],
    ["‸A := 'x';", 'a', 'starts in upper case'],
    ["‸a := 'x';", 'a-b', 'ASCII letters'],
    ["‸a := 'x';", 'error', 'reserved'],
    ["‸a := 'x'; l<p> : p a;", 'p', "already a parameter 'p'"],
    ["a := 'x'; l<‸p> : p a;", 'a', "already a rule 'a'"],
    ["a := ‸'x';", 'b', 'only a rule'],
    ["%import './node_modules/lib/lib.pbnf'; a := ‸item;", 'b', 'node_modules'],
  ])('%s is not renamed to %s', async (text, newName, reason) => {
    await expect(client.type('a.pbnf', text)('rename', { newName })).rejects.toThrow(reason);
  });
});

test("hover has a rule's comment and node types, and keeps them while it is broken", async () => {
  const expected = [
    '```pbnf\n// A sum or a number.\n',
    '```ts\nInt { text: string }\nadd { left: expr; right: expr }\n```',
  ];
  for (const tail of ['', ' (']) {
    const ask = client.type('a.pbnf', `%import './base.pbnf';\nall$ := ‸expr${tail};`);
    await client.diagnostics('a.pbnf');
    const { contents } = await ask('hover');
    for (const part of expected) expect(contents.value).toContain(part);
  }
});

test.each([
  ["%import './base.pbnf';\nlist<X> : X (e‸", 'X list Int expr %prec %nobreak error'],
  ["%import './base.pbnf';\nX := /a{‸", 'Digit'],
  ["%import './base.pbnf';\nx : Int = ‸", 'add'],
  ["%import './base.pbnf';\nx : Int %‸", '%prec %nobreak'],
  ["%import './base.pbnf';\n<< ‸", 'Int'],
  ["%mode text 'a';\n%push ‸", 'default text'],
  ["%import './dialects/‸", 'one.pbnf two.pbnf'],
  ["x := 'a‸", ''],
  ['x := y; // ‸', ''],
])('completion at %j', async (text, labels) => {
  const items = await client.type('a.pbnf', text)('completion');
  expect(items.map(({ label }) => label).join(' ')).toBe(labels);
});

test("a directive's completion replaces its % too", async () => {
  const items = await client.type('a.pbnf', "x := 'a';\n%sk‸")('completion');
  expect(items.find(({ label }) => label === '%skip').textEdit.range).toEqual({
    start: { line: 1, character: 0 },
    end: { line: 1, character: 3 },
  });
});

test('the outline has each definition, with the nodes that it names', async () => {
  const symbols = await client.type('a.pbnf', BASE)('documentSymbol');
  expect(symbols).toMatchObject([
    { name: 'Digit', detail: 'fragment' },
    { name: 'Int', detail: 'token' },
    { name: 'expr', detail: 'rule', children: [{ name: 'add' }] },
  ]);
});

test('semantic colours', async () => {
  const text = '/* a\nb */ list<X> : key:X Name #done = entry;';
  const { data } = await client.type('a.pbnf', text)('semanticTokens/full');
  const { tokenTypes } = client.capabilities.semanticTokensProvider.legend;
  const coloured = [];
  for (let i = 0, line = 0, column = 0; i < data.length; i += 5) {
    line += data[i];
    column = data[i + 1] + (data[i] ? 0 : column);
    const word = text.split('\n')[line].substr(column, data[i + 2]);
    if (tokenTypes[data[i + 3]] !== 'operator') coloured.push(`${word}=${tokenTypes[data[i + 3]]}`);
  }
  expect(coloured.join(' ')).toBe(
    '/* a=comment b */=comment list=function X=typeParameter key=property X=typeParameter ' +
      'Name=enumMember #done=decorator entry=type',
  );
});

test('the server ends when it is told to', async () => {
  const other = await startClient([MAIN, 'lsp'], files.path(''));
  other.type('a.pbnf', BASE);
  await other.diagnostics('a.pbnf');
  await other.connection.sendRequest('shutdown');
  other.connection.sendNotification('exit');
  expect(await once(other.child, 'exit')).toEqual([0, null]);
});
