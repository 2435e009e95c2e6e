// Expands the wildcards that a shell did not: Windows' shells expand none.

import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { isAbsolute, normalize } from 'node:path';

/** As in a shell, the matches are sorted, and a pattern with none stays as it is. */
export function expandWildcards(word: string): string[] {
  if (!/[*?[{]/.test(word) || existsSync(word)) return [word];
  const { globSync } = createRequire(import.meta.url)('tinyglobby') as typeof import('tinyglobby');
  const isWindows = process.platform === 'win32';
  // Names such as "Program Files (x86)" are no patterns.
  const pattern = (isWindows ? word.replaceAll('\\', '/') : word).replace(/[()|]|^!/g, '\\$&');
  const matches = globSync(pattern, {
    absolute: isAbsolute(word),
    caseSensitiveMatch: !isWindows,
    expandDirectories: false,
  });
  return matches.length === 0 ? [word] : matches.sort().map(normalize);
}
