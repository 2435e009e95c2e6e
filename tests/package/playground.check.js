// The page that the installed command writes, worked in Chromium by typing and clicking.

import { once } from 'node:events';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { INSTALL_TIMEOUT, installProject, packTarball, runInstalled } from './installing.js';
import { launchChromium, openPlayground } from './playground-driver.js';

const SUMS = `%skip /\\s+/;
Int := /[0-9]+/;
<< '+';
expr : left:expr '+' right:expr = add | '(' expr ')' | Int;
`;

let project, browser, context, complaints;
const path = (name) => join(project, name);
const dilgen = (...words) => runInstalled(project, 'dilgen', ...words);
const open = (address = path('sums.html')) => openPlayground(context, address);

beforeAll(async () => {
  project = installProject('café playground', packTarball());
  writeFileSync(path('sums.pbnf'), SUMS);
  writeFileSync(path('sums.txt'), '1 + (2 + 3)');
  dilgen('playground', 'sums.pbnf', 'sums.txt', '-o', 'sums.html');
  browser = await launchChromium();
}, INSTALL_TIMEOUT);
afterAll(() => browser?.close());

beforeEach(async () => {
  context = await browser.newContext({ permissions: ['clipboard-read', 'clipboard-write'] });
  complaints = [];
  context.on('weberror', (error) => complaints.push(error.error()));
  // The policy's refusals come here too.
  context.on('console', (message) => complaints.push(message.text()));
  context.on('request', (request) => {
    const isOwn = request.isNavigationRequest() || /^(blob|data):/.test(request.url());
    if (!isOwn) complaints.push(request.url());
  });
});
afterEach(async () => {
  await context.close();
  expect(complaints).toEqual([]);
});

test('every view follows the typing, and agrees with the commands', async () => {
  const { rows, show, text, texts, type, page } = await open();
  const printed = (...words) =>
    dilgen(...words, 'sums.pbnf', 'sums.txt')
      .trimEnd()
      .split('\n');
  expect(await rows('tree')).toEqual([
    'add',
    'left: Int 1',
    'right: add',
    'left: Int 2',
    'right: Int 3',
  ]);
  await show('Tokens');
  expect(await rows('tokens')).toEqual(
    printed('tokens').map((line) => line.replace(/ \((\S+)\)$/, ' $1')),
  );
  await show('Trace');
  expect((await rows('trace')).slice(0, 15)).toEqual(printed('parse', '--trace').slice(0, 15));

  await show('Diagrams');
  await type('grammar', "all := 'sum' total:expr;");
  expect(await texts('figcaption')).toEqual(['expr', 'all']);
  await page.locator('figure').last().locator('a[href="#def-expr"]').click();
  expect(page.url()).not.toContain('#');
  await show('Types');
  expect(await text('#types')).toContain('total: AnyExpr<V>;');
});

test('pointing marks the text, and the cursor finds its node', async () => {
  const { page, editor, rows, text, texts } = await open();
  await page.locator('#tree .row').nth(2).hover();
  expect((await texts('.pointed')).join('')).toBe('2 + 3');

  await page.locator('#tree .twist').nth(1).click();
  expect(await rows('tree')).toHaveLength(3);
  await editor('input').press('End');
  await page.keyboard.press('ArrowLeft');
  await page.locator('#tree [aria-selected=true]', { hasText: '9–10' }).waitFor();
  expect(await text('#tree [aria-selected=true] .text')).toBe('3');
});

test('a broken input shows its errors and repairs', async () => {
  const { fill, rows, texts } = await open();
  await fill(SUMS, '1 + 2 @ + 3 + (4');
  expect(await texts('#input-problems .position')).toEqual(['1:7 ', '1:17 ']);
  expect(await texts('#input .skipped')).toEqual(['@']);
  expect(await texts('#input .inserted')).toEqual([')']);
  expect(await rows('tree')).toEqual(expect.arrayContaining(['skipped @', 'inserted )']));
});

