// The examples of the manual are type-checked and run. In them, `x; // gives: y` and
// `x; // throws: message` are assertions, and a grammar whose first line names a file is generated.

import { spawnSync } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { emitModule } from '../../dist/generator/emit/module.js';
import { analysisOf, SHIPPED, sourceOf } from '../engine/support.js';

const ROOT = fileURLToPath(new URL('../../', import.meta.url));
const WITH_EXAMPLES = [
  'README.md',
  ...['tutorial', 'api', 'streaming', 'errors', 'context', 'grammars', 'cookbook'].map(
    (name) => `docs/${name}.md`,
  ),
];

const read = (page) => readFileSync(join(ROOT, page), 'utf8').replaceAll('\r\n', '\n');

function blocksOf(page, ...languages) {
  return [...read(page).matchAll(/^```(\w+)\n([^]*?)^```/gm)]
    .filter(([, language]) => languages.includes(language))
    .map(([, language, code]) => ({ language, code }));
}

function withAssertions(code) {
  const checked = code
    .replace("from 'dilgen'", `from '${new URL('../../dist/generator/index.js', import.meta.url)}'`)
    .replace(/^( *)(.*); \/\/ gives: (.*)/gm, '$1assert.deepEqual($2, $3), checks++;')
    .replace(/^(.*); \/\/ throws: (.*)/gm, 'assert.throws(() => $1, { message: `$2` }), checks++;');
  // Counted, since an assertion inside an `if` might never run.
  const count = checked.match(/checks\+\+/g)?.length;
  return `import assert from 'node:assert/strict';
    let checks = 0;
    ${checked}
    assert.equal(checks, ${count});`;
}

const folder = mkdtempSync(join(tmpdir(), 'dilgen-docs-'));
const node = (...words) => spawnSync(process.execPath, words, { cwd: folder, encoding: 'utf8' });
const examples = WITH_EXAMPLES.flatMap((page) =>
  blocksOf(page, 'ts', 'js').map((block, index) => ({ ...block, page, index })),
);
const fileOf = ({ page, index }) => `${page.replace(/\W/g, '-')}-${index}`;
let compiled;

beforeAll(async () => {
  mkdirSync(join(folder, 'generated'));
  cpSync(join(ROOT, 'grammars'), join(folder, 'grammars'), { recursive: true });
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'), 'junction');
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  const grammars = new Map([['json', sourceOf('json')]]);
  for (const { code } of WITH_EXAMPLES.flatMap((page) => blocksOf(page, 'pbnf'))) {
    const name = /^\/\/ (\w+)\.pbnf\n/.exec(code)?.[1];
    if (name) grammars.set(name, code);
  }
  const readImport = (name) => ({ name, text: grammars.get(basename(name, '.pbnf')) });
  for (const [name, source] of grammars) {
    writeFileSync(join(folder, `${name}.pbnf`), source);
    writeFileSync(
      join(folder, `generated/${name}.ts`),
      await emitModule(analysisOf(source, { readImport }), { name }),
    );
  }
  for (const name of SHIPPED.filter((each) => !grammars.has(each))) {
    const built = new URL(`../../dist/generated/${name}.js`, import.meta.url);
    writeFileSync(join(folder, `generated/${name}.js`), `export * from '${built}';`);
  }
  for (const example of examples) {
    writeFileSync(
      join(folder, `${fileOf(example)}.${example.language}`),
      withAssertions(example.code),
    );
  }
  const compilerOptions = {
    strict: true,
    noUncheckedIndexedAccess: true,
    target: 'es2022',
    module: 'nodenext',
    types: ['node'],
    skipLibCheck: true,
  };
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
  compiled = node(join(ROOT, 'node_modules/typescript/bin/tsc'));
});

afterAll(() => rmSync(folder, { recursive: true }));

test('the TypeScript examples compile', () => {
  expect(compiled).toMatchObject({ status: 0, stdout: '' });
});

test.each(examples)('$page, example $index', (example) => {
  expect(node(`${fileOf(example)}.js`)).toMatchObject({ status: 0, stderr: '' });
});

test("the tutorial's grammar is the shipped one, and prints the tree shown", () => {
  const body = (text) => text.slice(text.indexOf('%skip'));
  expect(body(blocksOf('docs/tutorial.md', 'pbnf')[0].code)).toBe(body(sourceOf('calc')));
  const [, input, tree] = /^\$ echo '(.*)' .*\n([^]*)/.exec(
    blocksOf('docs/tutorial.md', 'console')[0].code,
  );
  writeFileSync(join(folder, 'input.txt'), input);
  expect(
    node(join(ROOT, 'dist/generator/cli/main.js'), 'parse', 'calc.pbnf', 'input.txt').stdout,
  ).toBe(tree);
});

test('links lead to files and headings that exist', () => {
  const pages = [
    'README.md',
    'bench/README.md',
    ...readdirSync(join(ROOT, 'docs'))
      .filter((name) => name.endsWith('.md'))
      .map((name) => `docs/${name}`),
  ];
  const anchorsOf = (page) =>
    [...read(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = pages.flatMap((page) =>
    [
      ...read(page)
        .replace(/^```[^]*?^```|`[^`\n]*`/gm, '')
        .matchAll(/\]\(([^):#]*)(?:#([^)]*))?\)/g),
    ]
      .filter(([, path, anchor]) => {
        const target = path === '' ? page : join(dirname(page), path);
        return !existsSync(join(ROOT, target)) || (anchor && !anchorsOf(target).includes(anchor));
      })
      .map(([link]) => `${page}: ${link}`),
  );
  expect(broken).toEqual([]);
});
