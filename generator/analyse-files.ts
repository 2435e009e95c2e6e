// Analyses a grammar whose imports come from the caller's own function, which may be asynchronous.

import { analyse } from './analyse.js';
import type { ImportReader } from './model/files.js';
import { normaliseText } from './normalise-text.js';

type ReadFile = (path: string) => string | PromiseLike<string>;
type Found = ReturnType<ImportReader>;

const NO_READER: Found = { fault: 'give the option readFile, to say how files are read' };

export async function analyseFiles(
  grammar: string,
  fileName: string,
  readFile: ReadFile | undefined,
): Promise<ReturnType<typeof analyse>> {
  const text = normaliseText(grammar);
  if (!readFile) return analyse(text, { fileName, readImport: () => NO_READER });

  const known = new Map<string, Found>([[resolvePath(fileName, ''), { name: fileName, text }]]);
  // A missing import ends a run once the texts are read, so only the last round costs much.
  for (;;) {
    const wanted = new Set<string>();
    const readImport: ImportReader = (path, importer) => {
      const name = resolvePath(path, importer);
      if (!known.has(name)) wanted.add(name);
      return known.get(name) ?? { fault: 'it has not been read yet' };
    };
    const result = analyse(text, { fileName, readImport });
    if (wanted.size === 0) return result;
    for (const name of wanted) known.set(name, await fetchFile(name, readFile));
  }
}

async function fetchFile(name: string, readFile: ReadFile): Promise<Found> {
  let text: unknown;
  try {
    text = await readFile(name);
  } catch (error) {
    return { fault: String((error as Partial<Error> | undefined)?.message ?? error) };
  }
  if (typeof text === 'string') return { name, text: normaliseText(text) };
  return { fault: `readFile gave no string for ${name}` };
}

/** Of a path or a URL: `/`, `C:\`, `\\` or `https://host/`. */
const ROOT = /^(?:[a-z][a-z\d+.-]+:\/\/[^/]*\/|[a-z]:[\\/]|[\\/]{1,2})?/i;

/** By spelling alone, since there may be no file system. */
function resolvePath(path: string, importer: string): string {
  const rootOf = (whole: string): string => ROOT.exec(whole)![0];
  const whole = rootOf(path) ? path : importer.replace(/[^\\/]*$/, '') + path;
  const root = rootOf(whole);
  const parts: string[] = [];
  for (const part of whole.slice(root.length).split(/[\\/]/)) {
    if (part === '..' && (root || (parts.at(-1) ?? '..') !== '..')) parts.pop();
    else if (part !== '.' && part !== '') parts.push(part);
  }
  return root.replaceAll('\\', '/') + parts.join('/');
}