test('errors and conflicts are marked in place, while the last tree stays', async () => {
  const { page, paste, rows, settle, text, texts } = await open();
  await paste('grammar', SUMS.replace('| Int', '| Itn'));
  await settle();
  expect(await texts('#grammar .cm-lintRange-error')).toEqual(['Itn']);
  expect(await text('#output-status')).toBe('From the last grammar that worked');
  expect(await rows('tree')).toHaveLength(5);
  await page.locator('#grammar-problems .error button').click();
  await page.keyboard.type('Int');
  await settle();
  expect(await texts('#grammar-problems li')).toEqual([]);

  await paste('grammar', SUMS.replace("<< '+';", ''));
  await settle();
  await page.locator('#grammar .cm-lintRange-error').first().hover();
  expect(await text('.cm-diagnostic-error')).toContain("Int '+' Int • '+' Int");
  await page.getByRole('button', { name: 'Download parser' }).click();
  await page.getByText("Mend the grammar's errors first.").waitFor();
});

test('both editors complete', async () => {
  const { page, fill, texts, type } = await open();
  await fill(`${SUMS}line := ('print' | 'private' | 'let') expr;`, ' ');
  await type('input', 'pri');
  await page.locator('#input .cm-completionLabel').first().waitFor();
  expect(await texts('#input .cm-completionLabel')).toEqual(['print', 'private']);
  await page.getByRole('option', { name: 'private' }).click();
  await type('input', ' 1');
  expect(await texts('#input-status')).toEqual(['Valid']);

  await type('grammar', '\nlines := li');
  await page.locator('#grammar .cm-completionLabel', { hasText: /^line$/ }).waitFor();
});

test('a further goal can be chosen', async () => {
  const { page, fill, rows, settle } = await open();
  await fill(`${SUMS}%start expr;\nall := 'sum' expr;`, '1');
  await page.getByLabel('Goal').selectOption('expr');
  await settle();
  expect(await rows('tree')).toEqual(['Int 1']);
});

test("each example's input parses", async () => {
  dilgen('playground');
  const { choose, rows, text, texts } = await open(path('playground.html'));
  const names = (await texts('#examples option')).slice(1);
  expect(names).toEqual(expect.arrayContaining(['c11.pbnf', 'dil.pbnf', 'json.pbnf']));
  for (const name of names) {
    await choose(name);
    if ((await text('#input .cm-content')).trim() === '') continue;
    const state = [await texts('#grammar-problems li'), await text('#input-status')];
    expect([name, ...state, (await rows('tree')).length > 3]).toEqual([name, [], 'Valid', true]);
  }
});

test("a grammar's imports come along, even while it has errors", async () => {
  mkdirSync(path('dialect'));
  writeFileSync(path('dialect/more.pbnf'), "%import '../sums.pbnf';\nexpr |= 'none' = none");
  dilgen('playground', 'dialect/more.pbnf', '-o', 'more.html');
  const { rows, type } = await open(path('more.html'));
  await type('grammar', ';');
  await type('input', 'none + 1');
  expect(await rows('tree')).toEqual(['add', 'left: none', 'right: Int 1']);
});

test('a reload loses nothing, and a link brings all of it to another browser', async () => {
  const { page, settle, text, type } = await open();
  await type('grammar', '// café 😀');
  await type('input', ' + 4');
  await page.reload();
  await settle();
  expect(await text('#input .cm-content')).toBe('1 + (2 + 3) + 4');

  await page.getByRole('button', { name: 'Copy link' }).click();
  await page.getByText('Copied a link').waitFor();
  const link = await page.evaluate('navigator.clipboard.readText()');
  const other = await browser.newContext();
  const linked = await openPlayground(other, link);
  expect(await linked.text('#grammar .cm-content')).toContain('// café 😀');
  expect(await linked.text('#output-status')).toBe('7 nodes');
  const cut = await openPlayground(other, link.slice(0, -9));
  expect(await cut.text('#notice')).toContain('damaged');
  await other.close();
});

