import { readdirSync, symlinkSync } from 'node:fs';
import { replaceFile } from '../../dist/terminal/replace-file.js';
import { project } from './command.js';

const MODULE = new URL('../../dist/terminal/replace-file.js', import.meta.url);

test('writes through a link whose target is missing', async () => {
  const { path, read } = project({});
  symlinkSync('real.ts', path('link.ts'));
  await replaceFile(path('link.ts'), 'new');
  expect(read('real.ts')).toBe('new');
});

test('an interrupt in mid-write ends the process, but leaves a whole file and no draft', () => {
  const { shell, path, read } = project({
    'out/a.ts': 'old',
    'interrupted.mjs': `import fs from 'node:fs';
      import { syncBuiltinESMExports } from 'node:module';
      import { replaceFile } from '${MODULE}';
      fs.fsyncSync = () => process.kill(process.pid, 'SIGINT');
      syncBuiltinESMExports();
      await replaceFile('out/a.ts', 'new');
      console.log('went on');`,
  });
  expect(shell('"$NODE" interrupted.mjs; echo $?').stdout).toBe('130\n');
  expect(read('out/a.ts')).toBe('new');
  expect(readdirSync(path('out'))).toEqual(['a.ts']);
});
