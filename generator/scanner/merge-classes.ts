// Merges the character classes that every state treats alike. Afterwards the alphabet is minimal.

import type { ClassId } from '../model/dfa.js';
import { labelledAlphabet } from './alphabet.js';
import type { Automata } from './minimize.js';

export function mergeClasses({ alphabet, states, checks, starts }: Automata): Automata {
  const rows = [...states, ...checks].map(({ next }) => next);
  const hashes = new Int32Array(alphabet.classCount);
  for (const next of rows) {
    for (let id = 0; id < hashes.length; id++) {
      hashes[id] = Math.imul(hashes[id]!, 0x01000193) + next[id]!;
    }
  }

  const keptByHash = new Map<number, ClassId[]>();
  const firstAlike = Array.from(hashes, (hash, id) => {
    const kept = keptByHash.get(hash) ?? [];
    const alike = kept.find((other) => rows.every((next) => next[other] === next[id]));
    if (alike === undefined) keptByHash.set(hash, [...kept, id]);
    return alike ?? id;
  });

  const labels = alphabet.rangeClasses.map((id) => firstAlike[id]!);
  const merged = labelledAlphabet(alphabet.rangeStarts, labels);
  const columns = Int32Array.from(merged.classByLabel.keys());
  return {
    alphabet: merged.alphabet,
    states: states.map((state) => ({ ...state, next: columns.map((id) => state.next[id]!) })),
    checks: checks.map((check) => ({ ...check, next: columns.map((id) => check.next[id]!) })),
    starts,
  };
}