test('a hosted page asks its server for nothing more', async () => {
  const asked = [];
  const server = createServer((request, response) => {
    asked.push(request.url);
    response.setHeader('content-type', 'text/html').end(readFileSync(path('sums.html')));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  try {
    const { rows } = await open(`http://127.0.0.1:${server.address().port}/sums.html`);
    expect(await rows('tree')).toHaveLength(5);
    expect(asked).toEqual(['/sums.html']);
  } finally {
    server.close().closeAllConnections();
  }
});

test('the download is the module that the command writes', async () => {
  const { page } = await open();
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: 'Download parser' }).click(),
  ]);
  dilgen('sums.pbnf');
  expect(download.suggestedFilename()).toBe('sums.ts');
  expect(readFileSync(await download.path(), 'utf8')).toBe(
    readFileSync(path('generated/sums.ts'), 'utf8'),
  );
});

test('markup in a grammar, an input or a file name stays text', async () => {
  const markup = '</script><!--<u class=made>$&';
  writeFileSync(path('<u class=made>.pbnf'), `all := "${markup}" 'x';`);
  writeFileSync(path('markup.txt'), markup);
  dilgen('playground', '<u class=made>.pbnf', 'markup.txt', '-o', 'markup.html');
  const { page, show } = await open(path('markup.html'));
  for (const tab of ['Tree', 'Tokens', 'Trace', 'Diagrams', 'Types']) {
    await show(tab);
    await page.locator(`#${tab.toLowerCase()}`, { hasText: markup }).waitFor();
    expect(await page.locator('.made').count()).toBe(0);
  }
});

test('an exploding grammar leaves the page free, and gives way to the next', async () => {
  const { page, paste, rows, settle, text, editor } = await open();
  const tokens = Array.from({ length: 40 }, (_, i) => `A${i} := /(a|b)*a(a|b){${20 + i}}c/;`);
  await paste('grammar', `${tokens.join('\n')}\nall := A0;`);
  await editor('input').press('End');
  await page.keyboard.type(' + 4');
  expect(await text('#input .cm-content')).toBe('1 + (2 + 3) + 4');
  await paste('grammar', SUMS);
  await settle();
  expect(await rows('tree')).toHaveLength(7);
});

test('a tree of 100,000 nodes, 50,000 deep, has only the rows in sight', async () => {
  const { page, fill, rows, text } = await open();
  await fill(SUMS, `${'1 +\n'.repeat(50_000)}777`);
  expect(await text('#output-status')).toBe('100,001 nodes');
  expect(await text('#tree [aria-selected=true] .text')).toBe('777');
  await page.locator('#tree').press('Home');
  expect((await rows('tree')).length).toBeLessThan(50);
  await page.keyboard.press('ArrowLeft');
  expect(await rows('tree')).toEqual(['add']);
});

test('the keyboard reaches everything', async () => {
  const { page, settle, text } = await open();
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  const stops = [];
  for (let i = 0; i < 10; i++) {
    await press('Tab');
    stops.push(
      await page.evaluate('document.activeElement.id || document.activeElement.ariaLabel'),
    );
  }
  expect(stops.join(' ')).toBe(
    'examples link download scheme Grammar across Input down tree-tab tree',
  );
  await press('ArrowDown', 'ArrowRight', 'Enter', '9');
  expect(await text('#input .cm-content')).toBe('9 + (2 + 3)');
  await press('Tab', 'Tab', 'ArrowRight');
  await settle();
  expect(await text('#output-status')).toBe('7 tokens');
});

test('it follows the colour scheme, and fits a narrow screen', async () => {
  const { page } = await open();
  const isDark = async () =>
    Number(/\d+/.exec(await page.evaluate('getComputedStyle(document.body).backgroundColor'))) < 99;
  expect(await isDark()).toBe(false);
  await page.emulateMedia({ colorScheme: 'dark' });
  expect(await isDark()).toBe(true);
  await page.getByRole('button', { name: 'light and dark' }).click();
  expect(await isDark()).toBe(false);

  await page.setViewportSize({ width: 320, height: 640 });
  expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(320);
  expect((await page.locator('#tree').boundingBox()).width).toBe(320);
});
