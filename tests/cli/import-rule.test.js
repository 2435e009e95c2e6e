import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** The lines that ESLint's rule refuses, were they in a file at `path`. */
function refused(path, lines) {
  const { stdout } = spawnSync(
    process.execPath,
    ['node_modules/eslint/bin/eslint.js', '--stdin', '--stdin-filename', path, '--format', 'json'],
    { cwd: ROOT, input: lines.join('\n'), encoding: 'utf8' },
  );
  return JSON.parse(stdout)[0]
    .messages.filter(({ ruleId }) => ruleId === 'dilgen/one-way-imports')
    .map(({ line }) => lines[line - 1]);
}

test.each([
  {
    path: 'runtime/a.ts',
    allowed: ["import './b.js';"],
    forbidden: [
      "import 'node:fs';",
      "import '../terminal/index.js';",
      "import '../generator/a.js';",
    ],
  },
  {
    path: 'compiler/x/a.ts',
    allowed: [
      "import 'yargs';",
      "import '../../generated/dil.js';",
      "import '../../runtime/a.js';",
    ],
    forbidden: [
      "export * from '../../generated/pbnf.js';",
      "await import('../../generator/index.js');",
      "type T = import('dilgen').T;",
    ],
  },
])('the lint rule holds $path to its layer', ({ path, allowed, forbidden }) => {
  expect(refused(path, [...allowed, ...forbidden])).toEqual(forbidden);
});
