// What the sweeps over real files share.

import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';

function* pathsIn(path, pattern) {
  if (!statSync(path).isDirectory()) return yield path;
  for (const entry of readdirSync(path, { withFileTypes: true })) {
    const inner = join(path, entry.name);
    if (entry.isDirectory()) yield* pathsIn(inner, pattern);
    else if (pattern.test(entry.name) && existsSync(inner)) yield inner;
  }
}

/** The files that are named, and those that match in or below a folder. Only UTF-8 is kept. */
export function readCorpus(places, pattern) {
  const paths = places.flatMap((place) => [...pathsIn(place, pattern)]).sort();
  const decoder = new TextDecoder('utf-8', { fatal: true });
  const files = paths.flatMap((path) => {
    const bytes = readFileSync(path);
    try {
      return [{ path, text: decoder.decode(bytes) }];
    } catch {
      console.log(`${path}: left out, since it is not UTF-8`);
      return [];
    }
  });
  if (files.length === 0) throw new Error(`No files to read in ${places.join(', ')}`);
  const size = files.reduce((sum, { text }) => sum + Buffer.byteLength(text), 0);
  console.log(`${files.length} files, ${(size / 1e6).toFixed(1)} MB`);
  return files;
}

/** A file as it is, with CRLF, and with no last line end. */
export const variantsOf = ({ path, text }) => [
  { path, text },
  { path: `${path} with CRLF`, text: text.replace(/\r?\n/g, '\r\n') },
  { path: `${path} with no last line end`, text: text.replace(/[\r\n]+$/, '') },
];

export function* batchesOf(items, size) {
  for (let at = 0; at < items.length; at += size) yield items.slice(at, at + size);
}

export class Tally {
  #counts = new Map();

  add(kind, count = 1) {
    this.#counts.set(kind, (this.#counts.get(kind) ?? 0) + count);
  }

  /** Also makes the exit code 1. */
  fail(kind, detail) {
    this.add(kind);
    console.log(`${kind}: ${detail}`);
    process.exitCode = 1;
  }

  print() {
    for (const [kind, count] of [...this.#counts].sort(([, a], [, b]) => b - a)) {
      console.log(`${String(count).padStart(9)}  ${kind}`);
    }
  }
}
