// Analyses a grammar whose imports come from the caller's own function, which may be asynchronous.

import { analyse } from './analyse.js';
import type { ImportReader } from './model/files.js';
import { normaliseText } from './normalise-text.js';
import { resolvePath } from './resolve-path.js';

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
