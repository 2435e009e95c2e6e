// Divides the code points into classes. Afterwards each of the NFA's sets is a list of whole classes.

import type { Alphabet, ClassId } from '../model/dfa.js';
import { type CharSet, CODE_POINT_END } from './char-set.js';
import { MAX_TABLE_CELLS } from './limits.js';

export interface Division {
  readonly alphabet: Alphabet;
  /** The classes in each set. */
  readonly classesBySet: readonly (readonly ClassId[])[];
}

/** Gives `undefined` if there are too many sets that overlap. */
export function divideAlphabet(sets: readonly CharSet[]): Division | undefined {
  const bounds = new Set([0, CODE_POINT_END]);
  for (const set of sets) for (const bound of set) bounds.add(bound);
  const starts = Array.from(Int32Array.from(bounds).sort());
  const rangeAt = new Map(starts.map((start, index) => [start, index]));
  starts.pop();

  let cells = 0;
  const rangesBySet: number[][] = [];
  for (const set of sets) {
    const ranges: number[] = [];
    for (let i = 0; i < set.length; i += 2) {
      const end = rangeAt.get(set[i + 1]!)!;
      for (let range = rangeAt.get(set[i]!)!; range < end; range++) ranges.push(range);
    }
    cells += ranges.length;
    if (cells > MAX_TABLE_CELLS) return undefined;
    rangesBySet.push(ranges);
  }

  // Each set gives fresh labels to its ranges, so two keep the same label while no set parts them.
  const labels = starts.map(() => 0);
  let labelCount = 1;
  for (const ranges of rangesBySet) {
    const fresh = new Map<number, number>();
    for (const range of ranges) {
      const label = labels[range]!;
      if (!fresh.has(label)) fresh.set(label, labelCount++);
      labels[range] = fresh.get(label)!;
    }
  }

  const { alphabet, classByLabel } = labelledAlphabet(starts, labels);
  const classesBySet = rangesBySet.map((ranges) => [
    ...new Set(ranges.map((range) => classByLabel.get(labels[range]!)!)),
  ]);
  return { alphabet, classesBySet };
}

/** One class for each label, numbered in order of their first code points. */
export function labelledAlphabet(
  starts: readonly number[],
  labels: readonly number[],
): { alphabet: Alphabet; classByLabel: ReadonlyMap<number, ClassId> } {
  const classByLabel = new Map<number, ClassId>();
  const rangeStarts: number[] = [];
  const rangeClasses: ClassId[] = [];
  labels.forEach((label, range) => {
    if (label === labels[range - 1]) return;
    if (!classByLabel.has(label)) classByLabel.set(label, classByLabel.size);
    rangeStarts.push(starts[range]!);
    rangeClasses.push(classByLabel.get(label)!);
  });
  return { alphabet: { classCount: classByLabel.size, rangeStarts, rangeClasses }, classByLabel };
}

export function classOf({ rangeStarts, rangeClasses }: Alphabet, codePoint: number): ClassId {
  return rangeClasses[rangeStarts.findLastIndex((start) => start <= codePoint)]!;
}
