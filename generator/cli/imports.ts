// Finds and reads the files that `%import` names.

import { readFileSync, realpathSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve } from 'node:path';
import { decodeText, EncodingError, systemErrorReason } from '../../terminal/index.js';
import type { ImportReader } from '../model/files.js';
import { normaliseText } from '../normalise-text.js';
import { MAX_GRAMMAR_BYTES } from '../read/limits.js';

/** A file keeps its first name, by whatever links it is reached later. */
export function importsOnDisk(
  grammarPath: string,
  onImport: (path: string) => void = () => {},
): ImportReader {
  const known = new Map([[realPathOf(grammarPath), { name: grammarPath, text: '' }]]);
  return (path, importer) => {
    if (path.includes('\0')) return { fault: 'no file has such a name' };
    const name = nameOf(path, importer);
    onImport(name);
    const real = realPathOf(name);
    const found = known.get(real) ?? readImport(name);
    if ('text' in found) known.set(real, found);
    return found;
  };
}

/** As in Node's own imports, a path starts from where a linked importer really lies. */
function nameOf(path: string, importer: string): string {
  if (isAbsolute(path)) return path;
  const real = resolve(dirname(realPathOf(importer)), path);
  const plain = join(dirname(importer), path);
  const folderOf = (file: string): string => realPathOf(dirname(file));
  return folderOf(plain) === folderOf(real) ? plain : relative('.', real);
}

function realPathOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    // Reading it will say what is wrong.
    return resolve(path);
  }
}

function readImport(name: string): ReturnType<ImportReader> {
  try {
    const status = statSync(name);
    if (!status.isFile()) return { fault: `${name} is not a plain file` };
    if (status.size > MAX_GRAMMAR_BYTES) return { fault: `${name} is far too large` };
    return { name, text: normaliseText(decodeText(readFileSync(name))) };
  } catch (error) {
    if (error instanceof EncodingError) {
      const { line, column } = error.source.locate(error.diagnostic.span.start)!;
      return { fault: `${name}:${line}:${column}: ${error.message}` };
    }
    const reason = systemErrorReason(error);
    if (reason === undefined) throw error;
    return { fault: `${name}: ${reason}` };
  }
}
