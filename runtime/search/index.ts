// The functions that find matches, in a whole input and in a source.

import { setChunk } from '../input/decoder.js';
import type { Machine } from '../parsing/state.js';
import { BEGINNING, detached } from '../scanning/reader.js';
import { refill } from '../scanning/scan.js';
import { addChunk, holdRest } from '../streams/feeding.js';
import { releaseInput } from '../streams/release.js';
import { usingSource, throwIfAborted } from '../streams/sources.js';
import type { Abortable, Chunk, Match, Source } from '../types.js';
import { Finder } from './finder.js';

/** Yields the matches in the chunk that the finder has been given. Invalid bytes are no error. */
function* matchesInChunk(
  finder: Finder,
  search: Generator<Match | undefined>,
  final: boolean,
): Generator<Match, void> {
  const { reader } = finder;
  while (refill(reader, final, () => {})) {
    for (let match; (match = search.next().value as Match | undefined);) yield match;
    releaseInput(
      { ...reader, cursor: { ...BEGINNING, end: finder.done }, parts: {} },
      Infinity,
      () => [],
    );
  }
}

export function findInWhole(
  machine: Machine,
  starts: readonly number[],
  input: Chunk,
  options?: object,
): IterableIterator<Match> {
  const finder = new Finder(machine, starts, options);
  setChunk(finder.reader.input, input);
  return matchesInChunk(finder, finder.search(), true);
}

export function findInSource(
  machine: Machine,
  starts: readonly number[],
  source: Source,
  options?: Abortable,
): AsyncGenerator<Match, void> {
  return usingSource(source, options?.signal, async function* (chunks) {
    try {
      const finder = new Finder(machine, starts, options as object);
      const { reader } = finder;
      const search = finder.search();
      reader.detach = detached;
      for (let chunk; chunk !== null; holdRest(reader.input)) {
        if ((chunk = await chunks.read()) !== null) addChunk(reader.input, chunk);
        for (const match of matchesInChunk(finder, search, chunk === null)) {
          throwIfAborted(options?.signal);
          yield match;
        }
      }
    } finally {
      await chunks.close();
    }
  });
}
