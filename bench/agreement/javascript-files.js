// Real JavaScript for the sweeps.

import { createHash } from 'node:crypto';
import { readFileSync, realpathSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { globSync } from 'tinyglobby';

const PACKAGES = fileURLToPath(new URL('../../node_modules', import.meta.url));

/** Each different `.js`, `.mjs` or `.cjs` file under some folders, by default node_modules. */
export function* javascriptFiles(folders) {
  const seen = new Set();
  for (const folder of folders.length > 0 ? folders : [PACKAGES]) {
    const options = { cwd: realpathSync(folder), absolute: true, dot: true };
    for (const path of globSync('**/*.{js,mjs,cjs}', options).sort()) {
      const text = readFileSync(path, 'utf8');
      const hash = createHash('sha1').update(text).digest('base64');
      if (!seen.has(hash)) yield { path, text };
      seen.add(hash);
    }
  }
}
