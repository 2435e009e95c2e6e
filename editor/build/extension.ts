// `npm run extension`: lays the VS Code extension out in dist/vscode/, for vsce to pack.

import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { bundle, ROOT } from './bundle.js';

const FOLDER = join(ROOT, 'dist/vscode');
const COPIED = [
  'LICENSE',
  'dist/editor/server.cjs',
  'editor/vscode/language-configuration.json',
  'editor/vscode/pbnf.tmLanguage.json',
];

const readJson = (path: string): { version?: string } =>
  JSON.parse(readFileSync(join(ROOT, path), 'utf8')) as object;

const manifest = {
  ...readJson('editor/vscode/manifest.json'),
  version: readJson('package.json').version,
};
const extension = await bundle('dist/editor/vscode/extension.js', {
  platform: 'node',
  format: 'cjs',
  external: ['vscode'],
});

mkdirSync(FOLDER, { recursive: true });
for (const path of COPIED) copyFileSync(join(ROOT, path), join(FOLDER, basename(path)));
writeFileSync(join(FOLDER, 'package.json'), JSON.stringify(manifest, null, 2));
writeFileSync(join(FOLDER, 'extension.cjs'), extension);
