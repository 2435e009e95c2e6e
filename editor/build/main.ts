// A build step: writes the language server and the playground as one file each, so that the
// packages which they use are no dependencies of dilgen's users.

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { bundle, ROOT } from './bundle.js';
import { buildPage } from './page.js';

const server = await bundle('dist/editor/server/main.js', {
  platform: 'node',
  format: 'cjs',
  minifyWhitespace: true,
  mainFields: ['module', 'main'],
  define: { 'import.meta.filename': '__filename', 'import.meta.url': '__filename' },
});
writeFileSync(join(ROOT, 'dist/editor/server.cjs'), server);
writeFileSync(join(ROOT, 'dist/editor/playground.html'), await buildPage());
