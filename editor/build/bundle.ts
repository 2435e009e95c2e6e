// Joins compiled code and the packages that it uses into one script, which carries their licences.

import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build, type BuildOptions } from 'esbuild';

export const ROOT = fileURLToPath(new URL('../../../', import.meta.url));

/** `entry` is a path from the repository's root. */
export async function bundle(entry: string, options: BuildOptions): Promise<string> {
  const { outputFiles, metafile } = await build({
    ...options,
    absWorkingDir: ROOT,
    entryPoints: [entry],
    bundle: true,
    preserveSymlinks: true,
    legalComments: 'none',
    logLevel: 'warning',
    metafile: true,
    write: false,
  });
  const folders = Object.keys(metafile.inputs).flatMap(
    (path) => /.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? [],
  );
  return outputFiles[0]!.text + [...new Set(folders)].sort().map(licenceOf).join('');
}

function licenceOf(folder: string): string {
  const file = readdirSync(join(ROOT, folder)).find((name) => /^licen[cs]e/i.test(name));
  if (!file) throw new Error(`${folder} has no licence file`);
  const text = readFileSync(join(ROOT, folder, file), 'utf8').trim();
  return `\n/* ${folder.replace(/.*node_modules\//, '')}\n\n${text.replaceAll('*/', '* /')}\n*/\n`;
}
