// What a new user tries first, from the installed package, in both kinds of project.

import { spawnSync } from 'node:child_process';
import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { totalInChromium } from './browser.js';
import { INSTALL_TIMEOUT, installProject, packTarball, ROOT, run } from './installing.js';

const TRIED = JSON.stringify({
  names: ['a@1', 'b@2'],
  shown: 'in.txt:2:9: error: too big\n   2 | b = 2 + 30;\n     |         ^~',
  position: { offset: 11, line: 2, column: 5 },
  found: ['x = 1;', 'z = 2;'],
});

const KINDS = {
  module: {
    target: 'js',
    flags: ['--experimental-vm-modules'],
    head: `import { jest } from '@jest/globals';
      import { readFileSync } from 'node:fs';
      import { compile } from 'dilgen';
      import tryAll from './first-hour.cjs';
      import * as generated from './generated/sums.js';`,
  },
  commonjs: {
    target: 'cjs',
    flags: [],
    head: `const { readFileSync } = require('node:fs');
      const { compile } = require('dilgen');
      const tryAll = require('./first-hour.cjs');
      const generated = require('./generated/sums.cjs');`,
  },
};

const projects = {};
beforeAll(() => {
  const tarball = packTarball();
  for (const type of Object.keys(KINDS)) projects[type] = installProject(type, tarball, type);
}, INSTALL_TIMEOUT);

const write = (type, name, text) => writeFileSync(join(projects[type], name), text);

/** All that a script prints. */
function shell(type, script) {
  const cwd = projects[type];
  const env = { ...process.env, PATH: `${join(cwd, 'node_modules/.bin')}:${process.env.PATH}` };
  return spawnSync('sh', ['-c', `exec 2>&1; ${script}`], { cwd, env, encoding: 'utf8' }).stdout;
}

describe.each(Object.entries(KINDS))('in a project of type %s', (type, { target, flags, head }) => {
  test('a generated parser and a compiled one work under jest', () => {
    expect(shell(type, `dilgen sums.pbnf --target ${target}`)).toContain(`sums.${target}`);
    write(
      type,
      'sums.test.js',
      `${head}
      test.each(['generated', 'compiled'])('%s', async (how) => {
        const parser = how === 'generated' ? generated : await compile(readFileSync('sums.pbnf', 'utf8'));
        expect(tryAll(parser)).toBe(${JSON.stringify(TRIED)});
        const warn = jest.spyOn(console, 'warn').mockImplementation(() => {});
        parser.parse('', { actions: { entri() {} } });
        expect(warn).toHaveBeenCalledWith(expect.stringContaining('"entri"'));
        warn.mockRestore();
      });`,
    );
    const jest = join(ROOT, 'node_modules/jest/bin/jest.js');
    const jsdom = join(ROOT, 'tests/package/node_modules/jest-environment-jsdom');
    for (const environment of ['node', jsdom]) {
      const words = [...flags, jest, '--json', '--runInBand', '--env', environment];
      const report = JSON.parse(run(projects[type], 'node', ...words));
      expect(report).toMatchObject({ numPassedTests: 2, numFailedTests: 0 });
    }
  });

  test('compile has types, from TypeScript 5.4 on', () => {
    const tsc = join(ROOT, 'tests/package/node_modules/typescript-5.4/bin/tsc');
    const words = '--strict --module node16 --lib es2022 compiling.ts'.split(' ');
    run(projects[type], 'node', tsc, ...words);
    const script = "import('./compiling.js').then(({ sumOf }) => sumOf('40+2')).then(console.log)";
    expect(run(projects[type], 'node', '--eval', script)).toBe('42\n');
  });

  test.each([
    ["echo 'a = ;' | dilgen parse sums.pbnf --trace", /refuse {2}after Name '='\n/],
    ["echo 'a = 1;' | dilgen parse sums.pbnf --format dot", /^digraph/],
    [
      `echo 'typedef int T; T x;' | dilgen tokens node_modules/dilgen/grammars/c11.pbnf \
        --hooks node_modules/dilgen/grammars/c11-typedefs.js`,
      /1:16 TypeName \(T\)/,
    ],
    [
      `printf '=== one\\na = 1;\\n' > cases.txt
      dilgen test sums.pbnf cases.txt --update; dilgen test sums.pbnf cases.txt --coverage`,
      /1 updated\n[^]*warning: [^]*1 passed/,
    ],
    [
      "echo '? a = 1 + 2; ?' | dilgen find sums.pbnf --start entry --replace '$terms -> $name'",
      /^\? 1 \+ 2 -> a \?\n$/,
    ],
    ["echo '?' | dilgen find sums.pbnf --start Int; echo $?", /^1\n$/],
  ])('%s', (script, output) => {
    expect(shell(type, script)).toMatch(output);
  });
});

