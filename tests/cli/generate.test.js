import {
  chmodSync,
  existsSync,
  lstatSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
  symlinkSync,
} from 'node:fs';
import { LISTS, project } from './command.js';

let generated;
beforeAll(() => {
  const { dilgen, read } = project({ 'g.pbnf': LISTS });
  expect(dilgen('g.pbnf')).toEqual({ status: 0, stdout: 'Wrote generated/g.ts\n', stderr: '' });
  generated = read('generated/g.ts');
});

const stale = () => `${generated}// stale\n`;

test('the output is the same however the grammar was saved, and goes through links', () => {
  const { dilgen, path, read } = project({
    'g.pbnf': Buffer.from(`\ufeff${LISTS.replaceAll('\n', '\r\n').trimEnd()}`, 'utf16le'),
    'real.ts': stale(),
    'package.json': '{ "dilgen": { "runtime": "dilgen/runtime" } }',
  });
  chmodSync(path('real.ts'), 0o640);
  symlinkSync('real.ts', path('g.ts'));
  expect(dilgen('g.pbnf -o . --no-runtime').status).toBe(0);
  expect(read('real.ts')).toBe(generated);
  expect(lstatSync(path('g.ts')).isSymbolicLink()).toBe(true);
  expect(statSync(path('real.ts')).mode & 0o777).toBe(0o640);
});

test('--check tells stale and missing from a CRLF checkout, and writes nothing', () => {
  const { dilgen, path, read } = project({
    'g.pbnf': LISTS,
    'old.pbnf': LISTS,
    'new.pbnf': LISTS,
    'generated/g.ts': generated.replaceAll('\n', '\r\n'),
    'generated/old.ts': stale(),
  });
  const { status, stderr } = dilgen('--check g.pbnf old.pbnf new.pbnf');
  expect(status).toBe(1);
  expect(stderr.match(/.*error.*/g)).toEqual([
    'generated/old.ts: error: this file is stale',
    'generated/new.ts: error: this file is missing',
  ]);
  expect(read('generated/old.ts')).toBe(stale());
  expect(existsSync(path('generated/new.ts'))).toBe(false);
});

test("a grammar's faults leave the old output, and exit 1", () => {
  const { dilgen, read } = project({
    'g.pbnf': 'goal := missing;',
    'legacy.pbnf': Buffer.from("// café\ngoal := 'a';", 'latin1'),
    'huge.log': Buffer.alloc(9_000_000, 'a'),
    'generated/g.ts': generated,
  });
  const { status, stderr } = dilgen('g.pbnf legacy.pbnf huge.log');
  expect(status).toBe(1);
  expect(stderr).toMatch(/^g.pbnf:1:9: error: .*\n.*goal := missing;\n.* \^~{6}\n/);
  expect(stderr).toMatch(/^legacy.pbnf:1:7: error: .*Windows-1252/m);
  expect(stderr).toContain('huge.log: error: this file is far too large to be a grammar');
  expect(read('generated/g.ts')).toBe(generated);
});

test('a write that fails halfway leaves the old output, and no draft', () => {
  const { shell, path, read } = project({ 'g.pbnf': LISTS, 'generated/g.ts': stale() });
  const { status, stderr } = shell('ulimit -f 2; dilgen g.pbnf');
  expect(stderr).toBe('dilgen: error: cannot write generated/g.ts: file too large\n');
  expect(status).toBe(2);
  expect(read('generated/g.ts')).toBe(stale());
  expect(readdirSync(path('generated'))).toEqual(['g.ts']);
});

test("a user's own file is not overwritten", () => {
  const { dilgen, read } = project({ 'g.pbnf': LISTS, 'generated/g.ts': 'mine' });
  expect(dilgen('g.pbnf')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('did not generate'),
  });
  expect(read('generated/g.ts')).toBe('mine');
});

test.each(['b/g.pbnf', 'b/G.pbnf'])('g.pbnf and %s may not write to one name', (other) => {
  const { dilgen, path } = project({ 'g.pbnf': LISTS, [other]: LISTS });
  expect(dilgen(`g.pbnf ${other}`)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('would both write'),
  });
  expect(existsSync(path('generated'))).toBe(false);
});

test('--watch takes its settings from the project, and outlives errors and renames', async () => {
  const { start, path, read, write } = project({
    'g.pbnf': 'goal := missing;',
    'package.json': '{ "dilgen": { "out": "src", "runtime": "dilgen/runtime" } }',
  });
  const { child, said } = start('g.pbnf --watch');
  await said('g.pbnf:1:9: error');
  rmSync(path('g.pbnf'));
  await said('cannot read g.pbnf');

  const saveByRenaming = (text) => {
    write('g.pbnf~', text);
    renameSync(path('g.pbnf~'), path('g.pbnf'));
  };
  write('.prettierrc', '{ "tabWidth": "wide" }');
  saveByRenaming("goal := 'first';");
  await said('cannot use the prettier settings for src/g.ts');

  write('.prettierrc', '{ "semi": false, "singleQuote": true }');
  saveByRenaming("goal := 'second';");
  await said('Wrote src/g.ts');
  child.kill();
  expect(read('src/g.ts')).toContain('second');
  expect(read('src/g.ts')).toContain("from 'dilgen/runtime'\n");
});

test('the API gives what the command does, and places its diagnostics', () => {
  const { shell, write, read } = project({ 'g.pbnf': LISTS });
  write(
    'build.mjs',
    `import { readFileSync, writeFileSync } from 'node:fs';
    import { generate } from '${new URL('../../dist/generator/index.js', import.meta.url)}';
    const { code } = await generate(readFileSync('g.pbnf', 'utf8'), { fileName: 'g.pbnf' });
    writeFileSync('g.ts', code);
    const error = await generate('\\r\\ngoal := missing;').catch((error) => error);
    console.log(JSON.stringify({ ...error, message: error.message }));`,
  );
  expect(JSON.parse(shell('"$NODE" build.mjs').stdout)).toMatchObject({
    name: 'GrammarError',
    message: expect.stringMatching(/^grammar.pbnf:2:9: .*missing/),
    diagnostics: [
      { severity: 'error', location: { line: 2, column: 9, endLine: 2, endColumn: 16 } },
    ],
  });
  expect(read('g.ts')).toBe(generated);
});
