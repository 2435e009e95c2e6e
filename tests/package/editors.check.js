// The installed language server under a real editor, and the VS Code extension's files.

import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { startClient } from '../editor/client.js';
import { INSTALL_TIMEOUT, installProject, packTarball, ROOT, run } from './installing.js';

const BASE = `%skip /\\s+/;
Int := /[0-9]+/;
<< '+';
expr$ : left:expr '+' right:expr = add | Int;
`;
const DIALECT = `%import './base.pbnf';
expr |= negation;
negation := '😀' operand:Itn;
`;

let project;
const read = (...path) => readFileSync(join(...path), 'utf8');

beforeAll(() => {
  project = installProject('café editors', packTarball());
}, INSTALL_TIMEOUT);

test("the editor's packages are not installed", () => {
  const installed = Object.keys(JSON.parse(read(project, 'package-lock.json')).packages);
  expect(installed.filter((name) => /codemirror|vscode|esbuild/.test(name))).toEqual([]);
});

test("Neovim, set up as the manual says, edits a grammar with the server's help", () => {
  const [, init] = /^```lua\r?\n([^]*?)^```/m.exec(read(ROOT, 'docs/editors.md'));
  writeFileSync(join(project, 'init.lua'), init);
  writeFileSync(join(project, 'base.pbnf'), BASE);
  writeFileSync(join(project, 'dialect.pbnf'), DIALECT);
  writeFileSync(join(project, 'session.lua'), read(ROOT, 'tests/package/neovim.lua'));

  const seen = JSON.parse(
    run(
      project,
      'env',
      `PATH=${join(project, 'node_modules/.bin')}${delimiter}${process.env.PATH}`,
      `XDG_CACHE_HOME=${project}`,
      ...['nvim', '--headless', '-n', '-i', 'NONE', '-u', 'init.lua', '-c', 'luafile session.lua'],
    ),
  );
  // Neovim counts bytes.
  expect(seen.typo).toEqual([expect.stringMatching(/^3:28 .*did you mean 'Int'/)]);
  expect(seen.conflict.join()).toContain("Int '*' Int • '+' Int");
  expect(seen.completions).toEqual(['negation']);
  expect(seen.outline).toEqual(['[Function] expr', '[Function] negation', '[Function] broken']);
  expect(seen.hover).toContain('negation { operand: Int }');
  expect(seen.references).toEqual(['base.pbnf:2', 'base.pbnf:4', 'dialect.pbnf:3']);
  expect(seen.definition).toBe('base.pbnf:2');
  expect(read(project, 'base.pbnf')).toBe(BASE.replaceAll('Int', 'Whole'));
  expect(read(project, 'dialect.pbnf')).toContain("'😀' operand:Whole;");
});

test('the extension has every file that it names, and a server that runs', async () => {
  run(ROOT, 'node', 'dist/editor/build/extension.js');
  const folder = join(ROOT, 'dist/vscode');
  const { main, contributes } = JSON.parse(read(folder, 'package.json'));
  const named = [main, contributes.languages[0].configuration, contributes.grammars[0].path];
  expect(named.filter((path) => !existsSync(join(folder, path)))).toEqual([]);

  const client = await startClient([join(folder, 'server.cjs'), '--stdio'], project);
  try {
    client.type('new.pbnf', 'a : b;');
    expect(await client.diagnostics('new.pbnf')).toHaveLength(1);
  } finally {
    client.child.kill();
  }
});