test('compile works in Chromium, from a bundle that holds no other package', async () => {
  const grammar = readFileSync(join(projects.module, 'sums.pbnf'), 'utf8');
  write(
    'module',
    'page.js',
    `import { compile, generate } from 'dilgen';
    import tryAll from './first-hour.cjs';
    const grammar = ${JSON.stringify(grammar)};
    export async function total(body) {
      const parser = await compile(grammar);
      const bytes = await new Response(body).bytes();
      const buffers = [new ArrayBuffer(bytes.length, { maxByteLength: 99 }),
        new WebAssembly.Memory({ shared: true, initial: 1, maximum: 1 }).buffer];
      const names = buffers.map((buffer) => {
        const view = new Uint8Array(buffer, 0, bytes.length);
        view.set(bytes);
        return parser.parse(view).children[0].name.text;
      });
      const faults = await Promise.all([compile('a := b;'), generate(grammar)].map((work) => work.catch(String)));
      return [tryAll(parser), ...names, ...faults].join('\\n');
    }`,
  );
  const words =
    'page.js --bundle --minify --format=esm --platform=browser --metafile=meta.json --outfile=bundle.js';
  run(projects.module, join(ROOT, 'node_modules/.bin/esbuild'), ...words.split(' '));
  const read = (name) => readFileSync(join(projects.module, name), 'utf8');
  expect(read('meta.json')).not.toMatch(/node_modules\/(?!dilgen\/)/);
  expect((await totalInChromium(read('bundle.js'), 'größe = 1;')).split('\n')).toEqual([
    TRIED,
    'größe',
    'größe',
    "GrammarError: grammar.pbnf:1:6: undefined rule 'b'",
    'Error: generate() needs Node; in a browser, use compile()',
  ]);
});

test('a bundler drops find unless it is used', () => {
  shell('module', 'dilgen sums.pbnf -o shaken');
  const holdsFind = (name) => {
    write('module', 'entry.js', `export { ${name} } from './shaken/sums.ts';`);
    const esbuild = join(ROOT, 'node_modules/.bin/esbuild');
    const bundle = run(projects.module, esbuild, 'entry.js', '--bundle', '--format=esm');
    return bundle.includes('maxMatchLength');
  };
  expect(['parse', 'find'].map(holdsFind)).toEqual([false, true]);
});

test('generate works from the CommonJS copy too', () => {
  const script = `require('dilgen').generate("a := 'x';").then(({ code }) => console.log(code))`;
  const code = run(projects.commonjs, 'node', '--no-experimental-require-module', '--eval', script);
  expect(code).toContain('export function parse');
});

test('the tutorial gives what it shows', () => {
  const page = readFileSync(join(ROOT, 'docs/tutorial.md'), 'utf8');
  for (const [, name, text] of page.matchAll(/Save .*as `(.+)`.*:\n\n```\w+\n([^]*?)```/g)) {
    write('module', name, text);
  }
  const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
  symlinkSync(tsc, join(projects.module, 'node_modules/.bin/tsc'));
  const steps = [...page.matchAll(/^\$ (.*)\n([^]*?)(?=^\$ |^```)/gm)];
  expect(steps.at(-1)[1]).toContain('node main.js');
  for (const [, command, output] of steps) {
    expect(shell('module', command.replace('npx ', ''))).toBe(output);
  }
});
