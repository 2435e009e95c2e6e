// Writes tests on `c`, the window's code under the scanner, and the maps that they look in.

import { CONTINUATION, WINDOW_END } from '../../runtime/format.js';
import type { Arrays } from './arrays.js';

type Range = [first: number, last: number];

function rangesOf(codes: readonly number[]): Range[] {
  const ranges: Range[] = [];
  for (const code of codes.toSorted((a, b) => a - b)) {
    if (ranges.at(-1)?.[1] === code - 1) ranges.at(-1)![1] = code;
    else ranges.push([code, code]);
  }
  return ranges;
}

function spell(code: number): string {
  if (code > 32 && code < 127) return String.fromCharCode(code);
  return (
    { 9: '\\t', 10: '\\n', 13: '\\r', 32: 'space' }[code] ??
    `\\x${code.toString(16).padStart(2, '0')}`
  );
}

export function describeCodes(codes: readonly number[]): string {
  const words = rangesOf(codes.filter((code) => code < WINDOW_END)).map(([first, last]) =>
    first === last ? spell(first) : `${spell(first)}${last > first + 1 ? '-' : ' '}${spell(last)}`,
  );
  if (codes.includes(WINDOW_END)) words.push('the end');
  if (codes.some((code) => code > CONTINUATION)) words.push('past ASCII');
  return words.join(' ');
}

export class CodeTests {
  private readonly arrays: Arrays;
  private readonly sets: { codes: readonly number[]; name: string }[] = [];

  constructor(arrays: Arrays) {
    this.arrays = arrays;
  }

  /** Whether `c` is one of the codes. It is known not to be one of `ruledOut`. */
  test(codes: readonly number[], ruledOut: readonly number[] = []): string {
    const ranges = rangesOf(codes);
    if (codes.length <= 2) return codes.map((code) => `c === ${code}`).join(' || ');
    if (ranges.length === 1) return `c >= ${ranges[0]![0]} && c <= ${ranges[0]![1]}`;
    const allowed = new Set([...codes, ...ruledOut]);
    const serves = (set: readonly number[]): boolean =>
      set.every((code) => allowed.has(code)) && codes.every((code) => set.includes(code));
    let known = this.sets.find((set) => serves(set.codes));
    if (known === undefined) {
      known = {
        codes,
        name: this.declare(`inSet${this.sets.length}`, [codes], describeCodes(codes)),
      };
      this.sets.push(known);
    }
    return `${known.name}[c] === 1`;
  }

  /** Which of the groups holds `c`, counting from 1. */
  choice(state: number, groups: readonly (readonly number[])[]): string {
    const description = `The case that each character takes in scanner state ${state}`;
    return `${this.declare(`caseIn${state}`, groups, description)}[c]`;
  }

  private declare(
    name: string,
    groups: readonly (readonly number[])[],
    description: string,
  ): string {
    const triples = groups.flatMap((codes, index) =>
      rangesOf(codes).flatMap((range) => [...range, index + 1]),
    );
    return this.arrays.add(name, `tables.codeMap([${triples.join(', ')}])`, description);
  }
}
