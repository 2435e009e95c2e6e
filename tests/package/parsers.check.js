// A generated parser works wherever users put it.

import { copyFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { totalInChromium } from './browser.js';
import {
  INSTALL_TIMEOUT,
  installProject,
  packTarball,
  ROOT,
  run,
  runInstalled,
} from './installing.js';

const NODE_24 = process.features.typescript ? process.execPath : process.env.NODE_24;
const INPUT = 'größe = 1 + 2;\n名 = 40 + 2;';
const TOTALS = 'größe=3 名=42';

const STRICTEST = {
  target: 'es2022',
  types: [],
  rewriteRelativeImportExtensions: true,
  strict: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  noUncheckedIndexedAccess: true,
  exactOptionalPropertyTypes: true,
  noImplicitReturns: true,
  noImplicitOverride: true,
  noFallthroughCasesInSwitch: true,
  noPropertyAccessFromIndexSignature: true,
  erasableSyntaxOnly: true,
  verbatimModuleSyntax: true,
};
const RESOLUTIONS = {
  nodenext: { module: 'nodenext' },
  bundler: { module: 'esnext', moduleResolution: 'bundler' },
};

let project;
beforeAll(() => {
  project = installProject('parsers', packTarball());
}, INSTALL_TIMEOUT);

/** Compiles one file and its imports, and returns the folder that holds the JavaScript. */
function compile(file, resolution) {
  const outDir = `out-${resolution}`;
  const compilerOptions = { ...STRICTEST, ...RESOLUTIONS[resolution], rootDir: '.', outDir };
  writeFileSync(join(project, 'tsconfig.json'), JSON.stringify({ compilerOptions, files: [file] }));
  run(project, join(ROOT, 'node_modules/.bin/tsc'));
  return outDir;
}

function expectTotals(node, path) {
  const script = `import { total } from './${path}';
    console.log(await total([${JSON.stringify(INPUT)}]), await total(['a = ;']));`;
  expect(run(project, node, '--input-type=module', '--eval', script)).toBe(
    `${TOTALS} error at 1:5\n`,
  );
}

describe.each([
  ['self-contained', []],
  ['importing', ['--runtime', 'dilgen/runtime']],
])('a parser, %s', (folder, options) => {
  beforeAll(() => {
    runInstalled(project, 'dilgen', 'sums.pbnf', '-o', folder, ...options);
    copyFileSync(join(project, 'total.ts'), join(project, folder, 'total.ts'));
  });

  test.each(Object.keys(RESOLUTIONS))('compiles and runs with %s resolution', (resolution) => {
    expectTotals('node', `${compile(`${folder}/total.ts`, resolution)}/${folder}/total.js`);
  });

  (NODE_24 ? test : test.skip)("runs under Node 24's type stripping", () => {
    expectTotals(NODE_24, `${folder}/total.ts`);
  });

  test('reads a fetch body in Chromium', async () => {
    const esbuild = join(ROOT, 'node_modules/.bin/esbuild');
    const bundle = run(
      project,
      esbuild,
      `${folder}/total.ts`,
      '--bundle',
      '--minify',
      '--format=esm',
    );
    expect(await totalInChromium(bundle, INPUT)).toBe(TOTALS);
  });
});

test.each(Object.keys(RESOLUTIONS))('the API is typed under %s resolution', (resolution) => {
  expect(run(project, 'node', `${compile('api.ts', resolution)}/api.js`)).toBe('true 0\n9\n');
});
